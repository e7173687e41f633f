#include "vehicles/helicopter/looks/cabin.h"

#include "vehicles/cockpit/limb.h"

namespace eyepoint {
namespace {

constexpr Material crackle{{0.016f, 0.017f, 0.019f}};  // matt black, which does not show in the windscreen
constexpr Material console_grey{{0.04f, 0.044f, 0.05f}};
constexpr Material leather{{0.16f, 0.085f, 0.04f}};
constexpr Material bare_metal{{0.22f, 0.22f, 0.23f}};
constexpr Material flying_suit{{0.08f, 0.105f, 0.06f}};
constexpr Material glove{{0.2f, 0.17f, 0.11f}};

constexpr float seat_right_m = 0.33f;
constexpr float cabin_floor_m = -0.88f;

int limb_sides(SeenFrom from) { return from == SeenFrom::cockpit ? 10 : 5; }

void add_seat(Mesh& mesh, double right_m, double forward_m, float width_m) {
    const glm::dquat reclined = to_rotation({.pitch_deg = 10.0});
    mesh.add_box({{right_m, forward_m + 0.2, -0.71}, to_rotation({.pitch_deg = 6.0})}, {width_m, 0.46f, 0.1f},
                 leather);
    mesh.add_box({{right_m, forward_m + 0.18, -0.82}}, {width_m - 0.08f, 0.36f, 0.12f}, crackle);
    mesh.add_box({{right_m, forward_m - 0.09, -0.38}, reclined}, {width_m, 0.09f, 0.66f}, leather);
    mesh.add_box({{right_m, forward_m - 0.16, 0.06}, reclined}, {0.55f * width_m, 0.08f, 0.17f}, leather);
}

// A hood that overhangs the instruments, and slopes away under the windscreen.
void add_glare_shield(Mesh& mesh) {
    const Pose panel = instrument_panel_pose();
    const auto outline = [&](double forward_m, double grown_m, double drop_m, double narrowed) {
        constexpr std::array<dvec2, 10> corners{{{-0.77, -0.1},
                                                 {-0.77, 0.03},
                                                 {-0.75, 0.078},
                                                 {-0.7, 0.096},
                                                 {-0.3, 0.096},
                                                 {0.19, 0.096},
                                                 {0.222, 0.093},
                                                 {0.231, 0.075},
                                                 {0.233, -0.1},
                                                 {-0.3, -0.1}}};
        std::vector<vec3> ring_m;
        for (const dvec2 corner : corners) {
            const dvec2 at_m = corner + grown_m * glm::sign(corner + dvec2{0.3, 0.0});
            vec3 point_m = panel.apply(dvec3{at_m.x, forward_m, at_m.y - (corner.y > 0.0 ? drop_m : 0.0)});
            point_m.x *= static_cast<float>(narrowed);
            ring_m.push_back(point_m);
        }
        return ring_m;
    };
    const std::array rings_m{outline(0.004, -0.004, 0.0, 1.0), outline(-0.035, -0.002, 0.0, 1.0),
                             outline(-0.042, 0.003, 0.0, 1.0), outline(-0.034, 0.008, 0.0, 1.0),
                             outline(0.12, 0.008, 0.0, 0.88),  outline(0.3, 0.0, 0.09, 0.7)};
    mesh.add_skin(rings_m, std::vector(rings_m.size(), std::vector(rings_m[0].size(), crackle)));
    mesh.add_face(std::vector(rings_m[0].rbegin(), rings_m[0].rend()), console_grey);
    mesh.add_face(rings_m.back(), crackle);
}

// Radios, with their knobs and their dark windows.
void add_radios(Mesh& mesh, const Pose& face, int rows, float width_m) {
    for (int row = 0; row < rows; ++row) {
        const double up_m = 0.052 * (row - 0.5 * (rows - 1));
        mesh.add_box(face.apply(Pose{{0.0, -0.004, up_m}}), {width_m, 0.008f, 0.046f}, crackle);
        mesh.add_box(face.apply(Pose{{0.0, -0.009, up_m + 0.006}}), {0.45f * width_m, 0.003f, 0.018f},
                     {{0.012f, 0.035f, 0.022f}});
        for (const double side : {-0.38, 0.38})
            add_limb(mesh, face.apply(dvec3{side * width_m, 0.0, up_m}),
                     face.apply(dvec3{side * width_m, -0.014, up_m}), 0.007f, {vec3{0.07f}}, 8);
    }
}

}  // namespace

Pose instrument_panel_pose() { return {{0.325, 2.385, -0.132}, to_rotation({.pitch_deg = -16.0})}; }

void add_furniture(Mesh& mesh, SeenFrom from) {
    for (const double side : {-1.0, 1.0}) {
        add_seat(mesh, side * seat_right_m, 1.52, 0.44f);
        add_seat(mesh, side * seat_right_m, -0.5, 0.58f);
    }
    add_glare_shield(mesh);
    // The pedestal carries the panel, and runs back between the seats.
    const Pose slope{{0.0, 2.34, -0.47}, to_rotation({.pitch_deg = -28.0})};
    mesh.add_box(slope.apply(Pose{{0.0, 0.09, 0.0}}), {0.2f, 0.18f, 0.56f}, console_grey);
    mesh.add_box({{0.0, 2.2, -0.77}}, {0.19f, 0.75f, 0.22f}, console_grey);
    if (from == SeenFrom::outside) return;
    add_radios(mesh, slope, 7, 0.17f);
    add_radios(mesh, {{0.0, 2.02, -0.66}, to_rotation({.pitch_deg = -90.0})}, 5, 0.16f);
    for (const double right_m : {-0.325, -0.5, -0.675})
        add_radios(mesh, instrument_panel_pose().apply(Pose{{right_m, 0.0, 0.0}}), 3, 0.16f);
}

void add_controls(Mesh& mesh, const Controls& controls, SeenFrom from) {
    const int sides = limb_sides(from);
    for (const float right_m : {-seat_right_m, seat_right_m}) {
        const bool manned = right_m > 0.0f;
        const vec3 pivot_m{right_m, 2.13f, cabin_floor_m};
        const glm::quat lean =
            to_rotation({0.0, -13.0 * controls.cyclic_forward, 11.0 * controls.cyclic_right});
        const vec3 bend_m = pivot_m + lean * vec3{0.0f, 0.02f, 0.26f};
        const vec3 grip_m = pivot_m + lean * vec3{0.0f, -0.05f, 0.42f};
        mesh.add_tube(pivot_m, bend_m, 0.013f, bare_metal);
        mesh.add_tube(bend_m, grip_m, 0.013f, bare_metal);
        add_limb(mesh, grip_m, grip_m + lean * vec3{0.0f, 0.025f, 0.11f}, 0.021f, crackle, sides);

        const vec3 hinge_m{right_m - (manned ? 0.2f : 0.24f), 1.42f, -0.8f};
        const vec3 along = to_rotation({.pitch_deg = 14.0 + 22.0 * controls.collective}) * forward_axis;
        mesh.add_tube(hinge_m, hinge_m + 0.4f * along, 0.015f, bare_metal);
        add_limb(mesh, hinge_m + 0.4f * along, hinge_m + 0.55f * along, 0.024f, crackle, sides);

        for (const float side : {-1.0f, 1.0f}) {
            const vec3 pedal_m{0.85f * right_m + 0.085f * side,
                               2.6f + 0.07f * side * static_cast<float>(controls.pedal), -0.74f};
            mesh.add_tube({pedal_m.x, 2.58f, cabin_floor_m}, pedal_m, 0.01f, bare_metal);
            mesh.add_tube(pedal_m - vec3{0.06f, 0.0f, 0.0f}, pedal_m + vec3{0.06f, 0.0f, 0.0f}, 0.014f,
                          bare_metal);
            if (!manned) continue;
            const vec3 ankle_m = pedal_m + vec3{0.0f, -0.17f, -0.05f};
            const vec3 knee_m{right_m + 0.135f * side, ankle_m.y - 0.36f,
                              -0.53f - 0.5f * (ankle_m.y - 2.43f)};
            add_limb(mesh, {right_m + 0.09f * side, 1.66f, -0.58f}, knee_m, 0.068f, flying_suit, sides);
            add_limb(mesh, knee_m, ankle_m, 0.052f, flying_suit, sides);
            add_limb(mesh, ankle_m, pedal_m + vec3{0.0f, -0.05f, 0.04f}, 0.045f, crackle, sides);

            const vec3 hand_m = side > 0.0f ? grip_m + lean * vec3{0.012f, 0.0f, 0.045f}
                                            : hinge_m + 0.46f * along + vec3{0.0f, 0.0f, 0.015f};
            const vec3 elbow_m{right_m + 0.22f * side, 0.35f * hand_m.y + 0.98f, -0.42f};
            add_limb(mesh, {right_m + 0.2f * side, 1.6f, -0.17f}, elbow_m, 0.048f, flying_suit, sides);
            add_limb(mesh, elbow_m, glm::mix(elbow_m, hand_m, 0.72f), 0.04f, flying_suit, sides);
            add_limb(mesh, glm::mix(elbow_m, hand_m, 0.82f), hand_m, 0.036f, glove, sides);
        }
    }
}

void add_pilot_body(Mesh& mesh, SeenFrom from) {
    add_limb(mesh, {seat_right_m, 1.63f, -0.52f}, {seat_right_m, 1.58f, -0.22f}, 0.16f, flying_suit, 8);
    if (from == SeenFrom::cockpit) return;
    add_limb(mesh, {seat_right_m, 1.65f, 0.11f}, {seat_right_m, 1.65f, 0.13f}, 0.13f, {{0.65f, 0.65f, 0.63f}},
             8);
    add_limb(mesh, {seat_right_m, 1.7f, 0.12f}, {seat_right_m, 1.71f, 0.11f}, 0.1f, crackle, 6);  // the visor
    add_limb(mesh, {seat_right_m, 1.7f, 0.03f}, {seat_right_m, 1.66f, -0.02f}, 0.06f, {{0.36f, 0.2f, 0.14f}},
             5);
}

}  // namespace eyepoint
