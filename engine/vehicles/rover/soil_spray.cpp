#include "vehicles/rover/soil_spray.h"

#include "vehicles/rover/rover_looks.h"

namespace eyepoint {
namespace {

// A tetrahedron, whose corners' normals lean upward so that it is lit much as the ground is.
void add_grain(Mesh& mesh, vec3 middle_m, float size_m, float brightness) {
    constexpr std::array<vec3, 4> corners{
        {{1.0f, 1.0f, 1.0f}, {1.0f, -1.0f, -1.0f}, {-1.0f, 1.0f, -1.0f}, {-1.0f, -1.0f, 1.0f}}};
    const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
    for (const vec3 corner : corners)
        mesh.vertices.push_back({middle_m + 0.5f * size_m * corner,
                                 glm::normalize(corner + vec3{0.0f, 0.0f, 1.2f}),
                                 {brightness * vec3{0.15f, 0.146f, 0.138f}}});
    for (const std::uint32_t corner : {0, 1, 2, 0, 3, 1, 0, 2, 3, 1, 3, 2})
        mesh.indices.push_back(first + corner);
    mesh.radius_m = std::max(mesh.radius_m, glm::length(middle_m) + size_m);
}

}  // namespace

dvec2 thrown_grain_m(double wheel_radius_m, double speed_m_s, double release_rad, double gravity_m_s2,
                     double age_s) {
    const double sine = std::sin(release_rad);
    const double cosine = std::cos(release_rad);
    return wheel_radius_m * dvec2{sine, 1.0 - cosine} + speed_m_s * age_s * dvec2{cosine, sine} -
           dvec2{0.0, 0.5 * gravity_m_s2 * square(age_s)};
}

// Grains are numbered by how far their wheel had turned, and the speed is taken to have been what it is now.
// So the spray needs no memory, and a replay has it too.
std::shared_ptr<const Model> soil_spray(const RoverSpec& spec, const VehicleMoment& now) {
    constexpr double fender_rad = 0.62;  // what leaves later than this is caught
    constexpr double grains_per_m = 55.0;
    constexpr double longest_m = 8.0;
    const double forward_m_s = now.body.to_body(now.body.velocity_m_s).y;
    const double speed_m_s = std::abs(forward_m_s);
    if (speed_m_s < 0.5) return nullptr;
    const double way = std::copysign(1.0, forward_m_s);
    const double trail_m =
        std::min(2.0 * square(speed_m_s) * std::sin(fender_rad) / now.gravity_m_s2 + 0.5, longest_m);
    Mesh mesh;
    for (std::size_t index = 0; index < 4; ++index) {
        const WheelJoints wheel = WheelJoints::of(now.joints, index);
        if (wheel.sinkage_m == 0.0) continue;
        const dvec3 foot_m = wheel_centre_m(spec, index) + (wheel.lift_m - spec.wheel_radius_m) * up_axis;
        const double rolled_m = way * std::clamp(wheel.turned_rad, -1e9, 1e9) * spec.wheel_radius_m;
        for (auto grain = std::llround(std::floor(rolled_m * grains_per_m));; --grain) {
            const double since_m = rolled_m - static_cast<double>(grain) / grains_per_m;
            if (since_m > trail_m) break;
            Random random{Seed{}.with(grain).with(static_cast<std::int64_t>(index))};
            const double release_rad = fender_rad * std::pow(random.unit(), 1.3);
            const dvec2 at_m = thrown_grain_m(spec.wheel_radius_m, speed_m_s, release_rad, now.gravity_m_s2,
                                              since_m / speed_m_s);
            const double aside_m = (random.unit() - 0.5) * (spec.wheel_width_m + 0.16 * since_m);
            const float size_m = random.between(0.01f, 0.03f);
            if (at_m[1] > 0.0)
                add_grain(mesh, foot_m + dvec3{aside_m, -way * at_m[0], at_m[1]}, size_m,
                          random.between(0.8f, 1.5f));
        }
    }
    // Under one half, so that depth, labels and rays pass through it.
    return mesh.indices.empty() ? nullptr
                                : std::make_shared<const Model>(Model{
                                      .fine = std::move(mesh), .label = Label::vehicle, .opacity = 0.49f});
}

}  // namespace eyepoint
