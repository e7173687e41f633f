#include "reference/difference.h"
#include "reference/machine.h"
#include "reference/profile/display_projection.h"
#include "reference/profile/feature_generator.h"
#include "reference/profile/terrain_generator.h"
#include "reference/profile/texture_generator.h"
#include "reference/profile/vehicle_shadow.h"
#include "terrain/landforms.h"
#include "tests/render/studio.h"
#include "tests/support/catch.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

using namespace profile;

TEST_CASE("the terrain generator follows the ground, and loads two corners at each border", "[reference]") {
    const Terrain terrain{50.0, {std::make_shared<Fractal>(Seed{1}, FractalShape{400.0, 50.0, 10.0})}};
    const DataBank bank{terrain, 1.0};
    Random random{Seed{2}};
    for (int sweep = 0; sweep < 8; ++sweep) {
        TerrainGenerator generator{bank};
        const Place start = 200.0 * (random.in_square() - 0.5);
        const dvec2 step_m = 0.05 * toward(random.between(0.0, 360.0));
        constexpr int steps = 4000;
        for (int step = 0; step <= steps; ++step) {
            const Place place = start + static_cast<double>(step) * step_m;
            const Signal signal = generator.at(place, 0);
            if (step % 37 != 0) continue;
            const GroundPoint ground = terrain.at(place);
            REQUIRE_THAT(signal.height_m, WithinAbs(ground.height_m, 1e-3));
            REQUIRE(glm::distance(signal.slope, ground.slope) < 2e-3);
        }
        const ivec2 borders =
            glm::abs(floor_to_int((start + double{steps} * step_m) / 4.0) - floor_to_int(start / 4.0));
        // Two borders within one step share a corner.
        CHECK_THAT(generator.corners_loaded(), WithinAbs(4 + 2 * (borders.x + borders.y) - 2, 2));
    }
}

TEST_CASE("the feature generator adds craters that overlap, and holds only those that it is in",
          "[reference]") {
    const std::array craters{Crater{{0.0, 100.0}, 40.0, 12.0, 56.0, 2.0, 10.0},
                             Crater{{5.0, 130.0}, 20.0, 4.0}, Crater{{90.0, 100.0}, 30.0, 5.0}};
    const Terrain terrain{0.0, {std::make_shared<CraterList>(craters)}};
    FeatureGenerator generator{std::array{craters.data(), &craters[1], &craters[2]}, Place{0.0}, {0.0, 1.0}};
    for (int metre = 0; metre < 200; ++metre) {
        const Signal signal = generator.at(metre + 0.3);
        const GroundPoint ground = terrain.at({0.0, metre + 0.3});
        REQUIRE_THAT(signal.height_m, WithinAbs(ground.height_m, 1e-6));
        REQUIRE(glm::distance(signal.slope, ground.slope) < 1e-5);
        if (metre == 20 || metre == 170) CHECK(generator.loaded() == 0);
        if (metre == 130) CHECK(generator.loaded() == 2);
    }
}

TEST_CASE("a point of a profile shows only where it rises above all that is nearer", "[reference]") {
    const std::array cells{SweepCell{-0.5f}, SweepCell{-0.125f}, SweepCell{-0.0625f}, SweepCell{0.5f}};
    DisplayProjection projection{cells};
    std::vector<double> ranges_m;
    // Level ground 2 m down, with a ridge at 10 m that hides the ground from there to 20 m.
    for (const dvec2 point_m : {dvec2{0.0, -2.0}, {9.0, -2.0}, {10.0, -1.0}, {11.0, -2.0}, {100.0, -2.0}})
        projection.project({point_m.x, {point_m.y}}, [&](const SweepCell&, const ProfilePoint& shown) {
            ranges_m.push_back(shown.range_m);
        });
    CHECK_THAT(ranges_m, Catch::Matchers::Approx(std::vector{4.0, 11.0 / 1.125, 32.0}));
}

TEST_CASE("the texture is the same on both sides of its square's edge", "[reference]") {
    const TextureGenerator texture;
    for (const double out_m : {0.01, 0.3, 7.0})
        CHECK_THAT(texture.at({out_m, 1.0}, 0.001), WithinAbs(texture.at({-out_m, 1.0}, 0.001), 1e-4));
    CHECK(texture.at({0.3, 1.0}, 0.001) != texture.at({0.4, 1.0}, 0.001));
    CHECK(texture.at({0.3, 1.0}, 5.0) == 0.0f);
}

TEST_CASE("the shadow matrix puts a point where the sun's ray through it meets the ground", "[reference]") {
    Random random{Seed{3}};
    for (int trial = 0; trial < 200; ++trial) {
        const glm::dquat eye = to_rotation(
            {random.between(0.0, 360.0), random.between(-60.0, 60.0), random.between(-40.0, 40.0)});
        const Sun sun{random.between(0.0, 360.0), random.between(2.0, 89.0)};
        const dvec3 own_m{2.0f * random.on_sphere()};
        const dvec3 point_m = eye * dvec3{own_m.y, own_m.x, -own_m.z} + 3.0 * up_axis;
        const dvec3 shadow_m = ShadowMatrix::of(eye, 3.0, sun).apply(own_m);
        REQUIRE(glm::distance(eye * dvec3{shadow_m.y, shadow_m.x, -shadow_m.z} + 3.0 * up_axis,
                              point_m - sun.direction() * (point_m.z / sun.direction().z)) < 1e-9);
    }
}

TEST_CASE("an outline passes by inner, repeated and in-line nodes", "[reference]") {
    const std::vector<dvec2> nodes{{1.0, 1.0}, {0.0, 0.0}, {4.0, 0.0}, {2.0, 0.0},
                                   {4.0, 3.0}, {0.0, 3.0}, {4.0, 0.0}, {2.0, 3.0}};
    CHECK(traced_outline(nodes) == std::vector<dvec2>{{4.0, 3.0}, {0.0, 3.0}, {0.0, 0.0}, {4.0, 0.0}});
}

TEST_CASE("on flat ground the vehicle's drawn shadow overlaps the report's by 90%", "[reference]") {
    Studio studio{scene_of("[world]\nbody = 'moon'\n[vehicle]\nheading_deg = 20\n")};
    using Case = std::tuple<Sun, dvec3, Attitude>;
    const auto [sun, eye_m, look] =
        GENERATE(Case{{90.0, 20.0}, {-2.0, 0.0, 9.0}, {0.0, -90.0, 0.0}},
                 Case{{200.0, 45.0}, {4.0, 4.0, 3.0}, {225.0, -30.0, 15.0}},
                 Case{{0.0, 8.0}, {0.0, -6.0, 1.5}, {10.0, -25.0, 0.0}});  // the last passes behind the eye
    studio.scene.sun = sun;
    // The machine's soil is smooth, and no shadow can be seen in a pit that is already dark.
    for (const char* relief : {"soil_shadows", "cell_texture"}) studio.set(relief, "off");
    studio.view.size_px = {640, 360};
    studio.aim(eye_m, look);
    const Image<std::uint8_t> by_matrix = vehicle_shadow(studio.list());
    const Image<Label> labels = studio.survey().labels;
    const Image<Rgba8> with = studio.picture();
    studio.set("vehicle_shadow", "off");
    const Image<Rgba8> without = studio.picture();
    double both = 0.0;
    double either = 0.0;
    for_each_pixel(with.size(), [&](int x, int y) {
        if (labels(x, y) != Label::terrain) return;
        const bool drawn = with(x, y).g < 0.75 * without(x, y).g;
        both += drawn && by_matrix(x, y) != 0 ? 1.0 : 0.0;
        either += drawn || by_matrix(x, y) != 0 ? 1.0 : 0.0;
    });
    WARN("the shadows overlap by " << both / either);
    CHECK(either > 3000.0);
    CHECK(both / either >= 0.9);
}

TEST_CASE("gl and profile agree on depth within 1% on 98% of ground pixels", "[reference]") {
    using Case = std::tuple<const char*, dvec3, Attitude>;
    const auto [name, above_m, look] = GENERATE(Case{"lunsim", {0.0, -21'000.0, 11'000.0}, {0.0, -35.0, 0.0}},
                                                Case{"lunsim", {0.0, -500.0, 700.0}, {0.0, -35.0, 25.0}},
                                                Case{"lunsim", {0.0, 600.0, 1100.0}, {0.0, -90.0, 0.0}},
                                                Case{"moon", {0.0, -20.0, 30.0}, {10.0, -35.0, 0.0}},
                                                Case{"moon", {0.4, -7.4, 2.7}, {-3.0, -6.0, 0.0}});
    Studio studio{load_scene(name)};
    studio.view.size_px = {640, 360};
    studio.aim(above_m + studio.scene.world->terrain().height_m(Place{above_m}) * up_axis, look);
    const Survey survey = studio.survey();
    const DrawList list = studio.list();
    const Pictures machine = reference_pipelines()[2].load(list)->draw();
    dvec3 counts{0.0};
    for_each_pixel(studio.view.size_px, [&](int x, int y) {
        const bool ground = survey.labels(x, y) == Label::terrain;
        counts +=
            dvec3{ground, ground && std::abs(machine.depth_m(x, y) / survey.depth_m(x, y) - 1.0f) <= 0.01f,
                  survey.labels(x, y) == machine.labels(x, y)};
    });
    const double decibels = psnr_db(studio.picture(list), machine.colour, [](int, int) { return true; });
    WARN(name << " from " << above_m.z << " m: " << counts[1] / counts[0] << ", and " << decibels << " dB");
    CHECK(counts[1] / counts[0] >= 0.98);
    CHECK(counts[2] / (640.0 * 360.0) > 0.99);
}

}  // namespace
}  // namespace eyepoint::test
