// What the renderer hands to each pass. A pass leaves the state as it found it: depth tested and written,
// nearer being greater; no blending; back faces culled.
#pragma once

#include "render/gl/shaders.h"
#include "render/passes/shadow_bounds.h"
#include "scene/frame/frame_block.h"
#include "scene/frame/shadow_atlas.h"

namespace eyepoint {

inline constexpr std::uint32_t survey_labels = 16;

struct Pass {
    const DrawList& list;
    Shaders& shaders;
    bool survey;    // draw labels in place of colour
    ivec2 size_px;  // of the picture as it is drawn, which may be scaled
    FrameBlock frame;
    bool in_software;
    std::size_t triangles = 0;
    DrawOptions options = list.options();
    Scenery scenery = list.scenery();
    ShadowAtlas atlas = survey ? ShadowAtlas{} : ShadowAtlas::of(list, shadow_scale());

    std::vector<ObjectId> surveyed{ObjectId::none};
    bool repeats_last = false;  // the back end's last frame was of this list, at this size
    bool labels_too = false;    // the solids draw their labels beside their colour, which saves a survey

    // In a survey, what a shader adds to a label so that the object can be told from the pixel.
    [[nodiscard]] float survey_mark(ObjectId object) {
        constexpr std::size_t most = 1U << 20U;  // that fit beside a label in three bytes
        if ((!survey && !labels_too) || object == ObjectId::none || surveyed.size() == most) return 0.0f;
        if (surveyed.back() != object) surveyed.push_back(object);
        return static_cast<float>(survey_labels * (surveyed.size() - 1));
    }
    // A picture that is drawn small to save time has no use for full-sized shadow maps.
    [[nodiscard]] float shadow_scale() const {
        return std::min(static_cast<float>(size_px.y) / static_cast<float>(list.view.size_px.y), 1.0f);
    }
    // From a position to its pixel times its distance along the optical axis, and that distance.
    [[nodiscard]] glm::mat3 to_pixels() const {
        return glm::inverse(glm::dmat3{frame.ray_per_column, frame.ray_per_row, frame.ray_corner});
    }
    [[nodiscard]] Define survey_define() const { return {"SURVEY", survey}; }
    [[nodiscard]] Define shadow_define() const {
        return {"VEHICLE_SHADOW", !survey && !list.vehicle.empty() && options.vehicle_shadows};
    }
    // Where the first vehicle's shadow may fall on the ground.
    [[nodiscard]] PixelBox shaded_box() const {
        return shadow_define().defined ? vehicle_shadow_bounds(list, size_px) : PixelBox{};
    }
    [[nodiscard]] Define cascades_define(bool wanted = true) const {
        return {"CASCADES", wanted && !survey && list.shade.cascades.count > 0};
    }
    [[nodiscard]] Define rotor_define() const { return {"ROTOR", list.rotor.radius_m > 0.0}; }
    [[nodiscard]] Define lamp_define() const { return {"LAMP", list.lamp.has_value()}; }
    [[nodiscard]] Define other_lamps_define() const { return {"OTHER_LAMPS", !list.other_lamps.empty()}; }
    // For a shader that includes common/cell_switches.glsl.
    [[nodiscard]] std::array<Define, 7> cell_defines() const {
        const ShowLevels shown = options.cells.show_levels;
        return {{survey_define(),
                 {"CELL_TEXTURE", options.cells.texture},
                 {"CELL_LEVELS", options.cells.levels},
                 {"LOD_BLEND", options.cells.blend_levels},
                 {"TRANSLUCENCY", options.cells.translucency},
                 {"SHOW_LEVEL", shown == ShowLevels::level},
                 {"SHOW_ALPHA", shown == ShowLevels::alpha}}};
    }
    [[nodiscard]] Filter cell_filter() const {
        return {
            .smooth = options.cells.smoothing, .levels = true, .blend_levels = options.cells.blend_levels};
    }
    [[nodiscard]] Filter sheet_filter() const { return {.smooth = options.cells.smoothing}; }

    // Of release 0.1.0. Only compat/pass_switches.h defines them, so the engine cannot call them.
    [[nodiscard]] inline bool on(FeatureKey key) const;
    [[nodiscard]] inline bool scans_cells() const;
};

// For a shader that includes common/vehicle_shadow.glsl, and a call that these tiles of the atlas may shade.
[[nodiscard]] inline Define other_shadows_define(const ShadowSet& shadows) {
    return {"OTHER_SHADOWS", !shadows.empty()};
}

inline void choose_shadows(const Program& program, const ShadowSet& shadows) {
    if (shadows.empty()) return;
    std::vector<glm::ivec4> in_fours((shadows.size() + 3) / 4, glm::ivec4{0});
    for (std::size_t i = 0; i < shadows.size(); ++i) in_fours[i / 4][static_cast<int>(i % 4)] = shadows[i];
    program.set_integers("chosen_shadows", in_fours);
    program.set("chosen_shadow_count", static_cast<int>(shadows.size()));
}

// For a shader that includes common/sun_maps.glsl.
inline void describe_sun_maps(const Program& program, const DrawList& list) {
    const glm::mat3 axes = glm::transpose(list.shade.to_sun_frame);
    program.set("sun_frame", std::array{vec4{axes[0], 0.0f}, vec4{axes[1], 0.0f}, vec4{axes[2], 0.0f}});
    const Cascades& cascades = list.shade.cascades;
    if (cascades.count == 0) return;
    std::array<vec4, Cascades::most> layout{};
    for (int i = 0; i < cascades.count; ++i)
        layout.at(static_cast<std::size_t>(i)) = {
            cascades.centre_m(i, list.shade.to_sun_frame * list.view.eye.position_m), cascades.width_m(i),
            cascades.radius_m(i)};
    program.set("cascades", layout);
    program.set("cascade_count", cascades.count);
}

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
