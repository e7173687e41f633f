// Lines and engraved capitals, for the faces of instruments.
#pragma once

#include <string_view>

#include "texture/painting.h"

namespace eyepoint {

// With round ends.
void paint_stroke(Canvas& canvas, vec2 from, vec2 to, float width, vec3 colour);

// Centred on `middle`. It knows digits, letters of either case, and % / + - . and leaves a gap for anything
// else.
void paint_words(Canvas& canvas, std::string_view words, vec2 middle, float height, vec3 colour);

}  // namespace eyepoint
