#include "scene/object_processors.h"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for_each.h>
#include <tbb/parallel_sort.h>

#include <tuple>

namespace eyepoint {
namespace {

// A tree has fins once its height is this share of the screen's width. Woods have too many to give fins to
// any but the nearest, and their neighbours hide that a lone face turns.
constexpr double lone_fins_from = 0.05;
constexpr double woods_fins_from = 0.265;
constexpr double coarse_solid_px = 5.0;  // radius

// A node to process, or a page of a scatter that may first need making.
struct Task {
    const Node* node = nullptr;
    Pose pose;
    double range_m = infinity;
    std::shared_ptr<const Node> page;  // keeps the node alive
    const Scatter* scatter = nullptr;
    ivec2 cell{0};
};

class ObjectProcessor {
public:
    explicit ObjectProcessor(const Traversal& traversal)
        : traversal_{traversal},
          frustum_{traversal.view},
          focal_px_{traversal.view.focal_px()},
          sun_{traversal.ground} {}

    void process(Task task, tbb::feeder<Task>& controller) {
        if (task.scatter != nullptr) {
            if (!may_see_page(*task.scatter, task.cell)) return;
            task.page = task.scatter->page(task.cell);
            task.node = task.page.get();
        }
        const Node& node = *task.node;
        if (!may_see({task.pose.apply(node.bound.centre_m), node.bound.radius_m}, task.range_m)) return;
        for (const Pointer& pointer : node.pointers)
            controller.add({pointer.node.get(), task.pose.apply(pointer.pose), task.range_m, task.page});
        for (const Tree& tree : node.trees) add(tree, task);
        for (const Solid& solid : node.solids) add(solid, task);
        for (const Quadric& quadric : node.quadrics) add(quadric, task);
    }

    ObjectList list;

private:
    [[nodiscard]] dvec3 seen(const dvec3& position_m) const {
        return traversal_.curvature.seen_from(traversal_.view.eye.position_m, position_m);
    }

    [[nodiscard]] bool may_see(const Sphere& sphere, double range_m) const {
        if (!traversal_.culling) return true;
        const dvec3 centre_m = seen(sphere.centre_m);
        const double distance_m = glm::length(centre_m);
        const double radius_m =
            sphere.radius_m * (1.0 + (distance_m + sphere.radius_m) * traversal_.curvature.per_m);
        return distance_m - radius_m < range_m && frustum_.touches({centre_m, radius_m}) &&
               !traversal_.horizon.hides(sphere.centre_m + sphere.radius_m * up_axis, sphere.radius_m);
    }

    // Before a page is made its heights are unknown, so this allows for slopes of 60 degrees all across it.
    [[nodiscard]] bool may_see_page(const Scatter& scatter, ivec2 cell) const {
        const Scatter::Layout& layout = scatter.layout();
        if (!layout.on_ground || !traversal_.culling) return true;
        const Place centre = cell_area(cell, layout.page_m).centre();
        return frustum_.touches_box(seen({centre, traversal_.world.terrain().height_m(centre)}),
                                    dvec3{0.5, 0.5, 1.25} * layout.page_m + layout.largest_m);
    }

    void add(const Tree& tree, const Task& task) {
        const dvec3 foot_m = task.pose.apply(tree.foot_m);
        const double distance_m = glm::length(seen(foot_m));
        const double range_m = task.range_m * tree.range_share;
        if (distance_m >= range_m) return;
        if (const Sphere bound = tree.bound();
            !may_see({task.pose.apply(bound.centre_m), bound.radius_m}, range_m))
            return;
        const bool listed = std::isinf(range_m);
        const double fins_from_px = (listed ? lone_fins_from : woods_fins_from) * traversal_.view.size_px.x;
        const double size = focal_px_ * tree.height_m / (distance_m * fins_from_px);
        const bool blend = traversal_.blend_levels;
        list.trees.push_back(
            {.foot_m = seen(foot_m),
             .distance_m = static_cast<float>(distance_m),
             .height_m = tree.height_m,
             .pattern = tree.pattern,
             .turn_rad = tree.turn_rad,
             .tint = tree.tint,
             .sunlit = sun_.sunlit(Place{foot_m}, 8.0),
             .opacity = blend ? static_cast<float>(ease(1.0, 0.8, distance_m / range_m)) : 1.0f,
             .listed = listed,
             .fin_share =
                 blend ? static_cast<float>(ease(0.85, 1.0, size)) : static_cast<float>(size > 1.0)});
    }

    void add(const Solid& solid, const Task& task) {
        const Pose pose = task.pose.apply(solid.pose);
        const double radius_m = solid.bound().radius_m;
        const double distance_m = glm::length(seen(pose.position_m));
        if (distance_m >= task.range_m || !may_see({pose.position_m, radius_m}, task.range_m)) return;
        // At the end of its range it shrinks away, which needs no sorting and cannot be seen at that size.
        const auto shrink = static_cast<float>(ease(1.0, 0.8, distance_m / task.range_m));
        list.solids.push_back({.model = solid.model,
                               .coarse = !solid.model->coarse.indices.empty() &&
                                         focal_px_ * radius_m < coarse_solid_px * distance_m,
                               .position_m = seen(pose.position_m),
                               .scale = solid.scale * shrink,
                               .rotation = pose.rotation,
                               .brightness = solid.brightness,
                               .sunlit = sun_.sunlit(Place{pose.position_m}, 4.0 * radius_m)});
    }

    void add(const Quadric& quadric, const Task& task) {
        const dvec3 centre_m = task.pose.apply(quadric.centre_m);
        const double distance_m = glm::length(seen(centre_m));
        if (distance_m >= task.range_m || !may_see({centre_m, quadric.bound().radius_m}, task.range_m))
            return;
        list.quadrics.push_back(
            {.shape = quadric,
             .centre_m = seen(centre_m),
             .sunlit = quadric.label == Label::cloud ? 1.0f : sun_.sunlit(Place{centre_m}, quadric.radii_m.z),
             .opacity = static_cast<float>(ease(1.0, 0.7, distance_m / task.range_m))});
    }

    const Traversal& traversal_;
    Frustum frustum_;
    double focal_px_;
    Ground::SunFinder sun_;
};

// Processors finish in any order. Sorting by distance, with ties broken by all else that shows, undoes that.
void put_in_order(ObjectList& list) {
    const auto tree_rank = [](const DrawnTree& tree) {
        return std::tie(tree.distance_m, tree.foot_m.x, tree.foot_m.y, tree.turn_rad);
    };
    tbb::parallel_sort(list.trees,
                       [&](const DrawnTree& a, const DrawnTree& b) { return tree_rank(a) < tree_rank(b); });
    std::ranges::sort(list.solids, {}, [](const DrawnSolid& solid) {
        return std::tuple{glm::dot(solid.position_m, solid.position_m), solid.position_m.x,
                          solid.position_m.y, solid.scale};
    });
    std::ranges::sort(list.quadrics, {}, [](const DrawnQuadric& quadric) {
        const dvec3& radii_m = quadric.shape.radii_m;
        return std::tuple{-glm::length(quadric.centre_m),
                          quadric.centre_m.x,
                          quadric.centre_m.y,
                          radii_m.x,
                          radii_m.y,
                          radii_m.z};
    });
}

}  // namespace

ObjectList process_objects(const Traversal& traversal) {
    std::vector<Task> roots{{.node = traversal.world.listed().get()}};
    for (const Scatter& scatter : traversal.world.scatters())
        scatter.for_each_in_range(Place{traversal.view.eye.position_m}, [&](ivec2 cell) {
            roots.push_back({.range_m = scatter.layout().range_m, .scatter = &scatter, .cell = cell});
        });
    tbb::enumerable_thread_specific<ObjectProcessor> processors{[&] { return ObjectProcessor{traversal}; }};
    tbb::parallel_for_each(roots, [&](const Task& task, tbb::feeder<Task>& controller) {
        processors.local().process(task, controller);
    });

    ObjectList merged;
    for (ObjectProcessor& processor : processors) {
        std::ranges::move(processor.list.trees, std::back_inserter(merged.trees));
        std::ranges::move(processor.list.solids, std::back_inserter(merged.solids));
        std::ranges::move(processor.list.quadrics, std::back_inserter(merged.quadrics));
    }
    put_in_order(merged);
    return merged;
}

std::vector<DrawnSolid> process_whole(const Traversal& traversal, const Pointer& root, float sunlit) {
    std::vector<DrawnSolid> solids;
    for (const Solid& solid : root.node->solids) {
        const Pose pose = root.pose.apply(solid.pose);
        const vec3 position_m{traversal.curvature.seen_from(traversal.view.eye.position_m, pose.position_m)};
        solids.push_back(
            {solid.model, false, position_m, solid.scale, pose.rotation, solid.brightness, sunlit});
    }
    for (const Pointer& pointer : root.node->pointers)
        std::ranges::move(process_whole(traversal, {pointer.node, root.pose.apply(pointer.pose)}, sunlit),
                          std::back_inserter(solids));
    return solids;
}

}  // namespace eyepoint
