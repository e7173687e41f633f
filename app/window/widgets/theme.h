// The look of all that is drawn over the picture: colours, typefaces and spacing.
// Lengths are in points, which the window turns into pixels, so no other file knows the display's density.
#pragma once

#include <imgui.h>

#include <array>

namespace eyepoint {

inline constexpr float panel_width_pt = 304.0f;  // and of most pages
inline constexpr float margin_pt = 8.0f;

namespace ink {
inline constexpr ImU32 text = IM_COL32(228, 232, 238, 255);
inline constexpr ImU32 faint = IM_COL32(146, 155, 168, 255);
inline constexpr ImU32 accent = IM_COL32(58, 150, 168, 255);
inline constexpr ImU32 amber = IM_COL32(255, 200, 100, 255);
inline constexpr ImU32 red = IM_COL32(255, 100, 88, 255);
inline constexpr ImU32 green = IM_COL32(130, 225, 140, 255);
inline constexpr ImU32 unlit = IM_COL32(74, 81, 93, 255);
}  // namespace ink

enum class Typeface { plain, bold, large };
inline constexpr std::array typeface_sizes_pt{14.0f, 14.0f, 22.0f};

[[nodiscard]] ImFont* font_of(Typeface typeface);

// In the order of Typeface, at the whole number of pixels nearest to their sizes.
void add_fonts(float px_per_pt);
void apply_theme(float px_per_pt);

}  // namespace eyepoint
