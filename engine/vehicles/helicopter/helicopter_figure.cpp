#include "vehicles/helicopter/helicopter_figure.h"

namespace eyepoint {
namespace {

constexpr Material red{{0.42f, 0.018f, 0.014f}, 0.7f};
constexpr Material white{{0.62f, 0.62f, 0.6f}, 0.6f};
constexpr Material glass{{0.006f, 0.012f, 0.018f}, 1.0f};
constexpr Material steel{{0.2f, 0.2f, 0.21f}, 0.5f};
constexpr Material black{{0.018f, 0.018f, 0.02f}, 0.15f};

// A cross-section of a streamlined body, between a circle and a square.
struct Station {
    float forward_m;
    float half_width_m;
    float belly_m;
    float roof_m;
};

constexpr int ring_points = 28;

// paint(forward_m, height) chooses each patch's material; height runs from -1 at the belly to 1 at the roof.
template <class Paint>
void add_body(Mesh& mesh, std::span<const Station> stations, const Paint& paint) {
    const auto boxy = [](float value) { return std::copysign(std::pow(std::abs(value), 0.72f), value); };
    std::vector<std::vector<vec3>> rings_m;
    std::vector<std::vector<Material>> materials;
    for (const Station& station : stations) {
        rings_m.emplace_back();
        materials.emplace_back();
        for (int point = 0; point < ring_points; ++point) {
            const float turn = two_pi_f * static_cast<float>(point) / ring_points;
            rings_m.back().emplace_back(
                station.half_width_m * boxy(std::sin(turn)), station.forward_m,
                glm::mix(station.belly_m, station.roof_m, 0.5f + 0.5f * boxy(std::cos(turn))));
            materials.back().push_back(
                paint(station.forward_m, std::cos(turn + 0.5f * two_pi_f / ring_points)));
        }
    }
    mesh.add_skin(rings_m, materials);
}

// A thin tapered aerofoil from one chord to another. Each is its leading edge and its length.
void add_wing(Mesh& mesh, vec3 root_m, float root_chord_m, vec3 tip_m, float tip_chord_m,
              const Material& material) {
    const vec3 aft{0.0f, -1.0f, 0.0f};
    const vec3 thick = 0.06f * glm::normalize(glm::cross(tip_m - root_m, aft));
    const auto section = [&](vec3 edge_m, float chord_m, float thickness) {
        // Points close to each edge keep its rounding from spreading over the flat sides.
        constexpr std::array<vec2, 8> aerofoil{{{0.0f, 0.0f},
                                                {0.07f, -0.65f},
                                                {0.3f, -1.0f},
                                                {0.96f, -0.12f},
                                                {1.0f, 0.0f},
                                                {0.96f, 0.12f},
                                                {0.3f, 1.0f},
                                                {0.07f, 0.65f}}};
        std::vector<vec3> ring_m(aerofoil.size());
        std::ranges::transform(aerofoil, ring_m.begin(), [&](vec2 at) {
            return edge_m + chord_m * (at.x * aft + at.y * thickness * thick);
        });
        return ring_m;
    };
    const std::array rings_m{section(root_m, root_chord_m, 1.0f), section(tip_m, tip_chord_m, 1.0f),
                             section(glm::mix(root_m, tip_m, 1.01f), tip_chord_m, 0.01f)};
    mesh.add_skin(rings_m, std::vector(2, std::vector(rings_m[0].size(), material)));
}

void add_wheel(Mesh& mesh, vec3 axle_m, vec3 strut_top_m) {
    constexpr std::array<vec2, 6> tyre_m{
        {{-0.07f, 0.0f}, {-0.07f, 0.15f}, {-0.04f, 0.2f}, {0.04f, 0.2f}, {0.07f, 0.15f}, {0.07f, 0.0f}}};
    mesh.add_lathe(axle_m, right_axis, tyre_m, 12, black);
    mesh.add_tube(axle_m, strut_top_m, 0.04f, steel);
}

Mesh airframe() {
    // clang-format off
    constexpr std::array<Station, 21> fuselage{{
        {-6.95f, 0.01f, 0.50f, 0.52f},  {-6.7f, 0.11f, 0.36f, 0.64f},   {-5.0f, 0.19f, 0.13f, 0.60f},   {-4.4f, 0.22f, 0.04f, 0.59f},
        {-3.2f, 0.31f, -0.17f, 0.58f},  {-2.4f, 0.48f, -0.52f, 0.58f},  {-1.6f, 0.70f, -0.92f, 0.58f},  {-0.8f, 0.80f, -1.08f, 0.58f},
        {-0.35f, 0.81f, -1.1f, 0.58f},  {0.35f, 0.81f, -1.1f, 0.58f},   {0.45f, 0.81f, -1.1f, 0.58f},   {1.15f, 0.80f, -1.1f, 0.56f},
        {1.27f, 0.79f, -1.1f, 0.55f},   {1.85f, 0.76f, -1.09f, 0.46f},  {1.93f, 0.75f, -1.09f, 0.43f},  {2.35f, 0.69f, -1.07f, 0.17f},
        {2.8f, 0.59f, -1.04f, -0.2f},   {3.3f, 0.44f, -0.98f, -0.39f},  {3.7f, 0.26f, -0.9f, -0.54f},   {3.9f, 0.11f, -0.82f, -0.65f},
        {3.96f, 0.01f, -0.75f, -0.73f}}};
    constexpr std::array<Station, 7> cowling{{
        {-2.9f, 0.02f, 0.5f, 0.56f}, {-2.2f, 0.42f, 0.3f, 0.86f}, {-1.4f, 0.6f, 0.2f, 1.04f}, {-0.4f, 0.56f, 0.2f, 1.1f},
        {0.4f, 0.44f, 0.3f, 1.04f},  {1.0f, 0.3f, 0.4f, 0.78f},   {1.4f, 0.02f, 0.48f, 0.52f}}};
    // clang-format on
    Mesh mesh;
    add_body(mesh, fuselage, [](float forward_m, float height) {
        const bool side_window = forward_m == -0.35f || forward_m == 0.45f || forward_m == 1.27f;
        const bool windscreen = forward_m == 1.93f || forward_m == 2.35f;
        if ((side_window && height > 0.0f && height < 0.75f) || (windscreen && height > 0.2f)) return glass;
        return (height < -0.2f && height > -0.6f) || forward_m == -5.0f ? white : red;
    });
    add_body(mesh, cowling, [](float, float) { return white; });
    mesh.add_tube({0.0f, -0.05f, 1.0f}, {0.0f, 0.01f, 1.5f}, 0.09f, steel);
    add_wing(mesh, {0.0f, -5.75f, 0.5f}, 0.95f, {0.0f, -6.7f, 1.95f}, 0.45f, red);
    add_wing(mesh, {0.0f, -5.95f, 0.4f}, 0.7f, {0.0f, -6.45f, -0.3f}, 0.35f, red);
    add_wheel(mesh, {0.0f, 2.36f, -1.34f}, {0.0f, 2.45f, -0.9f});
    for (const float side : {-1.0f, 1.0f}) {
        add_wing(mesh, {0.0f, -4.7f, 0.39f}, 0.6f, {side * 1.4f, -4.85f, 0.39f}, 0.38f, white);
        add_wheel(mesh, {side * 1.07f, -1.38f, -1.34f}, {side * 0.62f, -1.3f, -0.5f});
        constexpr std::array<vec2, 4> exhaust_m{{{0.0f, 0.15f}, {0.6f, 0.14f}, {0.6f, 0.12f}, {0.3f, 0.0f}}};
        mesh.add_lathe({side * 0.3f, -1.85f, 0.72f}, {side * 0.3f, -1.0f, 0.25f}, exhaust_m, 10, black);
    }
    return mesh;
}

// What the pilot sees of it: the glare shield and the windscreen's frame.
Mesh cockpit() {
    constexpr Material trim{{0.03f, 0.032f, 0.036f}, 0.05f};
    constexpr std::array<Station, 4> shield{{{2.42f, 0.01f, -0.5f, -0.48f},
                                             {2.43f, 0.6f, -0.75f, -0.27f},
                                             {2.6f, 0.58f, -0.75f, -0.27f},
                                             {2.8f, 0.4f, -0.75f, -0.4f}}};
    Mesh mesh;
    add_body(mesh, shield, [&](float, float) { return trim; });
    for (const float side : {-1.0f, 0.0f, 1.0f}) {
        const vec3 knee_m{side * 0.68f, 2.42f - 0.1f * std::abs(side), 0.1f};
        const float radius_m = side == 0.0f ? 0.006f : 0.011f;
        mesh.add_tube({side * 0.58f, 2.72f, -0.4f}, knee_m, radius_m, trim);
        mesh.add_tube(knee_m, {side * 0.55f, 1.9f, 0.42f}, radius_m, trim);
    }
    return mesh;
}

Mesh main_blades() {
    Mesh mesh;
    constexpr std::array<vec2, 4> hub_m{{{-0.08f, 0.0f}, {-0.06f, 0.3f}, {0.06f, 0.28f}, {0.16f, 0.0f}}};
    mesh.add_lathe(vec3{0.0f}, up_axis, hub_m, 10, steel);
    for (const double heading_deg : {0.0, 90.0, 180.0, 270.0}) {
        const Pose blade{.rotation = to_rotation({.heading_deg = heading_deg, .pitch_deg = 2.5})};
        mesh.add_box(blade.apply(Pose{{0.0, 0.55, 0.0}}), {0.1f, 0.7f, 0.07f}, steel);
        mesh.add_box(blade.apply(Pose{{0.0, 3.0, 0.0}}), {0.31f, 4.3f, 0.03f}, black);
        mesh.add_box(blade.apply(Pose{{0.0, 5.32, 0.0}}), {0.31f, 0.34f, 0.03f}, {{0.6f, 0.45f, 0.03f}});
    }
    return mesh;
}

Mesh tail_blades() {
    Mesh mesh;
    mesh.add_tube({-0.34f, 0.0f, 0.0f}, {0.0f, 0.0f, 0.0f}, 0.05f, steel);
    mesh.add_box({{-0.3, 0.0, 0.0}}, {0.02f, 0.17f, 1.89f}, black);
    return mesh;
}

Mesh blur() {
    Mesh mesh;
    for (const float side : {-1.0f, 1.0f}) {
        const std::array<vec2, 2> cone_m{{{side * 0.24f, 5.486f}, {0.0f, 0.3f}}};
        mesh.add_lathe(vec3{0.0f}, vec3{0.0f, 0.0f, side}, cone_m, 40, {{0.03f, 0.03f, 0.03f}});
    }
    return mesh;
}

}  // namespace

Node helicopter_figure(const HelicopterStance& stance) {
    static const auto airframe_part = vehicle_part({airframe()});
    static const auto cockpit_part = vehicle_part({cockpit()});
    static const auto main_part = vehicle_part({main_blades()});
    static const auto tail_part = vehicle_part({tail_blades()});
    static const auto blur_part = vehicle_part({.fine = blur(), .opacity = 0.09f});

    Parts parts{.solids = {{airframe_part}, {tail_part, stance.tail_hub}}};
    // Blades that strobed past the windscreen would be tiring, and the eye sees only their blur.
    parts.solids.push_back(stance.from == SeenFrom::cockpit ? Solid{cockpit_part}
                                                            : Solid{main_part, stance.main_hub});
    if (stance.turning) parts.solids.push_back({blur_part, stance.main_hub});
    Node node = bounded(std::move(parts));
    node.bound = {{0.0, -1.0, 0.4},
                  6.8 * std::max(stance.main_hub.scale,
                                 1.0f)};  // tighter than one worked out, and steady as the parts move
    return node;
}

}  // namespace eyepoint
