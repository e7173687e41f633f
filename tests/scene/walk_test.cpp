#include <glm/gtc/matrix_transform.hpp>

#include "scene/cull/object_processors.h"
#include "scene/objects/primitives.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

glm::dquat any_turn(Random& random) {
    return glm::angleAxis(random.between(0.0, 6.0), glm::normalize(dvec3{random.on_sphere()}));
}

Solid box(float size_m, const Placement& placement = {}) {
    return {std::make_shared<const Model>(Model{primitive_mesh(Primitive::box, vec3{size_m}, 1.0f, {})}),
            placement};
}

// Each node points to some of those made before it, so many are shared. Some are jointed.
SharedNode random_tree(Random& random, double spread_m) {
    std::vector<SharedNode> nodes;
    for (int made = 0; made < 400 && (nodes.empty() || nodes.back()->summary.objects < 3000); ++made) {
        const auto anywhere = [&] {
            return Placement{dvec3{random.on_sphere()} * random.between(0.0, spread_m),
                             random.chance(0.3) ? glm::dquat{1.0, 0.0, 0.0, 0.0} : any_turn(random),
                             random.between(0.7, 1.4)};
        };
        Parts parts;
        for (int count = random.below(4) + (made == 0 ? 1 : 0); count > 0; --count)
            parts.solids.push_back(box(static_cast<float>(0.03 * spread_m), anywhere()));
        if (random.chance(0.3))
            parts.quadrics.push_back({anywhere().position_m, dvec3{0.01, 0.02, 0.04} * spread_m});
        for (int count = nodes.empty() ? 0 : 1 + random.below(3); count > 0; --count)
            parts.pointers.push_back(
                {nodes[nodes.size() - 1 - static_cast<std::size_t>(random.below(std::min(made, 4)))],
                 anywhere()});
        if (random.chance(0.2))
            parts.traits = shared(Traits{.joint = Joint{glm::normalize(dvec3{random.on_sphere()}), 50.0}});
        nodes.push_back(shared(organised(std::move(parts))));
    }
    return nodes.back();
}

// Every feature's sphere, by plain matrices and with no culling.
void flatten(const Node& node, glm::dmat4 to_world, double time_s, std::vector<Sphere>& spheres) {
    if (const std::optional<Joint> joint = node.traits ? node.traits->joint : std::nullopt)
        to_world = glm::rotate(to_world, glm::radians(joint->spin_deg_s * time_s), joint->axis);
    node.for_each_feature([&](const auto& feature) {
        spheres.push_back({to_world * dvec4{feature.bound().centre_m, 1.0},
                           feature.bound().radius_m * glm::length(to_world[0])});
    });
    for (const auto& [child, at] : node.pointers)
        flatten(*child,
                glm::scale(glm::translate(to_world, at.position_m) * glm::mat4_cast(glm::dquat{at.rotation}),
                           dvec3{at.scale}),
                time_s, spheres);
}

// How far a sphere reaches into the view past the worst of the four edges, worked out in the eye's own axes.
double reach_into_view_m(const dvec3& seen_m, double radius_m, const View& view) {
    const dvec3 at_m = glm::conjugate(view.eye.rotation) * seen_m;
    const auto [low, high] = view.field();
    const auto past = [&](double side_m, double tangent) {
        return (side_m - tangent * at_m.y) / std::hypot(1.0, tangent);
    };
    return radius_m +
           std::min({past(at_m.x, low.x), -past(at_m.x, high.x), past(at_m.z, low.y), -past(at_m.z, high.y)});
}

std::vector<Sighting> sightings(const ObjectList& objects) {
    std::vector<Sighting> all(objects.solids.begin(), objects.solids.end());
    all.insert(all.end(), objects.quadrics.begin(), objects.quadrics.end());
    return all;
}

TEST_CASE("the walk lists what a brute-force test of every feature finds", "[scene][threads]") {
    ObjectProcessors processors{3};
    std::size_t listed = 0;
    std::size_t left_out = 0;
    for (int trial = 0; trial < 60; ++trial) {
        CAPTURE(trial);
        Random random{Seed{7}.with(trial)};
        const double spread_m = trial % 2 == 0 ? 100.0 : 10'000.0;
        const std::array roots{Root{random_tree(random, spread_m)}};
        const dvec2 low{random.between(-1.5, 0.3), random.between(-1.0, 0.3)};
        const Traversal traversal{
            .view = {.eye = {dvec3{random.on_sphere()} * 2.0 * spread_m, any_turn(random)},
                     .channel = View::Channel{{low, low + 0.1 + 2.0 * random.in_square()}, 1e5}},
            .curvature = trial % 3 == 0 ? Curvature{} : Curvature::of(Body::moon),
            .time_s = random.between(0.0, 9.0)};
        std::vector<Sighting> found = sightings(processors.walk(roots, traversal).objects);
        std::ranges::sort(found, {}, &Sighting::distance_m);
        std::vector<Sphere> spheres;
        flatten(*roots[0].node, glm::dmat4{1.0}, traversal.time_s, spheres);
        REQUIRE(spheres.size() == roots[0].node->summary.objects);

        const auto rounding_m = static_cast<float>(2e-4 * spread_m);
        std::size_t possible = 0;
        std::size_t missed = 0;
        for (const auto& [centre_m, radius_m] : spheres) {
            const dvec3 seen_m = traversal.curvature.seen_from(traversal.view.eye.position_m, centre_m);
            const double reach_m = reach_into_view_m(seen_m, radius_m, traversal.view);
            // The walk may pad a sphere by the slope that the planet's curve has reached there.
            possible += reach_m > -rounding_m -
                                      radius_m * (glm::length(seen_m) + radius_m) * traversal.curvature.per_m
                            ? 1
                            : 0;
            if (reach_m < rounding_m) continue;
            const auto distance_m = static_cast<float>(glm::length(seen_m));
            const auto first =
                std::ranges::lower_bound(found, distance_m - rounding_m, {}, &Sighting::distance_m);
            const auto last =
                std::ranges::upper_bound(found, distance_m + rounding_m, {}, &Sighting::distance_m);
            missed += std::none_of(first, last,
                                   [&](const Sighting& it) {
                                       return glm::distance(it.position_m, vec3{seen_m}) < rounding_m;
                                   })
                          ? 1
                          : 0;
        }
        REQUIRE(missed == 0);
        REQUIRE(found.size() <= possible);
        listed += found.size();
        left_out += spheres.size() - found.size();
    }
    CHECK(listed > 5000);
    CHECK(left_out > 5000);
}

TEST_CASE("any number of processors gives one list, from near to far", "[scene][threads]") {
    Random random{Seed{8}};
    const std::array roots{Root{random_tree(random, 100.0), infinity, 1},
                           Root{random_tree(random, 50.0), infinity, 2}};
    const Traversal traversal{.view = {.eye = {{0.0, -400.0, 0.0}}}};
    const auto ids = [](const Walk& walk) {
        std::vector<std::uint32_t> all;
        for (const Sighting& seen : sightings(walk.objects)) all.push_back(seen.id);
        return all;
    };
    const Walk alone = ObjectProcessors{1}.walk(roots, traversal);
    REQUIRE(alone.objects.size() > 1000);
    CHECK(std::ranges::is_sorted(alone.objects.solids, {}, &Sighting::distance_m));
    for (const int count : {2, 7, 64}) {
        const Walk walk = ObjectProcessors{count}.walk(roots, traversal);
        CHECK(ids(walk) == ids(alone));
        ProcessorLoad all;
        for (const ProcessorLoad& load : walk.report.loads) all += load;
        CHECK(std::ssize(walk.report.loads) == count);
        CHECK(all.visited == alone.report.loads[0].visited);
        CHECK(all.features == walk.objects.size());
        CHECK(all.jobs > roots.size());
    }
}

TEST_CASE("levels of detail change at their size on screen, with no jump and whichever way the eye faces",
          "[scene]") {
    const SharedNode far = shared(bounded({.solids = {box(2.0f)}}));
    const std::array roots{Root{shared(bounded(
        {.solids = {box(2.0f)}, .traits = shared(Traits{.simpler_below_px = 40.0, .simpler = far})}))}};
    ObjectProcessors processors{1};
    // Of the fine level and the coarse, at a focal length of 640 pixels.
    const auto opacities = [&](double distance_m, double heading_deg) {
        vec2 shown{0.0f};
        const View view{{{0.0, -distance_m, 0.0}, to_rotation({heading_deg})}, 90.0};
        for (const DrawnSolid& solid : processors.walk(roots, {.view = view}).objects.solids)
            shown[solid.solid == far->features->solids.data() ? 1 : 0] = solid.opacity;
        return shown;
    };
    const double change_m = 2.0 * std::sqrt(3.0) * 640.0 / 40.0;
    CHECK(opacities(0.8 * change_m, 0.0) == vec2{1.0f, 0.0f});
    CHECK(opacities(1.25 * change_m, 0.0) == vec2{0.0f, 1.0f});
    vec2 last{1.0f, 0.0f};
    for (int step = 0; step < 1000; ++step) {
        const double distance_m = 20.0 * std::pow(1.006, step);
        const vec2 now = opacities(distance_m, 0.0);
        REQUIRE(glm::distance(now, last) < 0.08f);
        REQUIRE(opacities(distance_m, 40.0) == now);
        if (distance_m < 1000.0) REQUIRE(std::max(now.x, now.y) == 1.0f);
        last = now;
    }
    CHECK(last == vec2{0.0f});
}

TEST_CASE("a joint spins and swings by the right-hand rule", "[scene]") {
    CHECK(glm::distance(Joint{up_axis, 30.0}.at(3.0).apply(right_axis), forward_axis) < 1e-6);
    CHECK(glm::distance(Joint{right_axis, 0.0, 90.0, 8.0}.at(2.0).apply(forward_axis), up_axis) < 1e-6);
}

}  // namespace
}  // namespace eyepoint::test
