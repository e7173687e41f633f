#include "vehicles/rover/rover_figure.h"

#include "vehicles/cockpit/limb.h"

namespace eyepoint {
namespace {

constexpr Material aluminium{{0.2f, 0.2f, 0.21f}, 0.35f};
constexpr Material blanket{{0.3f, 0.295f, 0.28f}, 0.05f};
constexpr Material gold{{0.3f, 0.17f, 0.025f}, 0.6f};
constexpr Material wire{{0.055f, 0.055f, 0.055f}, 0.1f};
constexpr Material fibreglass{{0.17f, 0.085f, 0.045f}, 0.05f};
constexpr Material webbing{{0.09f, 0.11f, 0.14f}};
constexpr Material suit{{0.33f, 0.325f, 0.31f}};
constexpr Material dusty{{0.15f, 0.145f, 0.135f}};
constexpr Material stripe{{0.25f, 0.02f, 0.02f}};

void add_antennas(Mesh& mesh) {
    const vec3 dish_m{0.42f, 1.42f, 1.3f};
    const vec3 to_earth = glm::normalize(vec3{0.35f, 0.3f, 1.0f});
    mesh.add_tube({0.42f, 1.42f, -0.15f}, dish_m, 0.018f, aluminium);
    constexpr std::array<vec2, 7> umbrella_m{{{0.0f, 0.0f},
                                              {0.035f, 0.22f},
                                              {0.15f, 0.45f},
                                              {0.155f, 0.45f},
                                              {0.15f, 0.44f},
                                              {0.045f, 0.22f},
                                              {0.01f, 0.0f}}};
    mesh.add_lathe(dish_m, to_earth, umbrella_m, 14, {{0.17f, 0.14f, 0.09f}, 0.3f});
    for (int rib = 0; rib < 8; ++rib) {
        const vec3 outward = glm::angleAxis(two_pi_f * static_cast<float>(rib) / 8.0f, to_earth) *
                             glm::normalize(glm::cross(to_earth, vec3{up_axis}));
        const vec3 elbow_m = dish_m + 0.035f * to_earth + 0.23f * outward;
        mesh.add_tube(dish_m, elbow_m, 0.012f, aluminium, 3);
        mesh.add_tube(elbow_m, dish_m + 0.155f * to_earth + 0.47f * outward, 0.012f, aluminium, 3);
    }
    mesh.add_tube(dish_m, dish_m + 0.45f * to_earth, 0.014f, blanket);
    mesh.add_tube({0.1f, 0.75f, 0.1f}, {0.1f, 0.75f, 0.95f}, 0.01f, aluminium);
    mesh.add_tube({0.1f, 0.75f, 0.95f}, {0.1f, 0.78f, 1.18f}, 0.04f, blanket);
    mesh.add_tube({-0.4f, 1.45f, -0.1f}, {-0.4f, 1.45f, 0.2f}, 0.02f, aluminium);  // the television camera
    mesh.add_box({{-0.4, 1.48, 0.26}}, {0.13f, 0.36f, 0.13f}, gold);
}

Mesh chassis() {
    Mesh mesh;
    mesh.add_box({{0.0, 0.0, -0.21}}, {1.45f, 1.3f, 0.05f}, aluminium);
    mesh.add_box({{0.0, 0.0, -0.2}}, {0.95f, 2.9f, 0.06f}, aluminium);
    mesh.add_box({{0.0, 1.02, -0.04}}, {0.9f, 0.62f, 0.26f}, blanket);  // batteries
    mesh.add_box({{0.0, 1.53, -0.04}}, {0.56f, 0.26f, 0.2f}, gold);     // the radio
    mesh.add_box({{-0.04, 0.64, 0.22}}, {0.06f, 0.06f, 0.84f}, aluminium);
    mesh.add_box(rover_console_pose().apply(Pose{{0.0, 0.041, 0.0}}), {0.37f, 0.08f, 0.255f}, wire);
    mesh.add_box({{0.0, 0.3, 0.27}}, {0.09f, 0.62f, 0.04f}, aluminium);  // the arm rest
    mesh.add_box({{-0.2, -1.15, 0.03}}, {0.5f, 0.42f, 0.4f}, gold);
    mesh.add_box({{0.29, -1.1, -0.02}}, {0.34f, 0.5f, 0.3f}, blanket);
    for (const float side : {-1.0f, 1.0f}) {
        const double right_m = 0.36 * side;
        mesh.add_box({{right_m, -0.15, 0.03}}, {0.52f, 0.5f, 0.04f}, webbing);
        mesh.add_box({{right_m, -0.66, 0.3}, to_rotation({.pitch_deg = 10.0})}, {0.5f, 0.03f, 0.5f}, webbing);
        mesh.add_tube({side * 0.63f, -0.6f, -0.2f}, {side * 0.63f, -0.71f, 0.58f}, 0.016f, aluminium);
        mesh.add_tube({side * 0.63f, 0.1f, -0.2f}, {side * 0.63f, 0.1f, 0.03f}, 0.016f, aluminium);
        mesh.add_tube({side * 0.45f, -1.43f, -0.2f}, {side * 0.45f, -1.43f, 0.45f}, 0.016f,
                      aluminium);  // the tool rack
        mesh.add_lathe({side * 0.25f, -1.52f, 0.0f}, up_axis,
                       std::array{vec2{0.0f, 0.0f}, vec2{0.01f, 0.09f}, vec2{0.36f, 0.1f}, vec2{0.37f, 0.0f}},
                       8, blanket);
        for (const float axle_m : {-1.145f, 1.145f})
            for (const float spread_m : {-0.18f, 0.18f})
                mesh.add_tube({side * 0.45f, axle_m + spread_m, -0.18f}, {side * 0.85f, axle_m, -0.19f},
                              0.02f, aluminium);
    }
    mesh.add_tube({-0.45f, -1.43f, 0.45f}, {0.45f, -1.43f, 0.45f}, 0.016f, aluminium);
    mesh.add_tube({0.05f, -1.47f, -0.1f}, {0.08f, -1.47f, 0.85f}, 0.012f, aluminium);
    // Tongs, a rake and a scoop stand in the rack.
    mesh.add_tube({-0.38f, -1.48f, 0.0f}, {-0.42f, -1.48f, 0.72f}, 0.01f, aluminium, 4);
    mesh.add_tube({0.38f, -1.48f, -0.05f}, {0.41f, -1.48f, 0.66f}, 0.01f, aluminium, 4);
    mesh.add_box({{0.415, -1.48, 0.72}}, {0.22f, 0.02f, 0.13f}, dusty);
    mesh.add_box({{0.08, -1.47, 0.9}}, {0.1f, 0.04f, 0.12f}, dusty);
    mesh.add_box({{0.0, -1.45, 0.2}}, {0.9f, 0.02f, 0.04f}, wire);
    add_antennas(mesh);
    return mesh;
}

// The T-handle leans forward to drive, and sideways to steer. The driver's right hand is on it.
Mesh hand_controller(double throttle, double steer) {
    constexpr vec3 pivot_m{0.0f, 0.33f, 0.28f};
    const glm::quat lean = to_rotation({0.0, -22.0 * throttle, 22.0 * steer});
    const auto on_handle = [&](float right_m, float forward_m, float up_m) {
        return pivot_m + lean * vec3{right_m, forward_m, up_m};
    };
    Mesh mesh;
    mesh.add_tube(pivot_m, on_handle(0.0f, 0.0f, 0.16f), 0.014f, aluminium);
    add_limb(mesh, on_handle(-0.06f, 0.0f, 0.16f), on_handle(0.08f, 0.0f, 0.16f), 0.02f, wire, 6);
    add_limb(mesh, on_handle(-0.03f, -0.08f, 0.17f), on_handle(-0.015f, -0.02f, 0.185f), 0.047f, dusty, 8);
    add_limb(mesh, {-0.05f, -0.05f, 0.38f}, on_handle(-0.03f, -0.13f, 0.15f), 0.065f, suit, 8);
    return mesh;
}

// From the seat, the eye takes the place of the helmet.
Mesh driver(SeenFrom from) {
    Mesh mesh;
    constexpr float seat_m = -0.36f;
    add_limb(mesh, {seat_m, -0.17f, 0.25f}, {seat_m, -0.22f, 0.58f}, 0.22f, suit);
    if (from == SeenFrom::outside) {
        add_limb(mesh, {seat_m, -0.2f, 0.9f}, {seat_m, -0.2f, 0.92f}, 0.165f, suit);
        add_limb(mesh, {seat_m, -0.15f, 0.9f}, {seat_m, -0.14f, 0.9f}, 0.135f, {gold.albedo, 1.0f});
    }
    // The backpack, and the spare oxygen above it.
    const glm::dquat leaning = to_rotation({.pitch_deg = 7.0});
    mesh.add_box({{seat_m, -0.49, 0.47}, leaning}, {0.46f, 0.25f, 0.54f}, suit);
    mesh.add_box({{seat_m, -0.51, 0.75}, leaning}, {0.4f, 0.18f, 0.04f}, dusty);
    mesh.add_box({{seat_m, -0.52, 0.86}, leaning}, {0.43f, 0.22f, 0.19f}, suit);
    mesh.add_box({{seat_m, -0.63, 0.85}, leaning}, {0.14f, 0.01f, 0.08f}, stripe);
    mesh.add_tube({seat_m + 0.15f, -0.5f, 0.95f}, {seat_m + 0.16f, -0.53f, 1.2f}, 0.005f, aluminium, 3);
    mesh.add_box({{seat_m, 0.07, 0.55}}, {0.2f, 0.1f, 0.12f}, dusty);
    for (const float side : {-1.0f, 1.0f}) {
        const vec3 elbow_m{seat_m + side * 0.31f, -0.05f, 0.38f};
        const vec3 knee_m{seat_m + side * 0.14f, 0.3f, 0.24f};
        add_limb(mesh, {seat_m + side * 0.23f, -0.2f, 0.63f}, elbow_m, 0.085f, suit);
        mesh.add_tube(elbow_m + vec3{-side * 0.024f, -0.045f, 0.075f},
                      elbow_m + vec3{-side * 0.036f, -0.068f, 0.113f}, 0.09f, stripe, 10);
        if (side < 0.0f) add_limb(mesh, elbow_m, {seat_m + side * 0.27f, 0.25f, 0.36f}, 0.07f, suit);
        add_limb(mesh, {seat_m + side * 0.11f, -0.12f, 0.16f}, knee_m, 0.11f, suit);
        add_limb(mesh, knee_m, {knee_m.x, 0.56f, -0.08f}, 0.09f, dusty);
    }
    return mesh;
}

// Woven wire, with titanium chevrons for tread.
Mesh wheel() {
    Mesh mesh;
    constexpr std::array<vec2, 8> tyre_m{{{-0.05f, 0.2f},
                                          {-0.11f, 0.27f},
                                          {-0.115f, 0.35f},
                                          {-0.07f, 0.402f},
                                          {0.07f, 0.402f},
                                          {0.115f, 0.35f},
                                          {0.11f, 0.27f},
                                          {0.05f, 0.2f}}};
    constexpr std::array<vec2, 6> disc_m{
        {{-0.11f, 0.0f}, {-0.1f, 0.07f}, {-0.05f, 0.21f}, {0.05f, 0.21f}, {0.1f, 0.07f}, {0.11f, 0.0f}}};
    mesh.add_lathe(vec3{0.0f}, right_axis, tyre_m, 20, wire);
    mesh.add_lathe(vec3{0.0f}, right_axis, disc_m, 12, aluminium);
    for (int chevron = 0; chevron < 18; ++chevron) {
        const glm::quat turn = to_rotation({.pitch_deg = 20.0 * chevron});
        const auto at = [&](float right_m, float forward_m) {
            return turn * vec3{right_m, forward_m, 0.407f};
        };
        mesh.add_face(std::array{at(-0.08f, -0.05f), at(0.0f, 0.0f), at(0.0f, 0.05f), at(-0.08f, 0.0f)},
                      aluminium);
        mesh.add_face(std::array{at(0.0f, 0.0f), at(0.08f, -0.05f), at(0.08f, 0.0f), at(0.0f, 0.05f)},
                      aluminium);
    }
    return mesh;
}

Mesh fender() {
    std::vector<std::vector<vec3>> rings_m;
    for (int degrees = -80; degrees <= 80; degrees += 16) {
        const glm::quat turn = to_rotation({.pitch_deg = static_cast<double>(degrees)});
        std::vector<vec3>& ring_m = rings_m.emplace_back();
        for (const vec2 point_m :
             {vec2{-0.14f, 0.43f}, {0.0f, 0.46f}, {0.14f, 0.43f}, {0.11f, 0.48f}, {-0.11f, 0.48f}})
            ring_m.push_back(turn * vec3{point_m.x, 0.0f, point_m.y});
    }
    Mesh mesh;
    mesh.add_skin(rings_m, std::vector(rings_m.size(), std::vector(5, fibreglass)));
    return mesh;
}

}  // namespace

Pose rover_console_pose() {
    return {{-0.17, 0.6, 0.73}, to_rotation({.heading_deg = 11.0, .pitch_deg = -22.0})};
}

Node rover_figure(const RoverSpec& spec, std::span<const WheelStance> wheels, SeenFrom from) {
    return rover_figure(spec, wheels, from, {});
}

Node rover_figure(const RoverSpec& spec, std::span<const WheelStance> wheels, SeenFrom from,
                  const RoverFittings& fittings) {
    static const auto chassis_part = vehicle_part({.fine = chassis(), .crumpled = true});
    static const auto driver_part = vehicle_part({.fine = driver(SeenFrom::outside), .crumpled = true});
    static const auto seated_part = vehicle_part({.fine = driver(SeenFrom::cockpit), .crumpled = true});
    static const auto idle_hand_part = vehicle_part({hand_controller(0.0, 0.0)});
    static const auto wheel_part = vehicle_part({wheel()});
    static const auto fender_part = vehicle_part({.fine = fender(), .crumpled = true});

    const Placement whole{dvec3{0.0}, to_rotation({}), spec.scale()};
    const double wheel_scale = spec.wheel_radius_m / RoverSpec{}.wheel_radius_m;
    Parts parts{.solids = {{chassis_part, whole}}};
    const bool outside = from == SeenFrom::outside;
    parts.solids.push_back({outside ? driver_part : seated_part, whole});
    parts.solids.push_back(
        {outside ? idle_hand_part : vehicle_part({hand_controller(fittings.throttle, fittings.steer)}),
         whole});
    if (fittings.instruments)
        parts.solids.push_back({fittings.instruments, whole.apply(Placement{rover_console_pose()})});
    if (fittings.spray) parts.solids.push_back({fittings.spray});
    for (const WheelStance& stance : wheels) {
        const glm::dquat steered = glm::angleAxis(-stance.steer_rad, up_axis);
        parts.solids.push_back({fender_part, {stance.hub_m, steered, wheel_scale}});
        parts.solids.push_back(
            {wheel_part,
             {stance.hub_m, steered * glm::angleAxis(-stance.turned_rad, right_axis), wheel_scale}});
    }
    Node node = bounded(std::move(parts));
    node.bound = {
        {0.0, 0.1, 0.35},
        2.35 * std::max(
                   {double{whole.scale}, wheel_scale,
                    spec.track_m /
                        RoverSpec{}.track_m})};  // tighter than one worked out, and steady as the parts move
    return node;
}

}  // namespace eyepoint
