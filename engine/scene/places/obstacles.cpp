#include "scene/places/obstacles.h"

#include "scene/places/strands.h"

namespace eyepoint {
namespace {

constexpr vec3 galvanised{0.15f, 0.16f, 0.17f};

struct Support {
    std::shared_ptr<const Model> model;  // its line runs along y
    std::vector<vec3> clamps_m;          // where conductors hang
    float conductor_radius_m;
    double longest_span_m;
    double catenary_m;  // tension over weight for each metre
    double seen_within_m;
};

// Of the Danube pattern: two conductors on each lower arm, one on each upper, and an earth wire on top.
Support pylon() {
    Strands steel{galvanised};
    steel.add_lattice({-2.0f, 3.3f}, {21.0f, 1.0f}, 5, 0.11f);
    steel.add_lattice({21.0f, 1.0f}, {35.0f, 0.1f}, 5, 0.09f);
    std::vector<vec3> clamps_m{{0.0f, 0.0f, 35.0f}};
    for (const float side : {-1.0f, 1.0f}) {
        for (const vec2 tip_m : {vec2{9.0f, 22.0f}, vec2{6.5f, 28.5f}})
            for (const vec2 root_m : {vec2{-0.8f, 0.0f}, vec2{0.8f, 0.0f}, vec2{0.0f, 2.0f}})
                steel.add({0.7f * side, root_m.x, tip_m.y + root_m.y}, {side * tip_m.x, 0.0f, tip_m.y},
                          0.07f);
        for (const vec2 top_m : {vec2{9.0f, 22.0f}, vec2{4.8f, 22.0f}, vec2{6.5f, 28.5f}}) {
            clamps_m.emplace_back(side * top_m.x, 0.0f, top_m.y - 2.0f);
            steel.add(clamps_m.back(), clamps_m.back() + vec3{0.0f, 0.0f, 2.0f}, 0.1f);
        }
    }
    return {std::move(steel).model(Label::structure), clamps_m, 0.025f, 650.0, 1600.0, 2500.0};
}

Support pole() {
    Strands wood{{0.09f, 0.07f, 0.05f}};
    wood.add({0.0f, 0.0f, -1.0f}, {0.0f, 0.0f, 10.0f}, 0.14f);
    wood.add({-1.3f, 0.0f, 9.4f}, {1.3f, 0.0f, 9.4f}, 0.07f);
    return {std::move(wood).model(Label::structure),
            {{-1.2f, 0.0f, 9.5f}, {0.0f, 0.0f, 10.0f}, {1.2f, 0.0f, 9.5f}},
            0.01f,
            160.0,
            900.0,
            900.0};
}

// A parabola, which a taut catenary all but is. It is drawn tighter where it would hang too near the ground.
Solid span_between(const Support& kind, const Pose& from, const Pose& to, const Terrain& terrain) {
    constexpr int steps = 14;
    constexpr double least_clearance_m = 7.0;
    double sag_m = square(glm::distance(from.position_m, to.position_m)) / (8.0 * kind.catenary_m);
    const auto sag_share = [](int step) { return 4.0 * step * (steps - step) / square(steps); };
    for (int step = 1; step < steps; ++step) {
        const dvec3 under_m = glm::mix(from.position_m, to.position_m, 1.0 * step / steps);
        const double room_m = under_m.z +
                              std::ranges::min(kind.clamps_m, {}, [](vec3 at_m) { return at_m.z; }).z -
                              terrain.height_m(Place{under_m});
        sag_m = std::clamp((room_m - least_clearance_m) / sag_share(step), 0.3 * sag_m, sag_m);
    }
    const dvec3 middle_m = 0.5 * (from.position_m + to.position_m);
    Strands conductors{{0.05f, 0.05f, 0.055f}};
    for (const vec3 clamp_m : kind.clamps_m) {
        std::array<vec3, steps + 1> points_m{};
        for (int step = 0; vec3 & point_m : points_m) {
            point_m = glm::mix(from.apply(dvec3{clamp_m}), to.apply(dvec3{clamp_m}), 1.0 * step / steps) -
                      sag_m * sag_share(step) * up_axis - middle_m;
            ++step;
        }
        conductors.add(points_m, kind.conductor_radius_m);
    }
    return {std::move(conductors).model(Label::wire), middle_m};
}

// Its hub is 1 m up, and it faces along y.
SharedNode unit_turbine() {
    constexpr Material white{{0.5f, 0.51f, 0.52f}};
    Mesh tower;
    tower.add_lathe({0.0f, 0.0f, -0.03f}, up_axis, std::array<vec2, 2>{{{0.0f, 0.026f}, {1.02f, 0.014f}}}, 10,
                    white);
    Mesh nacelle;
    nacelle.add_lathe({0.0f, -0.07f, 0.0f}, forward_axis,
                      std::array<vec2, 5>{
                          {{0.0f, 0.0f}, {0.01f, 0.018f}, {0.09f, 0.022f}, {0.12f, 0.014f}, {0.135f, 0.0f}}},
                      8, white);
    Mesh blade;
    blade.add_lathe(vec3{0.0f}, up_axis,
                    std::array<vec2, 4>{{{0.0f, 0.008f}, {0.08f, 0.017f}, {0.42f, 0.004f}, {0.43f, 0.0f}}}, 4,
                    white);
    const auto model_of = [](Mesh mesh) {
        return std::make_shared<const Model>(Model{.fine = std::move(mesh)});
    };
    Parts rotor{.traits = shared(Traits{.joint = Joint{.axis = forward_axis, .spin_deg_s = 80.0}})};
    const auto blade_model = model_of(std::move(blade));
    for (const double roll_deg : {0.0, 120.0, 240.0})
        rotor.solids.push_back({blade_model, {dvec3{0.0}, to_rotation({.roll_deg = roll_deg})}});
    return shared(bounded(
        {.pointers = {{shared(bounded(std::move(rotor))), dvec3{0.0, 0.045, 1.0}}},
         .solids = {{model_of(std::move(tower))}, {model_of(std::move(nacelle)), dvec3{0.0, 0.0, 1.0}}},
         .traits = shared(Traits{.name = "wind turbine"})}));
}

}  // namespace

void add_power_line(const PowerLine& line, const Terrain& terrain, Parts& parts) {
    static const std::array kinds{pole(), pylon()};
    const Support& kind = kinds[line.on_pylons ? 1 : 0];
    const Line places = subdivided(line.supports, kind.longest_span_m);
    Parts whole{.traits = shared(Traits{.range_m = kind.seen_within_m})};
    Pose last;
    for (std::size_t i = 0; i < places.size(); ++i) {
        const dvec2 way = places[std::min(i + 1, places.size() - 1)] - places[i - (i > 0 ? 1 : 0)];
        const Pose foot{{places[i], terrain.height_m(places[i])}, to_rotation({heading_along_deg(way)})};
        whole.solids.push_back({kind.model, foot});
        if (i > 0) whole.solids.push_back(span_between(kind, last, foot, terrain));
        last = foot;
    }
    parts.pointers.push_back({shared(organised(std::move(whole)))});
}

void add_mast(const Mast& mast, double heading_deg, const Terrain& terrain, Parts& parts) {
    const dvec3 foot_m{mast.place, terrain.height_m(mast.place)};
    const auto height_m = static_cast<float>(mast.height_m);
    if (mast.kind == MastKind::wind_turbine) {
        static const SharedNode turbine = unit_turbine();
        parts.pointers.push_back({turbine, {foot_m, to_rotation({heading_deg}), mast.height_m}});
    } else if (mast.kind == MastKind::lattice) {
        Strands steel{galvanised};
        steel.add_lattice({-1.0f, 0.5f + 0.03f * height_m}, {height_m, 0.3f}, 12, 0.06f + 0.001f * height_m);
        parts.solids.push_back({std::move(steel).model(Label::structure), foot_m});
    } else {
        Mesh shaft;
        const float radius_m = 0.6f + 0.03f * height_m;
        shaft.add_lathe(
            vec3{0.0f}, up_axis,
            std::array<vec2, 3>{{{-2.0f, radius_m}, {height_m, 0.7f * radius_m}, {height_m, 0.0f}}}, 10,
            {{0.27f, 0.24f, 0.21f}});
        parts.solids.push_back({std::make_shared<const Model>(Model{.fine = std::move(shaft)}), foot_m});
    }
}

}  // namespace eyepoint
