#include "reference/machine.h"
#include "reference/profile/vehicle_shadow.h"
#include "tests/render/box_vehicles.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

TEST_CASE("each machine that draws meshes draws every vehicle", "[reference]") {
    Studio studio{scene_of("[world]\nbody = 'moon'\n")};
    look_down(studio, 24.0);
    const std::array<dvec3, 3> centres_m{{{-8.0, 0.0, 1.0}, {0.0, 6.0, 1.0}, {8.0, -6.0, 1.0}}};
    for (const dvec3& centre_m : centres_m) studio.vehicles.push_back(vehicle_of({{centre_m, dvec3{2.0}}}));
    const DrawList list = studio.list();
    for (const Pipeline& pipeline : reference_pipelines()) {
        CAPTURE(pipeline.name);
        const std::unique_ptr<Machine> machine = pipeline.load(list);
        if (pipeline.name == "quadric") {
            CHECK(std::ranges::count(machine->left_out(), "the vehicle") == 1);
            continue;
        }
        const Pictures pictures = machine->draw();
        for (const dvec3& centre_m : centres_m) {
            const ivec2 top{150.0 + dvec2{centre_m.x, -centre_m.y} * studio.view.focal_px() / 22.0};
            CHECK(pictures.labels(top.x, top.y) == Label::vehicle);
        }
    }
}

TEST_CASE("the profile machine casts each vehicle's shadow on the ground beneath that vehicle",
          "[reference]") {
    Scene scene = scene_of("[world]\nbody = 'moon'\n");
    scene.world = std::make_shared<const World>(
        WorldPlan{.body = Body::moon, .terrain = {0.0, {std::make_shared<Incline>(dvec2{0.0, 0.4})}}});
    Studio studio{std::move(scene)};
    look_down(studio, 30.0);
    studio.scene.sun = {90.0, 45.0};  // across the slope, so a shadow falls as far west as its caster is high
    const std::array norths_m{-10.0, 0.0, 10.0};
    for (const double north_m : norths_m)
        studio.vehicles.push_back(vehicle_of({{{4.0, north_m, 0.4 * north_m + 4.0}, dvec3{1.0}}}));
    const Image<std::uint8_t> blanked = profile::vehicle_shadow(studio.list());
    for (const double north_m : norths_m) {
        const auto row = static_cast<int>(150.0 - north_m * studio.view.focal_px() / (30.0 - 0.4 * north_m));
        CHECK(blanked(150, row) == 1);
        CHECK(blanked(130, row) == 0);
        CHECK(blanked(170, row) == 0);
    }
}

}  // namespace
}  // namespace eyepoint::test
