// Wires and lattices: things that are far thinner than a pixel, and must still be seen and struck.
#pragma once

#include "scene/objects/shapes.h"

namespace eyepoint {

// Each strand is a ribbon as wide as it is thick. Its normals hold its direction, and its places on the map
// hold its side and its radius, from which shaders/strand.vert turns it to the eye.
class Strands {
public:
    explicit Strands(vec3 albedo) : material_{albedo} {}

    void add(std::span<const vec3> points_m, float radius_m);
    void add(vec3 from_m, vec3 to_m, float radius_m) { add(std::array{from_m, to_m}, radius_m); }
    // Four legs that are braced across, from one height and half width to another.
    void add_lattice(vec2 foot_m, vec2 top_m, int bays, float leg_radius_m);
    [[nodiscard]] std::shared_ptr<const Model> model(Label label) &&;

private:
    Material material_;
    Mesh mesh_;
};

}  // namespace eyepoint
