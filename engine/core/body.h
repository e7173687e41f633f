// The Earth and the Moon: size, gravity, the curve of the ground, and the sun above it.
#pragma once

#include <array>
#include <string_view>

#include "core/frames.h"
#include "core/place.h"

namespace eyepoint {

enum class Body { earth, moon };
inline constexpr std::array<std::string_view, 2> body_names{"earth", "moon"};

[[nodiscard]] constexpr std::string_view name_of(Body body) {
    return body_names.at(static_cast<std::size_t>(body));
}
[[nodiscard]] constexpr double radius_m(Body body) { return body == Body::earth ? 6'371'000.0 : 1'737'400.0; }
[[nodiscard]] constexpr double gravity_m_s2(Body body) { return body == Body::earth ? 9.80665 : 1.624; }

// The datum as its osculating paraboloid. At 100 km on the Moon, the drop is within 0.1% of the sphere's.
// That will not do from orbit, so what lies far below an eye on the Moon is moved onto the true sphere.
struct Curvature {
    double per_m = 0.0;  // 1 / radius; 0 is a flat world

    bool has_orbit = false;

    // Below the eye: where the move onto the sphere begins, and where it is complete.
    // shaders/common/orbit.glsl has them too.
    static constexpr double sphere_from_m = 12'000.0;
    static constexpr double sphere_by_m = 30'000.0;

    [[nodiscard]] static Curvature of(Body body) { return {1.0 / radius_m(body), body == Body::moon}; }
    [[nodiscard]] double drop_m(double distance_m) const { return 0.5 * per_m * square(distance_m); }

    [[nodiscard]] double sphere_share(double below_eye_m) const {
        return has_orbit && below_eye_m > sphere_from_m ? ease(sphere_from_m, sphere_by_m, below_eye_m) : 0.0;
    }

    // Where a world position appears from an eye, in the eye's level frame.
    [[nodiscard]] dvec3 seen_from(const dvec3& eye_m, const dvec3& position_m) const {
        const dvec3 offset = position_m - eye_m;
        const dvec3 near_m{offset.x, offset.y,
                           offset.z - 0.5 * per_m * (square(offset.x) + square(offset.y))};
        const double share = sphere_share(-offset.z);
        if (share == 0.0) return near_m;
        const double arc_rad = glm::length(dvec2{offset}) * per_m + 1e-12;
        const double radii = 1.0 + position_m.z * per_m;
        return glm::mix(near_m,
                        dvec3{dvec2{offset} * (radii * std::sin(arc_rad) / arc_rad),
                              offset.z - 2.0 * radii * square(std::sin(0.5 * arc_rad)) / per_m},
                        share);
    }

    // The inverse.
    [[nodiscard]] dvec3 in_world(const dvec3& eye_m, const dvec3& seen_m) const {
        const double level_m = glm::length(dvec2{seen_m});
        dvec3 position_m = eye_m + seen_m + drop_m(level_m) * up_axis;
        if (sphere_share(-seen_m.z) == 0.0) return position_m;
        const double above_centre_m = 1.0 / per_m + eye_m.z + seen_m.z;
        const dvec3 on_sphere_m{
            dvec2{eye_m} + dvec2{seen_m} * (std::atan2(level_m, above_centre_m) / (per_m * level_m + 1e-300)),
            std::hypot(level_m, above_centre_m) - 1.0 / per_m};
        const double share = sphere_share(eye_m.z - on_sphere_m.z);
        position_m = glm::mix(position_m, on_sphere_m, share);
        for (int round = 0; round < 3 && share > 0.0 && share < 1.0; ++round) {
            const dvec3 short_m = seen_m - seen_from(eye_m, position_m);
            position_m += short_m + per_m * glm::dot(dvec2{short_m}, dvec2{seen_m}) * up_axis;
        }
        return position_m;
    }

    // Along the ground, to the horizon of an eye that is so high.
    [[nodiscard]] double horizon_m(double height_m) const {
        return std::acos(1.0 / (1.0 + std::max(height_m, 0.0) * per_m)) / per_m;
    }

    // Something large and rigid cannot follow the curve. It lies on the plane that touches the curve at its
    // nearest part: this gives the drop there as a x + b y + c, of offsets from the eye.
    [[nodiscard]] dvec3 rigid_drop_m(dvec2 centre_m, double radius_m) const {
        const dvec2 nearest_m = centre_m * std::max(1.0 - radius_m / glm::length(centre_m), 0.0);
        return {per_m * nearest_m, -drop_m(glm::length(nearest_m))};
    }
    bool operator==(const Curvature&) const = default;
};

inline constexpr double sun_radius_deg = 0.25;  // half of the 0.5 deg penumbra

struct Sun {
    double azimuth_deg = 135.0;
    double elevation_deg = 35.0;

    [[nodiscard]] static Sun along(const dvec3& direction) {
        return {glm::mod(heading_along_deg(direction), 360.0),
                glm::degrees(std::atan2(direction.z, std::hypot(direction.x, direction.y)))};
    }
    [[nodiscard]] dvec3 direction() const {
        const double elevation = glm::radians(elevation_deg);
        return {toward(azimuth_deg) * std::cos(elevation), std::sin(elevation)};
    }
    // A scene gives the sun at its origin. It stands higher for whoever has travelled toward it.
    [[nodiscard]] Sun at(Place place, Curvature curvature) const {
        return {azimuth_deg,
                elevation_deg + glm::degrees(glm::dot(place, toward(azimuth_deg)) * curvature.per_m)};
    }
    bool operator==(const Sun&) const = default;
};

}  // namespace eyepoint
