// Draws grass, undergrowth and fallen wood, over ground that is already shaded.
#pragma once

#include <optional>

#include "render/passes/pass.h"

namespace eyepoint {

class PlantPass {
public:
    // Trees that are still to be blended need the depth of all that stands in front of them.
    enum class Trees { drawn, to_come };

    [[nodiscard]] static bool wanted(const Pass& pass) {
        return !pass.list.plants.empty() && !pass.list.ground.meshes.empty() &&
               (!pass.survey || pass.options.plants_in_depth);
    }
    // It may be called among the translucent layers, and leaves blending as it found it.
    void draw(Pass& pass, Trees trees);

private:
    enum class Part { decal, body, depth_of_body };

    // Many copies of one kind's triangles, since a software OpenGL pays dearly for each instance.
    struct Copies {
        explicit Copies(PlantKind kind);

        Geometry geometry{3, 3, 3, 3, 4};
        std::size_t count = 0;
        std::size_t vertices = 0;  // this and the next two are of one copy
        std::size_t decal_indices = 0;
        std::size_t body_indices = 0;
        vec4 nature{0.0f};  // as plant.vert takes it
    };

    void load(const PlantList& plants);
    void draw_kind(Pass& pass, PlantKind kind, Part part) const;
    static const Program& use_program(Pass& pass, PlantKind kind, Part part);

    std::vector<Copies> copies_;
    std::optional<GlTexture> maps_;
    Buffer plants_;
    Texture plant_texels_;
    std::array<std::size_t, plant_kinds> firsts_{};  // of each kind, in `plants_`
};

}  // namespace eyepoint
