// What a frame holds of the shadows that objects cast on one another.
#pragma once

#include "core/quality.h"
#include "scene/objects/objects.h"
#include "scene/shade/shade_line.h"

namespace eyepoint {

// A smaller object is lit as a whole.
inline constexpr float least_lined_px = 3.0f;

// Square shadow maps, each round the eye and wider than the last.
struct Cascades {
    static constexpr int most = 4;

    int count = 0;
    int texels = 0;  // a side of each
    std::array<float, most> radii_m{};

    [[nodiscard]] static Cascades of(Quality quality, int view_height_px);

    [[nodiscard]] float radius_m(int index) const { return radii_m.at(static_cast<std::size_t>(index)); }
    [[nodiscard]] float reach_m() const { return count == 0 ? 0.0f : radius_m(count - 1); }
    // With a rim for the filter, and for the snapping below.
    [[nodiscard]] double width_m(int index) const { return 2.0 * radius_m(index) * (1.0 + 24.0 / texels); }
    // Of a map, from the eye, in the sun's frame. It moves by whole tiles of the dither, so shadows do not
    // crawl.
    [[nodiscard]] dvec2 centre_m(int index, const dvec3& eye_in_frame_m) const {
        const double step_m = 4.0 * width_m(index) / texels;
        return glm::round(dvec2{eye_in_frame_m} / step_m) * step_m - dvec2{eye_in_frame_m};
    }
    // Shade lines take over from the maps as this goes from 0 to 1. It is as in shaders/common/sun_maps.glsl.
    [[nodiscard]] float beyond(float distance_m) const {
        return count == 0 ? 1.0f : ease(0.85f * reach_m(), reach_m(), distance_m);
    }
};

struct ShadeList {
    glm::dmat3 to_sun_frame{1.0};  // of the sun that cast these, which a live view lets lag a little
    std::vector<ShadeLine> lines;
    Cascades cascades;
    // In the world's space.
    Features sun_casters;                // for the cascades
    std::vector<Features> lamp_casters;  // none, or one for each lamp

    [[nodiscard]] const ShadeLine* line(std::int32_t index) const {
        return index >= 0 && index < std::ssize(lines) ? &lines[static_cast<std::size_t>(index)] : nullptr;
    }
};

}  // namespace eyepoint
