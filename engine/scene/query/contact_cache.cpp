#include "scene/query/contact_cache.h"

#include <variant>

#include "scene/objects/tree_shape.h"
#include "scene/query/convex_hull.h"
#include "scene/query/feature_names.h"

namespace eyepoint {
namespace {

constexpr double regather_m = 2.0;           // how far the body goes before what is fixed is gathered again
constexpr double longest_step_m = 0.6;       // 144 m/s, at 240 steps a second
constexpr double live_margin_m = 6.0;        // so that a mover's speed is known before it arrives
constexpr double longest_interval_s = 0.11;  // between the changes of something that is moving

}  // namespace

struct ContactCache::Obstacle {
    Sphere bound;
    std::variant<Solid, Quadric> shape;
    Found found;
    Label label;
    std::string_view name;
    std::optional<ConvexHull> hull;
    // Of one that may move: where it was last said to be, how long ago, and the same for the time before.
    struct Motion {
        Placement now;
        double age_s = infinity;
        Placement before;
        double interval_s = infinity;

        [[nodiscard]] bool goes_on() const {
            return interval_s < longest_interval_s && age_s < 1.5 * interval_s;
        }
    } motion;

    [[nodiscard]] Placement placement() const {
        if (const auto* quadric = std::get_if<Quadric>(&shape)) return {quadric->centre_m, quadric->rotation};
        return std::get<Solid>(shape).placement;
    }
    [[nodiscard]] dvec3 velocity_at(const dvec3& point_m) const {
        if (!motion.goes_on()) return dvec3{0.0};
        const Placement& now = motion.now;
        return (point_m - motion.before.apply(now.unturn(point_m - now.position_m) / double{now.scale})) /
               motion.interval_s;
    }
    void carry_on() {
        if (!motion.goes_on()) return;
        const Placement shift{(motion.now.position_m - motion.before.position_m) *
                              (motion.age_s / motion.interval_s)};
        bound = bound.placed(shift);
        std::visit([&](auto& own) { own = own.placed(shift); }, shape);
    }
    [[nodiscard]] Touch described(const Touch& touch, const dvec3& point_m) const {
        return {touch.depth_m, touch.normal, velocity_at(point_m), label, found.object};
    }
    void add_contacts_with(const Capsule& capsule, double margin_m,
                           std::vector<ContactPoint>& contacts) const {
        if (capsule.distance_m(bound.centre_m) < bound.radius_m + margin_m)
            std::visit([&](const auto& own) { add_contacts(own, capsule, margin_m, contacts); }, shape);
    }
};

struct ContactCache::Gatherer {
    const WorldPlan& plan;
    Sphere around;
    bool jointed;  // whether it takes only the parts that hang on joints, or only the rest
    bool takes_all = false;
    bool passed_joint = false;
    std::vector<Obstacle> obstacles;

    [[nodiscard]] bool wants(const Sphere& sphere, double /*size_m*/) const {
        return glm::distance(sphere.centre_m, around.centre_m) < sphere.radius_m + around.radius_m;
    }
    [[nodiscard]] std::optional<Area> area_in(const Scatter::Layout& layout) const {
        return Area::around(Place{around.centre_m}, around.radius_m + layout.largest_m);
    }
    void pass_joint() { passed_joint = true; }

    void add(const auto& shape, const auto& feature, const Found& found) {
        if (takes_all || found.jointed == jointed)
            obstacles.push_back({shape.bound(), shape, found, label_of_feature(plan, feature),
                                 name_of_feature(plan, feature)});
    }
    void meet(const Solid& solid, const Found& found) { add(solid, solid, found); }
    void meet(const Quadric& quadric, const Found& found) {
        if (!plan.patterns[quadric.pattern].soft()) add(quadric, quadric, found);
    }
    void meet(const Tree& tree, const Found& found) {
        constexpr double widest_trunk = 0.2;  // with its wander, in heights
        if (tree.height_m > tallest_bush_m && glm::length(dvec2{tree.foot_m - around.centre_m}) <
                                                  around.radius_m + widest_trunk * tree.height_m)
            add(part_of_tree(tree, plan.flora.collider(tree.pattern).trunk), tree, found);
    }
    void meet(const Face& face, const Found& found) {
        const Label label = face.style->label;
        if (face.style->turns_to_eye || label == Label::cloud || label == Label::terrain ||
            label == Label::tree)
            return;
        const vec3 half_m{0.5f * face.extent_m.x, 0.0f, 0.5f * face.extent_m.y};
        const vec3 other_m{half_m.x, 0.0f, -half_m.z};
        Model model{.convex = false};
        model.fine.add_face(std::array{-half_m, other_m, half_m, -other_m}, {});
        add(Solid{std::make_shared<const Model>(std::move(model)), face.placement}, face, found);
    }
};

Shell::Shell(std::vector<Capsule> capsules) : capsules_{std::move(capsules)} {
    for (const Capsule& capsule : capsules_)
        for (const dvec3& end_m : {capsule.from_m, capsule.to_m}) {
            low_m_ = glm::min(low_m_, end_m - capsule.radius_m);
            high_m_ = glm::max(high_m_, end_m + capsule.radius_m);
            reach_m_ = std::max(reach_m_, glm::length(end_m) + capsule.radius_m);
        }
}

ContactCache::ContactCache(const dvec3& start_m, double wheel_reach_m, Shell shell)
    : start_m_{start_m},
      wheel_reach_m_{wheel_reach_m},
      shell_{std::make_shared<const Shell>(std::move(shell))} {}

void ContactCache::move_to(const WorldQuery& query, const Pose& pose, double elapsed_s) {
    if (!(glm::distance(pose.position_m, gathered_at_m_) < regather_m)) gather_fixed(query, pose);
    gather_live(query, pose, elapsed_s);
    std::erase_if(passed_through_, [&](ObjectId object) {
        const auto holds = [&](const Obstacles& list) {
            return list && std::ranges::any_of(
                               *list, [&](const Obstacle& each) { return each.found.object == object; });
        };
        return !holds(fixed_) && !holds(live_);
    });
}

void ContactCache::gather_fixed(const WorldQuery& query, const Pose& pose) {
    const bool starting = !std::isfinite(gathered_at_m_.x);
    gathered_at_m_ = pose.position_m;
    const double reach_m = std::max(wheel_reach_m_, shell_->reach_m() + longest_step_m);
    Gatherer near{query.world().plan(), {pose.position_m, reach_m + regather_m}, false};
    query.walk(near, {(ObjectSet::standing - ObjectSet::still) | ObjectSet::jointed});
    near_joint_ = near.passed_joint;

    std::vector<Obstacle> kept;
    kept.reserve(near.obstacles.size());
    for (Obstacle& obstacle : near.obstacles) {
        const auto* solid = std::get_if<Solid>(&obstacle.shape);
        const auto within = [&](const dvec3& point_m, double distance_m) {
            return glm::distance(obstacle.bound.centre_m, point_m) < obstacle.bound.radius_m + distance_m;
        };
        if (solid == nullptr || !solid->model->convex) {
            if (starting) pass_through_if_within(obstacle, pose);
        } else if (within(pose.position_m, wheel_reach_m_ + regather_m)) {
            if (obstacle.hull.emplace(*solid).outside_m(start_m_) <= 0.8 * wheel_reach_m_) continue;
        } else if (within(start_m_, wheel_reach_m_) &&
                   ConvexHull{*solid}.outside_m(start_m_) <= 0.8 * wheel_reach_m_) {
            continue;
        }
        kept.push_back(std::move(obstacle));
    }
    fixed_ = kept.empty() ? nullptr : std::make_shared<const std::vector<Obstacle>>(std::move(kept));
}

void ContactCache::gather_live(const WorldQuery& query, const Pose& pose, double elapsed_s) {
    const LiveState& live = query.live();
    if (!near_joint_ && live.still == nullptr && live.moving == nullptr && live.vehicles.empty()) {
        live_ = nullptr;
        return;
    }
    const double reach_m = std::max(wheel_reach_m_, shell_->reach_m()) + live_margin_m;
    Gatherer near{query.world().plan(), {pose.position_m, reach_m}, true};
    if (near_joint_) query.walk(near, {ObjectSet::listed | ObjectSet::jointed});
    near.takes_all = true;
    query.walk(near, {ObjectSet::still | ObjectSet::moving | ObjectSet::jointed});
    // Those with bumpers push and are pushed, which is not this class's business.
    for (const Figure& figure : live.vehicles)
        if (!figure.bumper)
            WorldQuery{query.world(), LiveState{.first_vehicle = &figure}}.walk(near, {ObjectSet::vehicles});

    const std::span<const Obstacle> last = live_ ? std::span{*live_} : std::span<const Obstacle>{};
    const auto path_of = [](const Obstacle& each) { return each.found.path.bits(); };
    std::ranges::stable_sort(near.obstacles, {}, path_of);
    for (Obstacle& obstacle : near.obstacles) {
        const auto same = std::ranges::lower_bound(last, path_of(obstacle), {}, path_of);
        const bool known = same != last.end() && path_of(*same) == path_of(obstacle);
        const Placement now = obstacle.placement();
        Obstacle::Motion& motion = obstacle.motion = known ? same->motion : Obstacle::Motion{now};
        motion.age_s += elapsed_s;
        const bool changed = now.position_m != motion.now.position_m || now.rotation != motion.now.rotation;
        if (changed) {
            // A leap is an edit, and not a motion.
            const bool leapt = glm::distance(now.position_m, motion.now.position_m) > live_margin_m;
            motion = {now, 0.0, motion.now, motion.age_s};
            if (leapt) motion.interval_s = infinity;
        }
        if (!known || (changed && !motion.goes_on())) pass_through_if_within(obstacle, pose);
        obstacle.carry_on();
    }
    live_ = near.obstacles.empty() ? nullptr
                                   : std::make_shared<const std::vector<Obstacle>>(std::move(near.obstacles));
}

void ContactCache::pass_through_if_within(const Obstacle& obstacle, const Pose& pose) {
    std::vector<ContactPoint> contacts;
    for (const Capsule& capsule : shell_->capsules())
        obstacle.add_contacts_with(capsule.placed(pose), -0.25 * capsule.radius_m, contacts);
    if (!contacts.empty()) pass_through(obstacle.found.object);
}

void ContactCache::pass_through(ObjectId object) {
    if (std::ranges::find(passed_through_, object) == passed_through_.end())
        passed_through_.push_back(object);
}

template <class Visit>
void ContactCache::for_each_obstacle(const Visit& visit) const {
    for (const std::vector<Obstacle>* list : {fixed_.get(), live_.get()}) {
        if (list == nullptr) continue;
        for (const Obstacle& obstacle : *list)
            if (passed_through_.empty() ||
                std::ranges::find(passed_through_, obstacle.found.object) == passed_through_.end())
                visit(obstacle);
    }
}

Touch ContactCache::touch(const Roller& roller) const {
    Touch deepest;
    for_each_obstacle([&](const Obstacle& obstacle) {
        const dvec3 apart_m = obstacle.bound.centre_m - roller.centre_m;
        if (glm::dot(apart_m, apart_m) >
            square(obstacle.bound.radius_m + roller.radius_m + roller.half_width_m))
            return;
        const Touch touch =
            obstacle.hull
                ? obstacle.hull->touch(roller)
                : std::visit([&](const auto& shape) { return touch_of(shape, roller); }, obstacle.shape);
        if (touch.depth_m > deepest.depth_m)
            deepest = obstacle.described(touch, roller.centre_m - roller.radius_m * touch.normal);
    });
    return deepest;
}

std::vector<ContactPoint> ContactCache::contacts(const Pose& pose, double speed_m_s, double within_s) const {
    constexpr double spare_m = 0.01;
    std::vector<ContactPoint> contacts;
    if (!fixed_ && !live_) return contacts;
    const glm::dmat3 axes = glm::mat3_cast(pose.rotation);
    for_each_obstacle([&](const Obstacle& obstacle) {
        const double margin_m =
            (speed_m_s + glm::length(obstacle.velocity_at(pose.position_m))) * within_s + spare_m;
        if (!shell_->may_touch(
                {(obstacle.bound.centre_m - pose.position_m) * axes, obstacle.bound.radius_m + margin_m}))
            return;
        const std::size_t first = contacts.size();
        for (const Capsule& capsule : shell_->capsules())
            obstacle.add_contacts_with({pose.position_m + axes * capsule.from_m,
                                        pose.position_m + axes * capsule.to_m, capsule.radius_m},
                                       margin_m, contacts);
        for (ContactPoint& contact : std::span{contacts}.subspan(first)) {
            contact.touch = obstacle.described(contact.touch, contact.position_m);
            contact.name = obstacle.name;
        }
    });
    return contacts;
}

}  // namespace eyepoint
