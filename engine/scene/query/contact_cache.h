// The solid things round one moving body, kept from step to step: rocks, solids, models, solid quadrics,
// fences and trees' trunks. A copy shares what was gathered, and goes on to give the same answers.
#pragma once

#include "scene/query/feature_contact.h"
#include "scene/query/world_query.h"

namespace eyepoint {

// The rigid parts of a body, in its own space.
class Shell {
public:
    explicit Shell(std::vector<Capsule> capsules = {});

    [[nodiscard]] std::span<const Capsule> capsules() const { return capsules_; }
    [[nodiscard]] double reach_m() const { return reach_m_; }
    [[nodiscard]] bool may_touch(const Sphere& sphere) const {
        return glm::distance(glm::clamp(sphere.centre_m, low_m_, high_m_), sphere.centre_m) < sphere.radius_m;
    }

private:
    std::vector<Capsule> capsules_;
    dvec3 low_m_{0.0};
    dvec3 high_m_{0.0};
    double reach_m_ = 0.0;
};

class ContactCache {
public:
    static constexpr double tallest_bush_m = 4.0;  // a tree that is no taller gives way

    // Wheels stay within `wheel_reach_m` of the body's middle. The body passes through what is in its way at
    // the start, and through a live object that appears within it.
    ContactCache(const dvec3& start_m, double wheel_reach_m, Shell shell = Shell{});

    // Once a step, before the rest. Live objects are carried on at the speed of their last change, so they
    // need not be brought up to date at every step.
    void move_to(const WorldQuery& query, const Pose& pose, double elapsed_s);

    // From now on the body passes through this object, until they have parted.
    void pass_through(ObjectId object);

    // The deepest.
    [[nodiscard]] Touch touch(const Roller& roller) const;
    // Those of the shell that could close within the time, if none of it moves faster than this.
    [[nodiscard]] std::vector<ContactPoint> contacts(const Pose& pose, double speed_m_s,
                                                     double within_s) const;

    [[nodiscard]] const Shell& shell() const { return *shell_; }

private:
    struct Obstacle;
    struct Gatherer;
    using Obstacles = std::shared_ptr<const std::vector<Obstacle>>;  // null for none

    void gather_fixed(const WorldQuery& query, const Pose& pose);
    void gather_live(const WorldQuery& query, const Pose& pose, double elapsed_s);
    void pass_through_if_within(const Obstacle& obstacle, const Pose& pose);
    template <class Visit>
    void for_each_obstacle(const Visit& visit) const;

    dvec3 start_m_;
    double wheel_reach_m_;
    std::shared_ptr<const Shell> shell_;
    dvec3 gathered_at_m_{infinity};
    bool near_joint_ = false;
    Obstacles fixed_;
    Obstacles live_;
    std::vector<ObjectId> passed_through_;
};

}  // namespace eyepoint
