#include "vehicles/rover/rover_shell.h"

#include "vehicles/rover/robot_figure.h"
#include "vehicles/rover/rover_looks.h"

namespace eyepoint {
namespace {

constexpr Sphere rover_dish{{0.47, 1.46, 1.42}, 0.3};

}  // namespace

Shell rover_shell(const RoverSpec& spec) {
    const double scale = spec.scale();
    std::vector<Capsule> capsules;
    if (!spec.is_crewed()) {
        const dvec3 half_m = 0.5 * robot_body_m(spec);
        const dvec2 inner_m = glm::max(dvec2{half_m} - half_m.z, 0.0);
        for (const double right : {-1.0, 0.0, 1.0})
            capsules.push_back(
                {{right * inner_m.x, -inner_m.y, 0.0}, {right * inner_m.x, inner_m.y, 0.0}, half_m.z});
        const dvec3 head_m = robot_head_m(spec) - 0.06 * spec.wheelbase_m * forward_axis;
        capsules.push_back({{0.0, head_m.y, 0.0}, head_m, 0.04 * spec.wheelbase_m});
        return Shell{std::move(capsules)};
    }
    const auto add = [&](const dvec3& from_m, const dvec3& to_m, double radius_m) {
        // The frame's springs meet low things first.
        const dvec3 least_m{-infinity, -infinity, scale * radius_m - 0.2 * spec.centre_height_m};
        capsules.push_back(
            {glm::max(scale * from_m, least_m), glm::max(scale * to_m, least_m), scale * radius_m});
    };
    const double side_m = 0.41 * spec.track_m / scale;
    for (const double way : {-1.0, 1.0}) {
        add({-side_m, 1.4 * way, 0.1}, {side_m, 1.4 * way, 0.1}, 0.15);               // front and back
        add({side_m * way, -1.4, 0.1}, {side_m * way, 1.4, 0.1}, 0.15);               // sides
        add({0.4 * side_m * way, -1.3, 0.12}, {0.4 * side_m * way, 1.3, 0.12}, 0.2);  // floor
        add({0.6 * way, -1.35, 0.5}, {0.6 * way, 0.45, 0.5}, 0.12);                   // seats and rack
    }
    add({-0.36, -0.3, 0.3}, {-0.36, -0.3, 0.82}, 0.25);  // the driver
    add({0.42, 1.42, 0.1}, {0.42, 1.42, 1.3}, 0.06);     // the mast
    add(rover_dish.centre_m, rover_dish.centre_m, rover_dish.radius_m);
    // A hub that went through something thin would be pushed out on the far side.
    for (std::size_t wheel = 0; wheel < 4; ++wheel)
        capsules.push_back(
            {wheel_centre_m(spec, wheel), wheel_centre_m(spec, wheel), 0.12 * spec.wheel_radius_m});
    return Shell{std::move(capsules)};
}

std::shared_ptr<const Bumper> rover_bumper(const RoverSpec& spec) {
    const double scale = spec.scale();
    const double radius_m = 0.5 * scale;
    const dvec2 half_m{std::max(0.5 * (spec.track_m + spec.wheel_width_m) - radius_m, 0.0), 1.15 * scale};
    Bumper bumper{{{scale * rover_dish.centre_m, 1.5 * scale * rover_dish.radius_m},
                   {scale * dvec3{-0.36, -0.3, 0.7}, 0.4 * scale}},
                  spec.mass_kg};
    if (!spec.is_crewed()) bumper.spheres = {{robot_head_m(spec), 0.12 * spec.wheelbase_m}};
    for (const double forward : {-1.0, -0.5, 0.0, 0.5, 1.0})
        for (const double right : {-1.0, 0.0, 1.0})
            bumper.spheres.push_back({{half_m * dvec2{right, forward}, 0.0}, radius_m});
    return std::make_shared<const Bumper>(std::move(bumper));
}

}  // namespace eyepoint
