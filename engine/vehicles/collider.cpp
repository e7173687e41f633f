#include "vehicles/collider.h"

#include <fmt/format.h>
#include <glm/matrix.hpp>

namespace eyepoint {
namespace {

constexpr double shell_friction = 0.6;
constexpr std::string_view ground_name = "ground";

void keep_harder(std::optional<Impact>& hardest, const Impact& impact) {
    if (!hardest || impact.strike.speed_m_s > hardest->strike.speed_m_s) hardest = impact;
}

// Of two bumpers: a spring and damper at each pair of spheres that overlap. The pairs share one spring's
// force by their depths, so the step stays stable however many there are. Only the centres' velocities are
// damped, since those are what both vehicles know.
std::optional<Impact> add_bump(const Bumper& own, const RigidBody& body, const Figure& other, Loads& loads) {
    constexpr double natural_rad_s = 40.0;
    constexpr double damping_ratio = 0.7;
    constexpr double stroke_m = 0.05;  // past this only the damper grows, so that a deep overlap eases apart
    const double reduced_kg = own.mass_kg * other.bumper->mass_kg / (own.mass_kg + other.bumper->mass_kg);
    const double damping_n_s_m = 2.0 * damping_ratio * natural_rad_s * reduced_kg;
    const dvec3 closing_m_s = body.to_body(other.velocity_m_s - body.velocity_m_s);
    double own_reach_m = 0.0;
    for (const Sphere& mine : own.spheres)
        own_reach_m = std::max(own_reach_m, glm::length(mine.centre_m) + mine.radius_m);

    Loads weighted;
    double depths_m = 0.0;
    double fastest_m_s = 0.0;
    for (const Sphere& theirs : other.bumper->spheres) {
        const dvec3 centre_m = body.to_body(other.pose.apply(theirs.centre_m) - body.pose.position_m);
        if (glm::length(centre_m) > own_reach_m + theirs.radius_m) continue;
        for (const Sphere& mine : own.spheres) {
            const double apart_m = glm::distance(mine.centre_m, centre_m);
            const double depth_m = mine.radius_m + theirs.radius_m - apart_m;
            if (depth_m <= 0.0 || apart_m < 1e-9) continue;
            const dvec3 normal = (mine.centre_m - centre_m) / apart_m;
            const double approach_m_s = glm::dot(closing_m_s, normal);
            const double push_n = std::max(reduced_kg * square(natural_rad_s) * std::min(depth_m, stroke_m) +
                                               damping_n_s_m * approach_m_s,
                                           0.0);
            const dvec3 slide_m_s = closing_m_s - approach_m_s * normal;
            const dvec3 friction_n = slide_m_s * std::min(damping_n_s_m, shell_friction * push_n /
                                                                             (glm::length(slide_m_s) + 1e-9));
            weighted.add(mine.centre_m - (mine.radius_m - 0.5 * depth_m) * normal,
                         depth_m * (push_n * normal + friction_n));
            depths_m += depth_m;
            fastest_m_s = std::max(fastest_m_s, approach_m_s);
        }
    }
    if (depths_m == 0.0) return std::nullopt;
    loads.force_n += weighted.force_n / depths_m;
    loads.moment_n_m += weighted.moment_n_m / depths_m;
    return Impact{{Label::vehicle, static_cast<std::uint32_t>(vehicle_object_id(other.entity)), fastest_m_s},
                  "vehicle"};
}

// A body's velocities under impulses, all in its own axes.
struct ImpulseBody {
    double per_kg = 0.0;
    glm::dmat3 inverse_inertia{0.0};
    dvec3 velocity_m_s{0.0};
    dvec3 spin_rad_s{0.0};

    [[nodiscard]] dvec3 velocity_at(const dvec3& arm_m) const {
        return velocity_m_s + glm::cross(spin_rad_s, arm_m);
    }
    [[nodiscard]] double mass_along_kg(const dvec3& arm_m, const dvec3& way) const {
        const dvec3 lever_m = glm::cross(arm_m, way);
        return 1.0 / (per_kg + glm::dot(lever_m, inverse_inertia * lever_m));
    }
    void push(const dvec3& arm_m, const dvec3& impulse_n_s) {
        velocity_m_s += per_kg * impulse_n_s;
        spin_rad_s += inverse_inertia * glm::cross(arm_m, impulse_n_s);
    }
};

// A speculative contact: it may close its gap within the step, and no more.
struct ShellContact {
    dvec3 arm_m;
    dvec3 normal;
    dvec3 surface_m_s;
    double least_parting_m_s;
    double normal_n_s = 0.0;
    dvec3 friction_n_s{0.0};

    // One round of sequential impulses (Catto, 2005).
    void relax(ImpulseBody& body) {
        const double parting_m_s = glm::dot(body.velocity_at(arm_m) - surface_m_s, normal);
        const double total_n_s =
            std::max(normal_n_s + (least_parting_m_s - parting_m_s) * body.mass_along_kg(arm_m, normal), 0.0);
        body.push(arm_m, (total_n_s - normal_n_s) * normal);
        normal_n_s = total_n_s;

        dvec3 slide_m_s = body.velocity_at(arm_m) - surface_m_s;
        slide_m_s -= normal * glm::dot(slide_m_s, normal);
        dvec3 grip_n_s = friction_n_s -
                         slide_m_s * body.mass_along_kg(arm_m, slide_m_s / (glm::length(slide_m_s) + 1e-12));
        grip_n_s *= std::min(shell_friction * normal_n_s / (glm::length(grip_n_s) + 1e-12), 1.0);
        body.push(arm_m, grip_n_s - friction_n_s);
        friction_n_s = grip_n_s;
    }
};

// One step of a body among the contacts of its shell.
struct ShellStep {
    std::vector<ContactPoint> points;
    std::vector<ShellContact> contacts;  // one for each point
    ImpulseBody unhindered;
    ImpulseBody stopped;

    ShellStep(const ContactCache& near, const Inertia& inertia, const Pose& before, const RigidBody& body) {
        constexpr int rounds = 16;
        constexpr double fastest_recovery_m_s = 0.3;  // from an overlap, so that nothing is thrown
        // With room for a blow at one end to swing the other.
        const double fastest_m_s =
            2.0 * (glm::length(body.velocity_m_s) + glm::length(body.spin_rad_s) * near.shell().reach_m());
        points = near.contacts(before, fastest_m_s, step_s);
        if (points.empty()) return;

        const glm::dquat to_body = glm::conjugate(before.rotation);
        unhindered = {1.0 / inertia.mass_kg, glm::inverse(inertia.tensor_kg_m2), to_body * body.velocity_m_s,
                      body.spin_rad_s};
        contacts.reserve(points.size());
        for (const ContactPoint& point : points)
            contacts.push_back({to_body * (point.position_m - before.position_m),
                                to_body * point.touch.normal, to_body * point.touch.velocity_m_s,
                                std::min(point.touch.depth_m / step_s, fastest_recovery_m_s)});
        stopped = unhindered;
        for (int round = 0; round < rounds; ++round)
            for (ShellContact& contact : contacts) contact.relax(stopped);
    }

    // Of the shell in anything, at the end of the step.
    [[nodiscard]] double deepest_m() const {
        double depth_m = 0.0;
        for (std::size_t i = 0; i < contacts.size(); ++i) {
            const ShellContact& contact = contacts[i];
            const double parting_m_s =
                glm::dot(stopped.velocity_at(contact.arm_m) - contact.surface_m_s, contact.normal);
            depth_m = std::max(depth_m, points[i].touch.depth_m - parting_m_s * step_s);
        }
        return depth_m;
    }

    // The blow of a moving object that has pinned the shell against something, if there is one.
    [[nodiscard]] std::optional<Impact> crush(bool bottomed_out) const {
        constexpr double deepest_dent_m = 0.03;  // under the radius of a shell's thinnest capsule
        constexpr double still_m_s = 1e-3;
        for (std::size_t i = 0; i < contacts.size(); ++i) {
            const Touch& mover = points[i].touch;
            if (contacts[i].normal_n_s == 0.0 || glm::dot(mover.velocity_m_s, mover.normal) < still_m_s)
                continue;
            const Impact blow{strike_of(mover, dvec3{0.0}), points[i].name, ground_name};
            if (bottomed_out && mover.normal.z < -0.5) return blow;
            if (deepest_m() < deepest_dent_m) continue;
            for (std::size_t j = 0; j < contacts.size(); ++j) {
                const Touch& behind = points[j].touch;
                if (contacts[j].normal_n_s > 0.0 && glm::dot(mover.normal, behind.normal) < 0.0 &&
                    glm::dot(mover.velocity_m_s - behind.velocity_m_s, mover.normal) > still_m_s)
                    return Impact{blow.strike, blow.name, points[j].name};
            }
        }
        return std::nullopt;
    }
};

}  // namespace

std::string Impact::crush() const {
    if (crushed_against.empty()) return {};
    return fmt::format("it was crushed against {} {}", crushed_against == ground_name ? "the" : "a",
                       crushed_against);
}

std::optional<Impact> add_bumps(const Bumper& own, const RigidBody& body, std::span<const Figure> others,
                                Loads& loads) {
    std::optional<Impact> hardest;
    for (const Figure& other : others)
        if (other.bumper)
            if (const std::optional<Impact> impact = add_bump(own, body, other, loads))
                keep_harder(hardest, *impact);
    return hardest;
}

std::optional<Impact> stop_shell(ContactCache& near, const Inertia& inertia, const Pose& before,
                                 RigidBody& body, bool bottomed_out) {
    ShellStep step{near, inertia, before, body};
    std::optional<Impact> crushing;
    // Each round takes away one object that presses, so this ends.
    while (const std::optional<Impact> blow = step.crush(bottomed_out)) {
        crushing = blow;
        near.pass_through(ObjectId{blow->strike.object});
        step = ShellStep{near, inertia, before, body};
    }

    std::optional<Impact> hardest;
    for (std::size_t i = 0; i < step.contacts.size(); ++i)
        if (step.contacts[i].normal_n_s > 0.0)
            keep_harder(hardest,
                        {strike_of(step.points[i].touch,
                                   before.rotation * step.unhindered.velocity_at(step.contacts[i].arm_m)),
                         step.points[i].name});
    if (!hardest) return crushing;

    body.velocity_m_s = before.rotation * step.stopped.velocity_m_s;
    body.spin_rad_s = step.stopped.spin_rad_s;
    body.pose = {before.position_m + body.velocity_m_s * step_s,
                 glm::normalize(before.rotation * glm::dquat{1.0, 0.5 * step_s * body.spin_rad_s})};
    return crushing ? crushing : hardest;
}

}  // namespace eyepoint
