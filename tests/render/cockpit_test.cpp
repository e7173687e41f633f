// The cockpits, and what the vehicles do to the world round them.
#include "sim/simulator.h"
#include "tests/render/studio.h"
#include "tests/support/catch.h"
#include "vehicles/helicopter/looks/airframe.h"
#include "vehicles/helicopter/looks/cabin.h"

namespace eyepoint::test {
namespace {

dvec3 ray_through(const View& view, int x, int y) {
    const dvec2 off = (dvec2{x, y} + 0.5 - 0.5 * dvec2{view.size_px}) / view.focal_px();
    return glm::normalize(view.eye.rotation * dvec3{off.x, 1.0, -off.y});
}

TEST_CASE("all round the pilot, the world shows only through the windows", "[render]") {
    Simulator simulator{scene_of("[vehicle]\nabove_ground_m = 50\n")};
    const Solid windows{vehicle_part({glazing_mesh()}), simulator.vehicle()->body().pose};
    int outside = 0;
    for (const Attitude& look : {Attitude{0.0}, {90.0}, {180.0}, {270.0}, {0.0, 90.0}, {0.0, -90.0}}) {
        const View view{{simulator.pilot_eye().position_m, to_rotation(look)}, 90.0, {120, 120}};
        const Image<Label> labels = simulator.draw(view, SeenFrom::cockpit).labels;
        for_each_pixel(view.size_px, [&](int x, int y) {
            if (labels(x, y) == Label::vehicle) return;
            ++outside;
            CAPTURE(look.heading_deg, look.pitch_deg, x, y);
            REQUIRE(windows.blocks(view.eye.position_m, ray_through(view, x, y)));
        });
    }
    CHECK(outside > 0.15 * 6 * 120 * 120);
}

// The direction in which the brightest line runs out from a dial's middle, clockwise from the top.
double needle_deg(Simulator& simulator, dvec2 dial_m) {
    const Pose panel = simulator.vehicle()->body().pose.apply(instrument_panel_pose());
    const Image<Rgba8> picture =
        simulator.draw({panel.apply(Pose{{dial_m.x, -0.3, dial_m.y}}), 17.0, {120, 120}}, SeenFrom::cockpit)
            .colour;
    std::pair brightest{0, 0};
    for (int angle_deg = -180; angle_deg < 180; ++angle_deg) {
        int sum = 0;
        for (int out_px = 12; out_px < 44; ++out_px) {
            const ivec2 at{60.0 + dvec2{out_px, -out_px} * toward(angle_deg)};
            sum += picture(at.x, at.y).b;
        }
        brightest = std::max(brightest, {sum, angle_deg});
    }
    return brightest.second;
}

TEST_CASE("the needles point at the readings, in either units, by day and by night", "[render]") {
    Simulator simulator{scene_of("[vehicle]\nabove_ground_m = 30\n")};
    simulator.environment().sun.elevation_deg = GENERATE(40.0, -25.0);
    const dvec2 radar_m{-0.09, -0.045};
    const dvec2 altimeter_m{0.09, 0.045};
    CHECK_THAT(needle_deg(simulator, radar_m), WithinAbs(-140.0 + 280.0 * 30.0 / 50.0, 3.0));
    CHECK_THAT(needle_deg(simulator, altimeter_m), WithinAbs(0.36 * 31.54, 3.0));
    simulator.environment().settings.assign("units", "aviation", {"test"});
    CHECK_THAT(needle_deg(simulator, radar_m), WithinAbs(-140.0 + 280.0 * 30.0 / 0.3048 / 200.0, 3.0));
    CHECK_THAT(needle_deg(simulator, altimeter_m), WithinAbs(0.36 * 31.54 / 0.3048, 3.0));
}

double share_that_needs(Simulator& simulator, const char* feature, const View& view) {
    const Pictures with = simulator.draw(view);
    simulator.environment().settings.assign(feature, "off", {"test"});
    const Pictures without = simulator.draw(view);
    simulator.environment().settings.assign(feature, "on", {"test"});
    if (std::string_view{feature} == "dust")
        CHECK(std::ranges::equal(with.labels.values(), without.labels.values()));
    return share_changed(with.colour, without.colour, 3);
}

TEST_CASE("a low hover raises dust, and a high one does not", "[render]") {
    const double height_m = GENERATE(1.0, 30.0);
    Simulator simulator{scene_of(fmt::format("[vehicle]\nabove_ground_m = {}\n", height_m))};
    CHECK((share_that_needs(simulator, "dust",
                            {{{0.0, -25.0, 8.0}, to_rotation({0.0, -15.0})}, 70.0, {160, 90}}) > 0.02) ==
          (height_m < 10.0));
}

TEST_CASE("the rover's wheels throw soil only while it moves", "[render]") {
    Simulator simulator{scene_of("[world]\nbody = 'moon'\n[vehicle]\n")};
    const auto sprayed = [&] {
        return share_that_needs(
            simulator, "dust",
            {simulator.vehicle()->body().pose.apply(Pose{{4.0, -3.0, 0.0}, to_rotation({-90.0})}),
             70.0,
             {320, 180}});
    };
    CHECK(sprayed() == 0.0);
    simulator.set_controls({.throttle = 1.0});
    simulator.run_for(12.0);
    CHECK(sprayed() > 0.002);
}

TEST_CASE("a rotor is a blur at speed and blades at rest, and a crash leaves stumps, pieces and smoke",
          "[render]") {
    const View above{{{0.0, 0.0, 40.0}, to_rotation({0.0, -90.0})}, 60.0, {400, 400}};
    // The aircraft's pixels from 3.5 to 5 m to either side of it, which only a whole blade reaches.
    const auto blade_pixels = [&](Simulator& simulator) {
        const Pictures seen = simulator.draw(above);
        int count = 0;
        for_each_pixel(above.size_px, [&](int x, int y) {
            const dvec3 ray = ray_through(above, x, y);
            const dvec3 at_m = above.eye.position_m - ray / ray.z * double{seen.depth_m(x, y)};
            count += seen.labels(x, y) == Label::vehicle && std::abs(at_m.x) > 3.5 && at_m.z > 2.0 ? 1 : 0;
        });
        return count;
    };
    Simulator parked{scene_of("[vehicle]\ncold = true\n")};
    CHECK(blade_pixels(parked) > 30);
    Simulator falling{scene_of("[vehicle]\nabove_ground_m = 6\n[features]\nassist_mode = 'attitude'\n")};
    CHECK(blade_pixels(falling) == 0);
    falling.set_controls({});
    falling.run_for(12.0);
    REQUIRE(falling.vehicle()->wrecked());
    CHECK(blade_pixels(falling) == 0);
    CHECK(falling.snapshot().moving->features->solids.size() > 3);
    CHECK(share_that_needs(falling, "wreck_smoke", {{{0.0, -40.0, 10.0}}, 60.0, {160, 90}}) > 0.01);
}

TEST_CASE("by night the left side shows red and the right green, and the beacon flashes", "[render]") {
    Simulator simulator{
        scene_of("[sun]\nelevation_deg = -25\n[vehicle]\nabove_ground_m = 30\n[features]\nstars = false\n")};
    const auto lit_pixels = [&](double east_m, int channel) {
        const Image<Rgba8> seen =
            simulator
                .draw({{{east_m, 0.0, 32.0}, to_rotation({east_m < 0.0 ? 90.0 : 270.0})}, 40.0, {240, 120}})
                .colour;
        return std::ranges::count_if(seen.values(), [&](Rgba8 pixel) {
            return pixel[channel] > 150 && pixel[1 - channel] < 0.6 * pixel[channel];
        });
    };
    CHECK((lit_pixels(-30.0, 0) > 0 && lit_pixels(-30.0, 1) == 0));
    CHECK((lit_pixels(30.0, 1) > 0 && lit_pixels(30.0, 0) == 0));
    simulator.run_for(0.45);
    CHECK(lit_pixels(30.0, 0) > 0);
}

TEST_CASE("downwash stirs a tree beside it, and not one far off", "[render]") {
    const double east_m = GENERATE(11.0, 60.0);
    Simulator simulator{scene_of(fmt::format(
        "[vehicle]\nabove_ground_m = 12\n[[tree]]\neast_m = {}\nnorth_m = 0\nheight_m = 9\n", east_m))};
    const View view{{{east_m, -30.0, 6.0}}, 16.0, {120, 120}};
    const Image<Rgba8> before = simulator.draw(view).colour;
    simulator.run_for(0.4);
    CHECK((share_changed(simulator.draw(view).colour, before, 12) > 0.02) == (east_m < 20.0));
}

}  // namespace
}  // namespace eyepoint::test
