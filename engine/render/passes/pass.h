// What the renderer hands to each pass. A pass leaves the state as it found it: depth tested and written,
// nearer being greater; no blending; back faces culled.
#pragma once

#include <bit>

#include "render/gl/shaders.h"
#include "render/passes/shadow_bounds.h"
#include "scene/frame/frame_block.h"

namespace eyepoint {

struct Pass {
    const DrawList& list;
    Shaders& shaders;
    bool survey;    // draw labels in place of colour
    ivec2 size_px;  // of the picture as it is drawn, which may be scaled
    FrameBlock frame;
    bool in_software;
    std::size_t triangles = 0;

    // From a position to its pixel times its distance along the optical axis, and that distance.
    [[nodiscard]] glm::mat3 to_pixels() const {
        return glm::inverse(glm::dmat3{frame.ray_per_column, frame.ray_per_row, frame.ray_corner});
    }
    [[nodiscard]] bool on(FeatureKey key) const { return list.settings.on(key); }
    [[nodiscard]] Define survey_define() const { return {"SURVEY", survey}; }
    [[nodiscard]] Define shadow_define() const {
        return {"VEHICLE_SHADOW", !survey && !list.vehicle.empty() && on("vehicle_shadow")};
    }
    // Where the vehicle's shadow may fall on the ground.
    [[nodiscard]] PixelBox shaded_box() const {
        return shadow_define().defined ? vehicle_shadow_bounds(list, size_px) : PixelBox{};
    }
    [[nodiscard]] Define rotor_define() const { return {"ROTOR", list.rotor.radius_m > 0.0}; }
    [[nodiscard]] Define lamp_define() const { return {"LAMP", list.lamp.has_value()}; }
    // For a shader that includes common/cell_switches.glsl.
    [[nodiscard]] std::array<Define, 7> cell_defines() const {
        const ShowLevels shown = list.settings.show_levels();
        return {{survey_define(),
                 {"CELL_TEXTURE", on("cell_texture")},
                 {"CELL_LEVELS", on("cell_levels")},
                 {"LOD_BLEND", on("lod_blend")},
                 {"TRANSLUCENCY", on("translucency")},
                 {"SHOW_LEVEL", shown == ShowLevels::level},
                 {"SHOW_ALPHA", shown == ShowLevels::alpha}}};
    }
    // The passes that scan cell texture on the CPU know only its usual switches.
    [[nodiscard]] bool scans_cells() const {
        return in_software && !survey && on("cell_texture") && on("cell_smoothing") && on("cell_levels") &&
               on("lod_blend") && on("baked_blends") && list.settings.show_levels() == ShowLevels::off &&
               std::endian::native == std::endian::little;
    }
    [[nodiscard]] Filter cell_filter() const {
        return {.smooth = on("cell_smoothing"), .levels = true, .blend_levels = on("lod_blend")};
    }
    [[nodiscard]] Filter sheet_filter() const { return {.smooth = on("cell_smoothing")}; }
};

// Blends, and writes no depth, while it lives.
class Translucent {
public:
    explicit Translucent(GLenum of_new = GL_SRC_ALPHA, GLenum of_old = GL_ONE_MINUS_SRC_ALPHA) {
        glEnable(GL_BLEND);
        glBlendFuncSeparate(of_new, of_old, GL_ZERO, GL_ONE);
        glDepthMask(GL_FALSE);
    }
    Translucent(const Translucent&) = delete;
    Translucent& operator=(const Translucent&) = delete;
    ~Translucent() {
        glDisable(GL_BLEND);
        glDepthMask(GL_TRUE);
    }
};

// Runs the program in use on each pixel where the sky's depth passes this test.
inline void draw_screen(const VertexArray& no_attributes, GLenum depth_test,
                        GLboolean write_depth = GL_FALSE) {
    glBindVertexArray(no_attributes.id());
    glDepthFunc(depth_test);
    glDepthMask(write_depth);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glDepthMask(GL_TRUE);
    glDepthFunc(GL_GREATER);
}

}  // namespace eyepoint
