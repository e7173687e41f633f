#include "tests/render/studio.h"
#include "tests/support/catch.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

const std::string bare_moon = "[world]\nbody = 'moon'\n";

double mean_green(const Image<Rgba8>& picture, ivec2 middle, int reach_px) {
    double sum = 0.0;
    for_each_pixel(ivec2{2 * reach_px + 1},
                   [&](int x, int y) { sum += picture(middle.x - reach_px + x, middle.y - reach_px + y).g; });
    return sum / square(2 * reach_px + 1);
}

// Undoes the display's curve, to within its fit to sRGB.
double linear_of(double level) { return std::pow((level / 255.0 + 0.055) / 1.055, 2.4); }

TEST_CASE("the horizon from 1.5 m is drawn at 2,283 m", "[render]") {
    Studio studio{scene_of(bare_moon)};
    studio.view = {.fov_deg = 0.1, .size_px = {8, 2000}};
    studio.view.channel = {{{-1e-6, -1e-5}, {1e-6, 1e-5}}, 900.0};
    const double heading_deg = GENERATE(0.0, 70.0, 225.0);
    studio.aim({0.0, 0.0, 1.5}, {heading_deg, -glm::degrees(std::sqrt(3.0 / 1'737'400.0)), 0.0});
    const Survey survey = studio.survey();
    float farthest_m = 0.0f;
    for (const float depth_m : survey.depth_m.values())
        if (std::isfinite(depth_m)) farthest_m = std::max(farthest_m, depth_m);

    CHECK_THAT(farthest_m, WithinRel(2283.0f, 0.03f));
}

TEST_CASE("soil is brightest opposite the sun, and by Lambert's law the same from every side", "[render]") {
    Studio studio{scene_of(
        bare_moon + "[sun]\nazimuth_deg = 180\nelevation_deg = 30\n[features]\ncell_texture = false\n")};
    studio.view = {.fov_deg = 2.0, .size_px = {33, 33}};
    const auto brightness = [&](const Attitude& look) {
        studio.aim(-50.0 * (to_rotation(look) * forward_axis), look);
        return linear_of(mean_green(studio.picture(), ivec2{16}, 2));
    };
    // The measured phase curve alone is 1.9 to 2.3 times as bright at 0 deg as at 30.
    CHECK_THAT(brightness({0.0, -30.0}) / brightness({34.8, -30.0}), WithinAbs(2.2, 0.6));
    studio.set("lunar_lambert", "off");
    const double lambert = brightness({0.0, -30.0});
    CHECK_THAT(brightness({120.0, -50.0}), WithinRel(lambert, 0.04));
    studio.set("exposure_percent", "50");
    CHECK_THAT(brightness({0.0, -30.0}), WithinRel(0.5 * lambert, 0.12));
}

TEST_CASE("Sirius is drawn where the heavens put it, and the stars can be put out", "[render]") {
    Studio studio{scene_of(bare_moon + "latitude_deg = -90\n[sun]\nelevation_deg = -30\n")};
    // The Moon's pole is within 1.6 deg of the ecliptic's, and Sirius is 39.6 deg south of the ecliptic.
    const dvec3 sirius = studio.scene.world->plan().heavens.from_stars * Star{101.287f, -16.716f}.direction();
    CHECK_THAT(glm::degrees(std::asin(sirius.z)), WithinAbs(39.6, 1.6));
    studio.view = {.fov_deg = 10.0, .size_px = {65, 65}};
    studio.aim(up_axis, {glm::degrees(std::atan2(sirius.x, sirius.y)), glm::degrees(std::asin(sirius.z))});
    const Image<Rgba8> picture = studio.picture();
    CHECK((picture(32, 32).g > 200 && picture(38, 32).g < 20));  // the Milky Way is behind it
    studio.set("stars", "off");
    CHECK(studio.picture()(32, 32).g == 0);
}

TEST_CASE("the Earth is 1.9 deg wide, and lit as the sun's angle says", "[render]") {
    const double sun_azimuth_deg = GENERATE(180.0, 90.0, 45.0);
    Studio studio{
        scene_of(bare_moon + fmt::format("[earth]\nazimuth_deg = 0\nelevation_deg = 3\n[sun]\nelevation_deg "
                                         "= 0\nazimuth_deg = {}\n[features]\nstars = false\n",
                                         sun_azimuth_deg))};
    studio.view = {.fov_deg = 2.5, .size_px = {250, 250}};
    studio.aim(up_axis, {0.0, 3.0, 0.0});
    const Image<Rgba8> picture = studio.picture();
    const auto lit_px = std::ranges::count_if(picture.values(), [](Rgba8 pixel) { return pixel.b > 3; });
    CHECK_THAT(static_cast<double>(lit_px) / (pi * square(95.0)),
               WithinAbs(0.5 - 0.5 * std::cos(glm::radians(sun_azimuth_deg)), 0.03));
}

TEST_CASE("headlights light the ground ahead and not behind", "[render]") {
    Studio studio{scene_of(bare_moon + "[sun]\nelevation_deg = -10\n[vehicle]\nheadlights = true\n")};
    studio.aim({0.0, 0.0, 30.0}, {0.0, -90.0, 0.0});
    const Image<Rgba8> lit = studio.picture();
    studio.set("lights", "off");
    const Image<Rgba8> dark = studio.picture();
    CHECK(mean_green(lit, {160, 30}, 5) > 3.0 * mean_green(dark, {160, 30}, 5));
    CHECK(mean_green(lit, {160, 150}, 5) == mean_green(dark, {160, 150}, 5));
}

// Under a sun of 10 deg, a wall 3 m high throws its shadow 3 / tan(10 deg) = 17 m.
TEST_CASE("rocks are dark within a structure's shadow, and lit past its end", "[render]") {
    Studio studio{scene_of(bare_moon + "[sun]\nazimuth_deg = 90\nelevation_deg = 10\n"
                                       "[rocks]\nper_m2 = 0.002\nsmallest_m = 0.1\nlargest_m = 0.2\n"
                                       "[[solid]]\ncenter_m = [0, 0, 1.5]\nsize_m = [0.2, 60, 3]\n")};
    studio.view.size_px = {1280, 720};
    studio.aim({-15.0, 0.0, 15.0}, {0.0, -90.0, 0.0});
    std::array<int, 2> seen{};
    const DrawList list = studio.list();
    for (const DrawnSolid& rock : list.objects.solids) {
        const float past_end_m = 15.0f - rock.position_m.x - 17.0f;
        if (rock.model().label != Label::rock || !rock.in_view || std::abs(past_end_m) < 2.0f) continue;
        CHECK(rock.sunlit == (past_end_m > 0.0f ? 1.0f : 0.0f));
        ++seen[past_end_m > 0.0f ? 1 : 0];
    }
    CHECK(std::ranges::min(seen) > 3);
}

TEST_CASE("tracks lie where the wheels went, and stay", "[render]") {
    Studio studio{scene_of(bare_moon + "[sun]\nelevation_deg = 40\n")};
    const auto rover = make_vehicle(*studio.scene.world, {.kind = VehicleKind::rover});
    while (rover->body().pose.position_m.y < 500.0) {
        rover->step({.throttle = 1.0}, {});
        studio.tracks.follow(rover->treads());
    }
    studio.view.fov_deg = 90.0;
    studio.aim({0.0, 16.0, 2.0}, {0.0, -90.0, 0.0});  // 80 pixels to the metre
    const Image<Rgba8> tracked = studio.picture();
    studio.set("tracks", "off");
    const Image<Rgba8> clean = studio.picture();
    for (const int x : {160 - 73, 160 + 73})
        CHECK(mean_green(tracked, {x, 90}, 5) < 0.9 * mean_green(clean, {x, 90}, 5));
    CHECK(mean_green(tracked, {160, 90}, 40) == mean_green(clean, {160, 90}, 40));
}

// Under a sun of 1 deg, a ridge 20 m high throws its shadow 20 / tan(1 deg) = 1146 m, with a wide penumbra.
TEST_CASE("a polar sun's long shadow is drawn with its penumbra", "[render]") {
    const double azimuth_deg = GENERATE(90.0, 213.0);
    Studio studio{
        scene_of(bare_moon + fmt::format("[sun]\nazimuth_deg = {}\nelevation_deg = 1\n[[crater]]\neast_m = "
                                         "0\nnorth_m = 0\nradius_m = 600\ndepth_m = 0\n"
                                         "rim_radius_m = 800\nrim_height_m = 20\n[features]\ncurvature = "
                                         "false\ncell_texture = false\nexposure_percent = 400\n",
                                         azimuth_deg))};
    studio.view = {.fov_deg = 20.0, .size_px = {9, 9}};
    const auto brightness = [&](double past_crest_m) {
        studio.aim({-toward(azimuth_deg) * (700.0 + past_crest_m), 20.0}, {0.0, -90.0, 0.0});
        return linear_of(mean_green(studio.picture(), ivec2{4}, 1));
    };
    const double dark = brightness(400.0);
    const auto share = [&, full = brightness(2500.0)](double past_crest_m) {
        return (brightness(past_crest_m) - dark) / (full - dark);
    };
    CHECK_THAT(share(20.0 / std::tan(glm::radians(1.3))), WithinAbs(0.0, 0.1));
    CHECK_THAT(share(20.0 / std::tan(glm::radians(1.0))), WithinAbs(0.5, 0.15));
    CHECK_THAT(share(20.0 / std::tan(glm::radians(0.7))), WithinAbs(1.0, 0.2));
}

}  // namespace
}  // namespace eyepoint::test
