// Draws what Dear ImGui has laid out. Without a GPU its many small triangles take a fifth of a frame, so each
// card that keeps still is shown from a picture.
#pragma once

#include <imgui.h>

#include <map>
#include <optional>
#include <string>

#include "render/gl/overlay.h"

namespace eyepoint {

class CardPainter {
public:
    void draw(const ImDrawData& frame);

private:
    struct Card {
        std::string look;      // all that its picture depends on
        bool changed = false;  // in the last frame
        std::optional<Overlay> picture;
    };

    std::map<const ImDrawList*, Card> cards_;
    Shaders shaders_;
};

}  // namespace eyepoint
