#include "vehicles/helicopter/looks/rotor_figure.h"

#include "core/lazy.h"

namespace eyepoint {
namespace {

using SharedModel = std::shared_ptr<const Model>;

constexpr Material hub_steel{{0.2f, 0.2f, 0.21f}, 0.5f};
constexpr Material blade_black{{0.018f, 0.018f, 0.02f}, 0.15f};
constexpr Material tip_yellow{{0.6f, 0.45f, 0.03f}};
constexpr float blade_root_m = 0.85f;
constexpr float tip_band_m = 0.34f;
constexpr float main_tip_m = 5.486f;
constexpr float tail_tip_m = 0.945f;

Mesh main_hub() {
    Mesh mesh;
    constexpr std::array<vec2, 4> hub_m{{{-0.08f, 0.0f}, {-0.06f, 0.3f}, {0.06f, 0.28f}, {0.16f, 0.0f}}};
    mesh.add_lathe(vec3{0.0f}, up_axis, hub_m, 10, hub_steel);
    return mesh;
}

// At rest they droop. Each ends at its own radius, and hangs from where it broke if that is short of the tip.
Mesh main_blades(const std::array<float, 4>& ends_m) {
    Mesh mesh;
    for (double heading_deg = 0.0; const float end_m : ends_m) {
        const bool whole = end_m == main_tip_m;
        const Pose blade{.rotation = to_rotation({heading_deg += 90.0, whole ? -0.8 : -3.0 * end_m})};
        const float black_to_m = whole ? end_m - tip_band_m : end_m;
        mesh.add_box(blade.apply(Pose{{0.0, 0.55, 0.0}}), {0.1f, 0.7f, 0.07f}, hub_steel);
        mesh.add_box(blade.apply(Pose{{0.0, 0.5 * (blade_root_m + black_to_m), 0.0}}),
                     {0.31f, black_to_m - blade_root_m, 0.03f}, blade_black);
        if (whole)
            mesh.add_box(blade.apply(Pose{{0.0, end_m - 0.5 * tip_band_m, 0.0}}), {0.31f, tip_band_m, 0.03f},
                         tip_yellow);
        else
            mesh.add_box(blade.apply(Pose{{0.05, end_m + 0.12, -0.14}, to_rotation({15.0, -48.0, 20.0})}),
                         {0.16f, 0.45f, 0.025f}, {{0.3f, 0.27f, 0.2f}});
    }
    return mesh;
}

Mesh tail_blades(float across_m) {
    Mesh mesh;
    mesh.add_tube({-0.34f, 0.0f, 0.0f}, {0.0f, 0.0f, 0.0f}, 0.05f, hub_steel);
    mesh.add_box({{-0.3, 0.0, 0.0}}, {0.02f, 0.17f, across_m}, blade_black);
    return mesh;
}

// A cone about the z axis, as dark at each point as the blades cover it during a glance. That is most where
// they have just been, and near the hub, where they move least. The vertices' opacities have a mean of
// about 1.
Model blurred_disc(int blades, float tip_m, double coning_deg, float opacity) {
    constexpr int spokes = 48;
    constexpr std::array<vec2, 6> radius_and_cover{
        {{0.06f, 2.2f}, {0.2f, 2.0f}, {0.55f, 1.05f}, {0.93f, 0.8f}, {0.945f, 1.5f}, {1.0f, 1.3f}}};
    Mesh mesh{.radius_m = 1.02f * tip_m};
    for (std::uint32_t ring = 0; const vec2 band : radius_and_cover) {
        for (std::uint32_t spoke = 0; spoke < spokes; ++spoke) {
            const vec2 way{toward(-360.0 * spoke / spokes)};
            const float since =
                glm::fract(-static_cast<float>(spoke * blades) / spokes);  // in the time between blades
            const float radius_m = band[0] * tip_m;
            mesh.vertices.push_back(
                {{radius_m * way, radius_m * std::tan(glm::radians(coning_deg))},
                 up_axis,
                 band[0] > 0.94f ? Material{0.55f * tip_yellow.albedo} : Material{vec3{0.02f}}});
            mesh.extras.push_back(
                {.alpha = band[1] * (0.3f + 2.6f * ease(0.0f, 0.12f, since) * ease(0.62f, 0.1f, since))});
            if (ring == 0) continue;
            const std::uint32_t own = ring * spokes + spoke;
            const std::uint32_t next = ring * spokes + (spoke + 1) % spokes;
            mesh.indices.insert(mesh.indices.end(),
                                {own - spokes, own, next, own - spokes, next, next - spokes});
        }
        ++ring;
    }
    return {.fine = std::move(mesh), .opacity = opacity, .two_sided = true};
}

// In whole degrees of coning, and in thirds of its full strength.
const SharedModel& main_blur(double coning_deg, int thirds) {
    static std::array<std::array<Lazy<SharedModel>, 9>, 3> discs;
    const long cone_deg = std::lround(std::clamp(coning_deg, 0.0, 8.0));
    return discs.at(thirds - 1).at(cone_deg).get([&] {
        return vehicle_part(
            blurred_disc(4, main_tip_m, static_cast<double>(cone_deg), 0.085f * static_cast<float>(thirds)));
    });
}

}  // namespace

void add_rotors(Parts& parts, const HelicopterStance& stance) {
    static const SharedModel hub = vehicle_part({main_hub()});
    static const SharedModel whole =
        vehicle_part({main_blades({main_tip_m, main_tip_m, main_tip_m, main_tip_m})});
    static const SharedModel broken = vehicle_part({main_blades({1.5f, 2.9f, 1.1f, 2.1f})});
    static const SharedModel tail = vehicle_part({tail_blades(2.0f * tail_tip_m)});
    static const SharedModel tail_stump = vehicle_part({tail_blades(0.4f)});
    static const SharedModel tail_blur = vehicle_part(blurred_disc(2, tail_tip_m, 0.0, 0.13f));

    const double share = stance.turning ? stance.rotor_share : 0.0;
    parts.solids.push_back({hub, stance.main_hub});
    parts.solids.push_back({stance.broken || share > 0.25 ? tail_stump : tail, stance.tail_hub});
    if (share < 0.55) parts.solids.push_back({stance.broken ? broken : whole, stance.main_hub});
    if (share <= 0.25) return;
    parts.solids.push_back({main_blur(stance.coning_deg, share < 0.4    ? 1
                                                         : share < 0.55 ? 2
                                                                        : 3),
                            stance.main_hub});
    parts.solids.push_back(
        {tail_blur, stance.tail_hub.apply(Placement{{-0.3, 0.0, 0.0}, to_rotation({.roll_deg = 90.0})})});
}

const SharedModel& blade_fragment() {
    static const SharedModel fragment = [] {
        Mesh mesh;
        mesh.add_box({}, {0.31f, 1.5f, 0.03f}, blade_black);
        mesh.add_box({{0.0, 0.9, 0.0}}, {0.31f, 0.3f, 0.03f}, tip_yellow);
        return vehicle_part({mesh});
    }();
    return fragment;
}

}  // namespace eyepoint
