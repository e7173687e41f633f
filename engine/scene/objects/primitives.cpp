#include "scene/objects/primitives.h"

namespace eyepoint {

// Each is a ring at the foot joined to a ring at the top, which may have shrunk to a line or a point.
Mesh primitive_mesh(Primitive shape, vec3 size_m, float taper, const Material& material) {
    const bool round = shape == Primitive::cylinder || shape == Primitive::cone;
    const int sides = round ? 16 : 4;
    const vec2 top_scale =
        taper * vec2{shape == Primitive::box || shape == Primitive::cylinder, shape != Primitive::cone};
    const auto corner = [&](int side, bool top) {
        const float turn = (static_cast<float>(side % sides) + 0.5f) * two_pi_f / static_cast<float>(sides);
        const vec2 outward{std::cos(turn), std::sin(turn)};
        return 0.5f * size_m *
               vec3{(round ? outward : glm::sign(outward)) * (top ? top_scale : vec2{1.0f}),
                    top ? 1.0f : -1.0f};
    };

    Mesh mesh;
    std::vector<vec3> foot;
    std::vector<vec3> top;
    for (int side = 0; side < sides; ++side) {
        std::vector<vec3> face{corner(side, false), corner(side + 1, false), corner(side + 1, true),
                               corner(side, true)};
        if (face[2] == face[3]) face.pop_back();
        mesh.add_face(face, material);
        foot.push_back(corner(sides - side, false));
        top.push_back(corner(side, true));
    }
    mesh.add_face(foot, material);
    if (top_scale.x > 0.0f) mesh.add_face(top, material);
    return mesh;
}

}  // namespace eyepoint
