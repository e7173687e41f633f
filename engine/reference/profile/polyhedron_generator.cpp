#include "reference/profile/polyhedron_generator.h"

#include "reference/screen_triangle.h"
#include "scene/frame/host_shading.h"

namespace eyepoint::profile {
namespace {

void lay_polyhedron(const DrawnSolid& solid, const View& view, glsl::Shading& shading, Pictures& pictures) {
    const Mesh& mesh = solid.mesh();
    for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
        const auto corner_m = [&](std::size_t i) {
            return placed_vertex(solid, mesh.vertices[mesh.indices[first + i]]);
        };
        const std::array corners_m{corner_m(0), corner_m(1), corner_m(2)};
        const std::optional<ScreenTriangle> face = ScreenTriangle::of(corners_m, view);
        if (!face || !(face->anticlockwise() || solid.model().two_sided)) continue;

        const vec3 area_m2 = glm::cross(corners_m[1] - corners_m[0], corners_m[2] - corners_m[0]);
        if (glm::length(area_m2) == 0.0f) continue;  // a sliver may round to a line, which has no normal
        const vec3 normal = (face->anticlockwise() ? 1.0f : -1.0f) * glm::normalize(area_m2);
        const Material& material = mesh.vertices[mesh.indices[first]].material;
        const vec3 light = shading.coated_light(material.albedo * solid.solid->brightness, material.shine,
                                                normal, glm::normalize(corners_m[0]), solid.sunlit);
        const Rgba8 colour = to_rgba8({shading.to_display(light), 1.0f});
        for (int y = face->first_px().y; y <= face->last_px().y; ++y)
            for (int x = face->first_px().x; x <= face->last_px().x; ++x) {
                const double nearness = face->nearness_at(dvec2{x, y} + 0.5);
                if (nearness == 0.0 || 1.0 / nearness >= pictures.depth_m(x, y)) continue;
                pictures.colour(x, y) = colour;
                pictures.depth_m(x, y) = static_cast<float>(1.0 / nearness);
                pictures.labels(x, y) = solid.model().label;
            }
    }
}

}  // namespace

void lay_polyhedra(const DrawList& list, Pictures& pictures) {
    glsl::Shading shading{list};
    for (const std::vector<DrawnSolid>* solids : {&list.vehicle, &list.objects.solids})
        for (const DrawnSolid& solid : *solids)
            if (solid.opacity * solid.model().opacity >= 0.5f)
                lay_polyhedron(solid, list.view, shading, pictures);
}

}  // namespace eyepoint::profile
