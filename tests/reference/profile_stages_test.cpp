#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include "reference/profile/data_bank.h"
#include "reference/profile/mixing_unit.h"
#include "reference/profile/polyhedron_generator.h"
#include "reference/profile/shadow_controller.h"
#include "reference/profile/sweep_memory.h"
#include "tests/reference/stage_bench.h"
#include "tests/support/catch.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

constexpr double soil_albedo = 0.125;

TEST_CASE("the data bank holds a plane's height and slopes at each corner, on four interlaced arrays",
          "[reference]") {
    const dvec2 slope{0.3, -0.1};
    const profile::DataBank bank{{7.0, {std::make_shared<Incline>(slope)}}, 0.5};
    profile::DataBank::Pointer pointer;
    for (const int level : {0, 2}) {
        const double region_m = 2.0 * (1 << level);
        REQUIRE(bank.region_m(level) == region_m);
        // Of every colour, and on both sides of a page's edge.
        for (const ivec2 at : {ivec2{0, 0}, {5, 8}, {6, 9}, {31, 31}, {32, 31}, {-1, 3}}) {
            CAPTURE(level, at.x, at.y);
            const Corner corner = pointer.read(bank, level, at);
            // The polynomials can match a plane exactly. The fit is allowed a millimetre.
            CHECK_THAT(corner[0][0], WithinAbs(7.0 + region_m * glm::dot(slope, dvec2{at}), 1e-3));
            CHECK_THAT(corner[1][0], WithinAbs(region_m * slope.x, 1e-3));
            CHECK_THAT(corner[0][1], WithinAbs(region_m * slope.y, 1e-3));
            unsigned colours = 0;
            for (const ivec2 step : {ivec2{0, 0}, {1, 0}, {0, 1}, {1, 1}})
                colours |= 1U << profile::colour_of(at + step);
            CHECK(colours == 0b1111U);
        }
    }
}

TEST_CASE(
    "the mixing unit lights a slope by Lambert's law, and leaves one that is steeper than the sun in local "
    "shadow",
    "[reference]") {
    DrawList list = bench::empty_list({.body = Body::moon});
    list.settings.set("lunar_lambert", 0);
    list.light.sun_direction = {std::sqrt(0.75f), 0.0f, 0.5f};  // 30 deg up in the east
    glsl::Shading shading{list};
    for (const double rising_east_deg : {-60.0, -20.0, 0.0, 29.0, 31.0, 70.0}) {
        CAPTURE(rising_east_deg);
        const profile::Mix mix = profile::mixed(vec2{std::tan(glm::radians(rising_east_deg)), 0.0},
                                                {0.0f, 9.0f, -2.0f}, 1.0f, 0.0f, shading);
        // The margin is a few roundings of a float.
        CHECK_THAT(mix.reflectivity,
                   WithinAbs(std::max(std::sin(glm::radians(30.0 - rising_east_deg)), 0.0), 1e-6));
        CHECK(mix.directional == 1.0f);
    }
}

TEST_CASE("the mixing unit blanks only the sun's light, and its texture scales all light", "[reference]") {
    DrawList list = bench::empty_list({.body = Body::moon});
    list.settings.set("lunar_lambert", 0);
    glsl::Shading shading{list};
    Random random{Seed{11}};
    for (int trial = 0; trial < 500; ++trial) {
        const dvec2 slope = 4.0 * random.in_square() - 2.0;
        const float unblanked = random.between(0.0f, 1.0f);
        const float texture = random.between(-1.0f, 1.0f);
        const dvec3 normal = glm::normalize(glm::cross(dvec3{1.0, 0.0, slope.x}, dvec3{0.0, 1.0, slope.y}));
        // The margin is a few roundings of a float.
        REQUIRE_THAT(
            profile::mixed(slope, 50.0f * random.on_sphere(), unblanked, texture, shading).light.g,
            WithinAbs(soil_albedo * (1.0 + texture) * bench::light_on(list, normal, unblanked), 1e-6));
    }
}

TEST_CASE("the mixing unit's directional factor is McEwen's law with Hapke's surge, over Lambert's",
          "[reference]") {
    const DrawList list = bench::empty_list({.body = Body::moon});
    glsl::Shading shading{list};
    const dvec3 sun{list.light.sun_direction};
    Random random{Seed{12}};
    for (int trial = 0; trial < 500; ++trial) {
        const dvec3 to_eye =
            trial == 0 ? sun : Sun{random.between(0.0, 360.0), random.between(10.0, 90.0)}.direction();
        const double phase_rad = std::acos(std::min(glm::dot(to_eye, sun), 1.0));
        const double a = glm::degrees(phase_rad);
        const double share = std::max(1.0 - 0.019 * a + 2.42e-4 * a * a - 1.46e-6 * a * a * a, 0.0);
        const double surge = 1.0 + 1.534 / (1.0 + std::tan(0.5 * phase_rad) / 0.0469);
        // The shaders hold the cosine of emission above 0.4, which keeps the horizon from glaring.
        const double factor = surge * (2.0 * share / (sun.z + std::hypot(to_eye.z, 0.4)) + 1.0 - share);
        const profile::Mix mix = profile::mixed({}, -20.0 * to_eye, 1.0f, 0.0f, shading);
        // They also know the phase angle only to half a degree, which is worth under 1%.
        REQUIRE_THAT(mix.directional, WithinRel(factor, 0.01));
        REQUIRE_THAT(mix.light.g,
                     WithinRel(soil_albedo * (bench::sun_light * sun.z * factor + bench::sky_light), 0.01));
    }
}

TEST_CASE("the shadow controller blanks where its memory holds shadow, wherever the eye is", "[reference]") {
    const Body body = GENERATE(Body::moon, Body::earth);
    DrawList list = bench::empty_list({.body = body});
    // Squares of 8 m. The paint has its sunlight in the third byte.
    const auto lit = [](ivec2 metre) { return (metre.x / 8 + metre.y / 8 * 2) % 3 == 0; };
    bench::paint_ground(list, [&](int x, int y) {
        return lit({x, y}) ? Rgba8{0, 0, 255, 0} : Rgba8{0, 0, 0, 255};
    });
    Random random{Seed{13}};
    for (int trial = 0; trial < 500; ++trial) {
        const dvec3 eye_m = list.view.eye.position_m = {100.0 * random.in_square(), 2.0};
        // Clear of each square's last metre, which blends into the next.
        const Place place = 8.0 * glm::floor(15.0 * random.in_square()) + random.between(0.01, 6.99);
        glsl::Shading shading{list};
        REQUIRE(profile::ShadowController{list}.unblanked(dvec3{place, 0.0} - eye_m, shading) ==
                (lit(ivec2{place}) ? 1.0f : 0.0f));
    }
}

TEST_CASE("the edge of a remote shadow lies where the kept sunlight is a half", "[reference]") {
    DrawList list = bench::empty_list({.body = Body::moon});
    bench::paint_ground(list, [](int x, int) { return Rgba8{0, 0, x > 10 ? 255 : 0, 0}; });
    glsl::Shading shading{list};
    const profile::ShadowController shadows{list};
    // The margins are a few roundings of a float.
    CHECK_THAT(shadows.unblanked({10.5f, 5.0f, 0.0f}, shading), WithinAbs(0.5, 1e-5));
    const float darker = shadows.unblanked({10.4375f, 5.0f, 0.0f}, shading);
    CHECK((darker > 0.0f && darker < 0.5f));
    CHECK_THAT(shadows.unblanked({10.5625f, 5.0f, 0.0f}, shading), WithinAbs(1.0 - darker, 1e-5));
}

TEST_CASE("the shadow controller dims just the ground that a wheel has rolled over", "[reference]") {
    DrawList list = bench::empty_list({.body = Body::moon});
    list.view.eye.position_m = {17.0, 12.0, 2.0};
    bench::paint_ground(list, [](int, int) { return Rgba8{255}; });
    // Once round a circle, in steps as long as they may be.
    // The controller files prints by the square metre, so the circle is tried in several places among those.
    const Place centre{20.0 + 0.13 * GENERATE(range(0, 8)), 20.6};
    constexpr double circle_m = 5.0;
    constexpr double half_width_m = 0.14;
    TrackRun run;
    for (int print = 0; print < 64; ++print) {
        const dvec2 outward = toward(360.0 * print / 63.0);
        run.prints.push_back({{centre + circle_m * outward, 0.0}, vec3{half_width_m * outward, 0.0}});
    }
    // A run has only one print when the wheel has just come down.
    list.tracks = {std::make_shared<const TrackRun>(run),
                   std::make_shared<const TrackRun>(TrackRun{1, {run.prints[0]}})};
    glsl::Shading shading{list};
    const profile::ShadowController shadows{list};
    const double sagitta_m = circle_m * (1.0 - std::cos(glm::radians(180.0 / 63.0)));  // of each step's chord
    Random random{Seed{14}};
    for (int trial = 0; trial < 3000; ++trial) {
        const double off_m = random.between(-0.4, 0.4);
        const Place place = centre + (circle_m + off_m) * toward(random.between(0.0, 360.0));
        if (std::abs(std::abs(off_m) - half_width_m) <= sagitta_m + 1e-4) continue;
        REQUIRE(shadows.unblanked(dvec3{place, 0.0} - list.view.eye.position_m, shading) ==
                (std::abs(off_m) < half_width_m ? 0.7f : 1.0f));
    }
}

Pictures landscape_at(const DrawList& list, float depth_m) {
    const ivec2 size = list.view.size_px;
    return {Image<Rgba8>{size}, Image<float>{size, depth_m}, Image<Label>{size, Label::terrain}};
}

TEST_CASE(
    "the polyhedron generator draws a face 2 m square at 8 m as 8 pixels square, unless it is hidden or "
    "faint",
    "[reference]") {
    DrawList list = bench::empty_list({.body = Body::moon});
    const auto pixels_of = [&](float opacity, float landscape_m) {
        const Solid rock = bench::cube(Label::rock, 0.5f, opacity);
        list.objects.solids = {bench::seen_at(rock, {0.0f, 9.0f, 0.0f})};
        Pictures pictures = landscape_at(list, landscape_m);
        profile::lay_polyhedra(list, pictures);
        return std::ranges::count(pictures.labels.values(), Label::rock);
    };
    CHECK(pixels_of(1.0f, 8.01f) == 8 * 8);
    CHECK(pixels_of(1.0f, 7.99f) == 0);
    CHECK(pixels_of(0.6f, 100.0f) == 8 * 8);
    CHECK(pixels_of(0.4f, 100.0f) == 0);
}

TEST_CASE("the polyhedron generator matches a ray-cast of cubes that cut each other and the landscape",
          "[reference]") {
    DrawList list = bench::empty_list({.body = Body::moon});
    const Solid rock = bench::cube(Label::rock, 0.5f);
    const Solid rover = bench::cube(Label::vehicle, 0.5f);
    constexpr float landscape_m = 6.0f;
    Random random{Seed{15}};
    int covered = 0;
    int wrong = 0;
    for (int trial = 0; trial < 20; ++trial) {
        list.view.eye.rotation = bench::any_rotation(random);
        for (const Solid* solid : {&rock, &rover}) {
            const vec3 centre_m = vec3{list.view.eye.rotation * dvec3{0.0, 6.0, 0.0}} + random.on_sphere();
            const glm::dquat turn = bench::any_rotation(random);
            DrawnSolid drawn = bench::seen_at(*solid, centre_m, turn, random.between(1.0f, 2.0f));
            drawn.sunlit = random.between(0.0f, 1.0f);
            (solid == &rock ? list.objects.solids : list.vehicle) = {drawn};
        }
        Pictures pictures = landscape_at(list, landscape_m);
        profile::lay_polyhedra(list, pictures);

        for (int pixel = 0; pixel < 64 * 48; ++pixel) {
            const ivec2 at{pixel % 64, pixel / 64};
            double depth_m = landscape_m;
            double grey = 0.0;
            Label label = Label::terrain;
            bool doubtful =
                false;  // corners are floats, so a ray that all but meets an edge may go either way
            for (const DrawnSolid* drawn : {list.vehicle.data(), list.objects.solids.data()}) {
                const auto hit =
                    bench::cast_at_cube(*drawn, bench::ray_through(list.view, dvec2{at} + 0.5), 1e-4);
                if (!hit) continue;
                doubtful = doubtful || hit->from_edge < 1e-4 || std::abs(hit->depth_m - depth_m) < 1e-4;
                if (hit->depth_m > depth_m) continue;
                depth_m = hit->depth_m;
                label = drawn->model().label;
                grey = 255.0 * bench::encoded(
                                   bench::exposed(0.5 * bench::light_on(list, hit->normal, drawn->sunlit)));
            }
            covered += label != Label::terrain ? 1 : 0;
            // A colour is rounded to a byte.
            const bool same = pictures.labels(at.x, at.y) == label &&
                              std::abs(pictures.depth_m(at.x, at.y) - depth_m) < 1e-3 &&
                              std::abs(pictures.colour(at.x, at.y).g - grey) < 0.51;
            wrong += same || doubtful ? 0 : 1;
        }
    }
    CHECK(wrong == 0);
    CHECK(covered > 20 * 200);
}

TEST_CASE("for a level eye each sweep is one column of the picture, from the bottom up", "[reference]") {
    const View view{.eye = {.rotation = to_rotation({40.0})}, .fov_deg = 50.0, .size_px = {50, 30}};
    const double focal_px = 25.0 / std::tan(glm::radians(25.0));
    const std::vector<profile::Sweep> sweeps = profile::lay_out_sweeps(view);
    REQUIRE(sweeps.size() == 50);
    for (int x = 0; const profile::Sweep& sweep : sweeps) {
        REQUIRE_THAT(sweep.azimuth_rad,
                     WithinAbs(glm::radians(40.0) + std::atan((x - 24.5) / focal_px), 1e-12));
        REQUIRE(sweep.cells.size() == 30);
        for (int y = 29; const profile::SweepCell& cell : sweep.cells) {
            REQUIRE((cell.pixel == ivec2{x, y}));
            // The rise is a float.
            REQUIRE_THAT(cell.rise, WithinAbs((14.5 - y--) / std::hypot(focal_px, x - 24.5), 1e-7));
        }
        ++x;
    }
}

TEST_CASE("at any attitude each pixel is in one sweep, the nearest, which passes within a pixel of it",
          "[reference]") {
    Random random{Seed{16}};
    const std::vector<Attitude> hardest{
        {180.0, 0.0, 0.0}, {180.0, -35.0, 20.0}, {0.0, -90.0, 0.0}, {70.0, 90.0, 0.0}};
    for (std::size_t trial = 0; trial < 30; ++trial) {
        CAPTURE(trial);
        const View view{.eye = {.rotation = trial < hardest.size() ? to_rotation(hardest[trial])
                                                                   : bench::any_rotation(random)},
                        .fov_deg = random.between(20.0, 100.0),
                        .size_px = {32, 20}};
        const std::vector<profile::Sweep> sweeps = profile::lay_out_sweeps(view);
        Image<int> uses{view.size_px};
        int not_nearest = 0;
        double farthest_px = 0.0;
        double worst_rise_rad = 0.0;
        for (const profile::Sweep& sweep : sweeps) {
            REQUIRE(std::ranges::is_sorted(sweep.cells, {}, &profile::SweepCell::rise));
            for (const profile::SweepCell& cell : sweep.cells) {
                ++uses(cell.pixel.x, cell.pixel.y);
                const dvec3 ray = bench::ray_through(view, dvec2{cell.pixel} + 0.5);
                const double azimuth_rad = std::atan2(ray.x, ray.y);
                const auto off_rad = [&](const profile::Sweep& other) {
                    return std::abs(std::remainder(other.azimuth_rad - azimuth_rad, glm::radians(360.0)));
                };
                not_nearest +=
                    off_rad(sweep) > off_rad(*std::ranges::min_element(sweeps, {}, off_rad)) + 1e-12 ? 1 : 0;
                farthest_px =
                    std::max(farthest_px, off_rad(sweep) * std::hypot(ray.x, ray.y) * view.focal_px());
                worst_rise_rad = std::max(
                    worst_rise_rad, std::abs(std::atan(cell.rise) - std::asin(ray.z / glm::length(ray))));
            }
        }
        CHECK((uses == Image<int>{view.size_px, 1}));
        CHECK(not_nearest == 0);
        CHECK(farthest_px < 1.0);
        CHECK(worst_rise_rad < 1e-6);  // the rise is a float
    }
}

}  // namespace
}  // namespace eyepoint::test
