// Trees, quadrics and faces as loose triangles, for a shadow map. It uses no OpenGL.
#pragma once

#include "scene/frame/draw_list.h"

namespace eyepoint {

// Where the light of a map comes from. Positions are from the eye, with no curvature.
struct MapLight {
    dvec3 sunward = up_axis;
    std::optional<dvec3> lamp_m;  // in the sun's place

    [[nodiscard]] dvec3 toward_from(const dvec3& point_m) const {
        return lamp_m ? glm::normalize(*lamp_m - point_m + 1e-9) : sunward;
    }
};

struct CasterTriangles {
    static constexpr float no_map = -1.0f;

    struct Vertex {
        vec3 position_m;
        vec3 map_point;  // across, up, and a tree's map in its Flora
        float opacity;
    };
    // The triangles of one caster.
    struct Run {
        Sphere bound;
        std::size_t first_index;
        std::size_t end_index;
    };

    // Solids are left out, as they have meshes of their own.
    [[nodiscard]] static CasterTriangles of(const Features& casters, const MapLight& light,
                                            const DrawList& list, const Scenery& scenery);

    std::vector<Vertex> vertices;
    std::vector<std::uint32_t> indices;
    std::vector<Run> runs;
};

}  // namespace eyepoint
