#include "vehicles/helicopter/helicopter_shell.h"

namespace eyepoint {
namespace {

constexpr dvec3 tail_cone_m{0.0, -6.4, 0.4};
constexpr dvec3 fin_tip_m{0.0, -6.9, 1.7};
constexpr dvec3 rotor_head_m{0.0, 0.0, 1.3};

}  // namespace

// It lies a little within the spheres, so that they tell of a slow strike first.
Shell helicopter_shell() {
    std::vector<Capsule> capsules;
    for (std::size_t i = 1; i < fuselage_spheres.size(); ++i) {
        const Sphere& fore = fuselage_spheres[i - 1];
        const Sphere& aft = fuselage_spheres[i];
        capsules.push_back({fore.centre_m, aft.centre_m, 0.8 * std::min(fore.radius_m, aft.radius_m)});
    }
    capsules.push_back({fuselage_spheres.back().centre_m, tail_cone_m, 0.2});
    capsules.push_back({tail_cone_m, fin_tip_m, 0.1});
    capsules.push_back({dvec3{0.0}, rotor_head_m, 0.35});
    return Shell{std::move(capsules)};
}

std::shared_ptr<const Bumper> helicopter_bumper(const HelicopterSpec& spec) {
    Bumper bumper{{{tail_cone_m, 0.4}, {rotor_head_m, 0.4}, {{0.0, -5.6, 0.4}, 0.4}}, spec.mass_kg};
    for (std::size_t i = 0; i < fuselage_spheres.size(); ++i) {
        const Sphere& aft = fuselage_spheres[i];
        bumper.spheres.push_back(aft);
        if (i == 0) continue;
        const Sphere& fore = fuselage_spheres[i - 1];
        bumper.spheres.push_back(
            {0.5 * (fore.centre_m + aft.centre_m), 0.5 * (fore.radius_m + aft.radius_m)});
    }
    // The wheels and their legs, which are as low as a rover's frame.
    for (const dvec3& leg_m : {dvec3{0.0, 2.36, -1.0}, {-0.9, -1.38, -1.0}, {0.9, -1.38, -1.0}})
        bumper.spheres.push_back({leg_m, 0.4});
    return std::make_shared<const Bumper>(std::move(bumper));
}

std::vector<Sphere> helicopter_room(const HelicopterSpec& spec) {
    std::vector<Sphere> room = helicopter_bumper(spec)->spheres;
    room.push_back({spec.tail_rotor.hub_m(), spec.tail_rotor.radius_m});
    room.push_back({fin_tip_m, 0.3});

    // Rings of overlapping balls fill the main rotor's disc, and leave its tips room to flap by 4 degrees.
    constexpr int rings = 12;
    const Rotor& main = spec.main_rotor;
    const Pose disc{main.hub_m(), to_rotation({.pitch_deg = -glm::degrees(spec.shaft_tilt_rad)})};
    for (int ring = 1; ring <= rings; ++ring)
        for (int ball = 0; ball < 6 * ring; ++ball)
            room.push_back({disc.apply(dvec3{main.radius_m * ring / rings * toward(60.0 * ball / ring), 0.0}),
                            0.07 * main.radius_m});
    return room;
}

}  // namespace eyepoint
