#include "vehicles/helicopter/looks/airframe.h"

#include <algorithm>
#include <array>
#include <bit>
#include <map>

namespace eyepoint {
namespace {

constexpr Material red{{0.42f, 0.018f, 0.014f}, 0.7f};
constexpr Material white{{0.62f, 0.62f, 0.6f}, 0.6f};
constexpr Material glass{{0.006f, 0.012f, 0.018f}, 1.0f};
constexpr Material steel{{0.2f, 0.2f, 0.21f}, 0.5f};
constexpr Material black{{0.018f, 0.018f, 0.02f}, 0.15f};
constexpr Material lining{{0.15f, 0.15f, 0.145f}};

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

Material fuselage_paint(float forward_m, float height) {
    const bool side_window =
        (forward_m == -0.35f || forward_m == 0.45f || forward_m == 1.27f) && height > 0.0f && height < 0.75f;
    const bool windscreen = (forward_m == 1.93f || forward_m == 2.35f) && height > 0.2f;
    const bool chin_window = (forward_m == 2.35f || forward_m == 2.8f) && height < -0.4f && height > -0.9f;
    if (side_window || windscreen || chin_window) return glass;
    return (height < -0.2f && height > -0.6f) || forward_m == -5.0f ? white : red;
}

// The triangles of the fuselage whose first corner passes a test.
template <class Wanted>
Mesh fuselage_where(const Wanted& wanted) {
    Mesh whole;
    add_body(whole, fuselage, fuselage_paint);
    Mesh part{.radius_m = whole.radius_m};
    std::map<std::uint32_t, std::uint32_t> new_index;
    for (std::size_t i = 0; i < whole.indices.size(); ++i) {
        if (!wanted(whole.vertices[whole.indices[i - i % 3]])) continue;
        const auto [entry, is_new] = new_index.try_emplace(whole.indices[i], part.vertices.size());
        if (is_new) part.vertices.push_back(whole.vertices[whole.indices[i]]);
        part.indices.push_back(entry->second);
    }
    return part;
}

}  // namespace

Mesh glazing_mesh() {
    return fuselage_where([](const MeshVertex& corner) { return corner.material == glass; });
}

Mesh lining_mesh() {
    constexpr float rear_m = -0.8f;
    constexpr float floor_m = -0.88f;
    Mesh mesh = fuselage_where(
        [](const MeshVertex& corner) { return corner.material != glass && corner.position_m.y >= rear_m; });
    std::ranges::reverse(mesh.indices);
    std::vector<vec3> wall_m;
    for (MeshVertex& vertex : mesh.vertices) {
        vertex.normal = -vertex.normal;
        vertex.material = {lining.albedo * (vertex.position_m.y > 2.4f ? 0.25f : 1.0f)};
        if (vertex.position_m.y == rear_m && std::ranges::count(wall_m, vertex.position_m) == 0)
            wall_m.push_back(vertex.position_m);
    }
    std::ranges::sort(wall_m, {}, [](vec3 point_m) { return std::atan2(point_m.x, point_m.z); });
    mesh.add_face(wall_m, lining);
    mesh.add_face(std::array<vec3, 6>{{{-0.64f, rear_m, floor_m},
                                       {0.64f, rear_m, floor_m},
                                       {0.6f, 1.9f, floor_m},
                                       {0.42f, 2.62f, floor_m},
                                       {-0.42f, 2.62f, floor_m},
                                       {-0.6f, 1.9f, floor_m}}},
                  {{0.035f, 0.036f, 0.04f}});
    return mesh;
}

// An edge that only one triangle of glass has is the edge of a window.
void add_window_frames(Mesh& mesh) {
    constexpr Material rubber{{0.02f, 0.02f, 0.022f}};
    const Mesh panes = glazing_mesh();
    using Point = std::array<float, 3>;
    const auto point = [&](std::size_t i) {
        return std::bit_cast<Point>(panes.vertices[panes.indices[i]].position_m);
    };
    std::map<std::pair<Point, Point>, int> uses;
    for (std::size_t i = 0; i < panes.indices.size(); ++i)
        ++uses[std::minmax({point(i), point(i - i % 3 + (i + 1) % 3)})];
    for (const auto& [ends, count] : uses) {
        const auto from_m = std::bit_cast<vec3>(ends.first);
        const auto to_m = std::bit_cast<vec3>(ends.second);
        const vec3 overlap_m = 0.005f * glm::normalize(to_m - from_m);
        const bool centre_post = from_m.x == 0.0f && to_m.x == 0.0f;
        if (count == 1 || centre_post)
            mesh.add_tube(from_m - overlap_m, to_m + overlap_m, count == 1 ? 0.013f : 0.007f, rubber, 5);
    }
}

Mesh airframe_mesh() {
    Mesh mesh = fuselage_where([](const MeshVertex& corner) { return corner.material != glass; });
    add_body(mesh, cowling,
             [](float, float height) { return height < -0.5f ? lining : white; });  // it hangs into the cabin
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

}  // namespace eyepoint
