#include "reference/difference.h"
#include "reference/machine.h"
#include "scene/objects/cumulus.h"
#include "tests/render/studio.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

double mean_level(const Image<Rgba8>& picture) {
    double sum = 0.0;
    for (const Rgba8 pixel : picture.values()) sum += pixel.g;
    return sum / static_cast<double>(picture.values().size());
}

double mean_step(const Image<Rgba8>& a, const Image<Rgba8>& b) {
    double sum = 0.0;
    for_each_pixel(a.size(), [&](int x, int y) { sum += std::abs(a(x, y).g - b(x, y).g); });
    return sum / static_cast<double>(a.values().size());
}

int level_range(const Image<Rgba8>& picture) {
    const auto [least, most] = std::ranges::minmax(picture.values(), {}, [](Rgba8 pixel) { return pixel.g; });
    return most.g - least.g;
}

bool switch_shows(Studio& studio, std::string_view name) {
    const Image<Rgba8> with = studio.picture();
    studio.set(name, "off");
    const double changed = share_changed(studio.picture(), with, 2);
    studio.set(name, "on");
    return changed > 1e-4;
}

Cumulus nearest_cumulus(Studio& studio) {
    studio.aim({0.0, 0.0, 1500.0}, {});
    return *studio.list().objects.quadrics.at(0).quadric.cumulus;
}

TEST_CASE("flying into a cumulus is a smooth white-out", "[render]") {
    Studio studio{scene_of("[clouds]\n")};
    const dvec3 heart_m = nearest_cumulus(studio).puffs[0].centre_m;
    studio.view.size_px = {64, 36};
    Image<Rgba8> last;
    double largest_step = 0.0;
    for (int short_m = 700; short_m >= 0; short_m -= 2) {
        studio.aim(heart_m - double(short_m) * forward_axis, {});
        const Image<Rgba8> picture = studio.picture();
        if (short_m < 700) largest_step = std::max(largest_step, mean_step(picture, last));
        last = picture;
    }
    // The thickest cloud stops 13% of the light in 2 m, and it is some 80 levels from the sky.
    CHECK(largest_step < 0.13 * 80.0);
    CHECK(level_range(last) < 16);
    CHECK(std::ranges::count(studio.survey().labels.values(), Label::cloud) == 64 * 36);
}

TEST_CASE("a cumulus is brightest on the sun's side, and darker below than above", "[render]") {
    Studio studio{
        scene_of("[sun]\nazimuth_deg = 180\nelevation_deg = 35\n[clouds]\n[features]\nhaze = false\n")};
    const Cumulus cloud = nearest_cumulus(studio);
    studio.view = {.fov_deg = 15.0, .size_px = {32, 32}};
    const auto seen_looking = [&](const Attitude& look) {
        studio.aim(cloud.bound.centre_m - 1.6 * cloud.radius_m * (to_rotation(look) * forward_axis), look);
        return mean_level(studio.picture());
    };
    CHECK(seen_looking({0.0, -10.0}) > seen_looking({180.0, -10.0}) + 10.0);
    CHECK(seen_looking({0.0, -80.0}) > seen_looking({0.0, 80.0}) + 20.0);
}

TEST_CASE("the quadric machine draws near cumulus and overcast as OpenGL does", "[render]") {
    Studio studio{
        scene_of("[clouds]\n[cloud_layer]\nheight_m = 3000\ncover = 1\n[features]\ncell_texture = false\n")};
    const Cumulus cloud = nearest_cumulus(studio);
    studio.aim(cloud.bound.centre_m + dvec3{0.0, -1.5 * cloud.radius_m, GENERATE(0.0, 2000.0)}, {});
    const DrawList list = studio.list();
    CHECK(psnr_db(studio.picture(list), reference_pipelines()[1].load(list)->draw().colour,
                  [](int, int) { return true; }) >= 30.0);
}

TEST_CASE("overcast is grey and mottled from below, bright from above, and blank within", "[render]") {
    Studio studio{scene_of("[cloud_layer]\nheight_m = 1000\ncover = 1\npattern = 'stratus'\n")};
    studio.aim({0.0, 0.0, 10.0}, {0.0, 45.0});
    const Image<Rgba8> below = studio.picture();
    CHECK(std::ranges::all_of(below.values(), [](Rgba8 pixel) { return std::abs(pixel.b - pixel.r) < 25; }));
    CHECK(level_range(below) > 20);
    CHECK(switch_shows(studio, "overcast"));
    const float light_below = studio.linear()(160, 90).g;
    studio.aim({0.0, 0.0, 2000.0}, {0.0, -45.0});
    CHECK(studio.linear()(160, 90).g > light_below);
    studio.aim({0.0, 0.0, 1000.0}, {});
    CHECK(level_range(studio.picture()) < 20);
}

TEST_CASE("rain is fixed in the world, hidden by what is nearer, and absent from depth and labels",
          "[render]") {
    const std::string wall =
        "[[solid]]\ncenter_m = [0, 40, 100]\nsize_m = [400, 1, 200]\ncolor = [0, 0, 0]\n";
    Studio studio{
        scene_of("[weather]\nrain_mm_h = 46\n[wind]\nspeed_m_s = 5\n[features]\nhaze = false\n" + wall)};
    studio.aim({0.0, 0.0, 100.0}, {});
    const Image<Rgba8> first = studio.picture();
    const Survey wet = studio.survey();
    CHECK(switch_shows(studio, "rain"));
    studio.time_s = 2.0;
    CHECK(share_changed(studio.picture(), first, 4) > 0.02);
    // An eye that has gone with the drops sees them as before.
    studio.aim({10.0, 0.0, 100.0 - 2.0 * Rain{46.0}.fall_m_s()}, {});
    CHECK(share_changed(studio.picture(), first, 4) < 0.001);

    studio.aim({0.0, 39.0, 100.0}, {});
    CHECK_FALSE(switch_shows(studio, "rain"));
    studio.aim({0.0, 0.0, 100.0}, {});
    studio.set("rain", "off");
    const Survey dry = studio.survey();
    CHECK(std::ranges::equal(dry.depth_m.values(), wet.depth_m.values()));
    CHECK(std::ranges::equal(dry.labels.values(), wet.labels.values()));
}

TEST_CASE("rain darkens the ground, and does not fall above the cloud layer", "[render]") {
    Studio studio{scene_of("[weather]\nrain_mm_h = 5\n[cloud_layer]\nheight_m = 1000\n")};
    studio.aim({0.0, 0.0, 0.8}, {0.0, -90.0});
    DrawList list = studio.list();
    const double wet = mean_level(studio.picture(list));
    list.wetness = 0.0f;
    CHECK(wet < 0.95 * mean_level(studio.picture(list)));
    studio.aim({0.0, 0.0, 1100.0}, {});
    CHECK_FALSE(studio.list().rain.falls());
}

TEST_CASE("the Moon is 0.52 deg wide, lit as the sun's angle says, and lights the night", "[render]") {
    const double sun_elevation_deg = GENERATE(-30.0, -60.0, -90.0);
    Studio studio{
        scene_of(fmt::format("[moon]\nazimuth_deg = 0\nelevation_deg = 30\n[sun]\nazimuth_deg = {}\n"
                             "elevation_deg = {}\n[features]\nstars = false\n",
                             sun_elevation_deg == -60.0 ? 0 : 180, sun_elevation_deg))};
    studio.view = {.fov_deg = 1.0, .size_px = {200, 200}};
    studio.aim(up_axis, {0.0, 30.0});
    const Image<Rgba8> picture = studio.picture();
    const auto lit_px = std::ranges::count_if(picture.values(), [](Rgba8 pixel) { return pixel.g > 60; });
    const double phase = 0.5 - 0.5 * glm::dot(studio.scene.sun.direction(), Sun{0.0, 30.0}.direction());
    CHECK_THAT(static_cast<double>(lit_px) / (pi * square(52.0)), WithinAbs(phase, 0.04));
    CHECK_THAT(studio.list().light.weather.companion_phase, WithinAbs(phase, 1e-6));
    CHECK(switch_shows(studio, "moon_disc"));
}

TEST_CASE("faint stars show by night, but not through cloud, by day, or beside sunlit lunar soil",
          "[render]") {
    const auto field_shows = [](const std::string& text, double sun_elevation_deg) {
        Studio studio{scene_of(text + "[sun]\nelevation_deg = " + std::to_string(sun_elevation_deg))};
        studio.aim(up_axis, {200.0, 50.0});
        const Image<Rgba8> with = studio.picture();
        studio.set("star_field", "off");
        return share_changed(studio.picture(), with, 4) > 0.005;
    };
    const std::string moon = "[world]\nbody = 'moon'\n";
    CHECK(field_shows("", -30.0));
    CHECK(field_shows(moon, -30.0));
    CHECK_FALSE(field_shows("", 5.0));
    CHECK_FALSE(field_shows(moon, 5.0));
    CHECK_FALSE(field_shows("[cloud_layer]\ncover = 1\n", -30.0));
}

}  // namespace
}  // namespace eyepoint::test
