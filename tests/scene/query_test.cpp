#include <set>

#include "scene/query/world_query.h"
#include "tests/support/catch.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

const std::string wall_and_ball = R"([[solid]]
center_m = [0, 50.005, 10]
size_m = [30, 0.01, 20]
[[quadric]]
center_m = [40, 0, 10]
radii_m = [4, 4, 4]
)";

const std::string crate_group =
    "[[group]]\nname = 'crate'\nsolid = [{center_m = [0, 0, 1], size_m = [2, 2, 2]}, "
    "{center_m = [0, 0, 3], size_m = [1, 1, 2]}]\n";

TEST_CASE("a filter leaves out sets, labels and one object", "[scene]") {
    const Scene scene = scene_of(wall_and_ball);
    const WorldQuery query{*scene.world, LiveState{}, Curvature{}};
    const Ray ray{{0.0, 0.0, 15.0}, glm::normalize(dvec3{0.0, 5.0, -1.0})};
    const RayHit wall = query.cast(ray);
    CHECK_THAT(wall.distance_m, WithinAbs(std::hypot(50.0, 10.0), 1e-4));
    CHECK(glm::distance(wall.normal, -forward_axis) < 1e-6);
    CHECK(wall.object != ObjectId::none);
    for (const QueryFilter& filter : {QueryFilter{ObjectSet::all - ObjectSet::listed},
                                      {.ignored = wall.object},
                                      {.labels = 1U << static_cast<unsigned>(Label::terrain)}}) {
        const RayHit ground = query.cast(ray, filter);
        CHECK_THAT(ground.distance_m, WithinAbs(std::hypot(75.0, 15.0), 1e-3));
        CHECK(ground.object == ObjectId::none);
    }
    for (const Ray& bad :
         {Ray{dvec3{std::nan("")}, up_axis}, Ray{up_axis, dvec3{0.0}}, Ray{up_axis, up_axis, -5.0}})
        CHECK(query.cast(bad).label == Label::sky);
}

TEST_CASE("a sweep stops where geometry says, however thin the wall and long the way", "[scene]") {
    const Scene scene = scene_of(wall_and_ball);
    const WorldQuery query{*scene.world};
    const dvec3 start_m{0.0, 0.0, 10.0};
    const Probe ball = Probe::ball(start_m, 0.5);
    constexpr double slack_m = 0.003;  // touching is within 1 mm, and so is the search
    CHECK_THAT(query.sweep(ball, 5000.0 * forward_axis).distance_m, WithinAbs(49.5, slack_m));
    CHECK_THAT(query.sweep(ball, 5000.0 * right_axis).distance_m, WithinAbs(35.5, slack_m));
    CHECK_THAT(query.sweep(ball, -5000.0 * up_axis).distance_m, WithinAbs(9.5, slack_m));
    CHECK_THAT(query.sweep({start_m, up_axis, 5.0, 0.05}, 99.0 * forward_axis).distance_m,
               WithinAbs(44.95, slack_m));
    const Probe cube = Probe::box({start_m, to_rotation({45.0})}, dvec3{2.0});
    CHECK_THAT(query.sweep(cube, 99.0 * forward_axis).distance_m, WithinAbs(50.0 - std::sqrt(2.0), slack_m));
    CHECK(query.sweep(ball, 49.0 * forward_axis).label == Label::sky);
    CHECK(query.sweep(ball, -500.0 * forward_axis).label == Label::sky);
}

TEST_CASE("the nearest ground is square to a slope", "[scene]") {
    const World world = inclined_world(Body::earth, {0.75, 0.0});
    const WorldQuery query{world};
    CHECK_THAT(query.nearest(Probe::ball(10.0 * up_axis, 1.0)).distance_m, WithinAbs(0.8 * 10.0 - 1.0, 1e-3));
    CHECK_THAT(query.nearest({10.0 * up_axis, up_axis, 4.0}).distance_m, WithinAbs(0.8 * (10.0 - 3.0), 1e-3));
    CHECK(query.nearest(Probe::ball(-up_axis, 0.0)).distance_m < 0.0);
}

TEST_CASE("overlaps name each object once, and count a probe that is wholly inside", "[scene]") {
    const Scene scene =
        scene_of(crate_group + "[[instance]]\ngroup = 'crate'\ncount = [3, 1]\nspacing_m = [4, 4]\n");
    const WorldQuery query{*scene.world};
    CHECK(query.overlaps(Probe::ball({0.0, 0.0, 2.0}, 1.0)).size() == 1);
    CHECK(query.overlaps(Probe::ball({0.0, 0.0, 1.0}, 0.1)).size() == 1);
    CHECK(query.overlaps(Probe::ball({2.0, 0.0, 1.5}, 0.99)).empty());
    CHECK(query.overlaps(Probe::ball({2.0, 0.0, 1.5}, 1.01)).size() == 2);
    const std::vector<Nearest> all = query.overlaps(Probe::box({}, {20.0, 1.0, 1.0}));
    REQUIRE(all.size() == 4);
    CHECK(all[0].label == Label::terrain);
}

TEST_CASE("a live object keeps its identity as it moves, and as others come and go", "[scene]") {
    const Scene scene = scene_of(crate_group + "[[instance]]\ngroup = 'crate'\nname = 'one'\n");
    LiveObjects objects{scene.world};
    LiveObject crate = scene.live_objects.at(0);
    const auto object_at = [&](Place place, double time_s) {
        Snapshot snapshot{.time_s = time_s};
        objects.show_in(snapshot);
        return WorldQuery{*scene.world, snapshot}.cast({{place, 50.0}, -up_axis}).object;
    };
    const LiveId first = objects.add(crate);
    crate.route.start = {10.0, 0.0};
    const LiveId second = objects.add(crate);
    const ObjectId identity = object_at({10.0, 0.0}, 0.0);
    CHECK((identity != ObjectId::none && identity != object_at({0.0, 0.0}, 0.0)));
    CHECK(object_at({10.8, 0.8}, 0.0) == identity);

    objects.remove(first);
    for (LiveObject more = crate; objects.entries().size() < 200; objects.add(more))
        more.route.start.x += 5.0;
    CHECK(object_at({10.0, 0.0}, 0.0) == identity);
    crate.route.speed_m_s = 2.0;
    objects.change(second, crate);
    CHECK(object_at({10.0, 60.0}, 30.0) == identity);
}

TEST_CASE("a batch on all cores gives what single rays give in another copy of the world", "[scene]") {
    const std::string text = "[woods]\ncover = 0.9\n[rocks]\nper_m2 = 0.01\n[clouds]\ncover = 0.6\n";
    const Scene one = scene_of(text);
    const Scene other = scene_of(text);
    Random random{Seed{3}};
    std::vector<Ray> rays(600);
    for (Ray& ray : rays) ray = {{0.0, 0.0, 40.0}, glm::normalize(dvec3{random.on_sphere()})};
    const std::vector<RayHit> hits = WorldQuery{*one.world}.cast(rays);
    std::set<ObjectId> objects;
    for (std::size_t i = rays.size(); i-- > 0;) {
        const RayHit hit = WorldQuery{*other.world}.cast(rays[i]);
        REQUIRE((hit.distance_m == hits[i].distance_m && hit.object == hits[i].object));
        REQUIRE((hit.object == ObjectId::none) == (hit.label == Label::sky || hit.label == Label::terrain));
        objects.insert(hit.object);
    }
    CHECK(objects.size() > 50);
    CHECK(WorldQuery{*one.world}.cast(std::span<const Ray>{}).empty());
}

}  // namespace
}  // namespace eyepoint::test
