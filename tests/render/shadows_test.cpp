// Each measures the share of the light that a switch takes away, and holds it against geometry.
#include <fmt/format.h>

#include "tests/render/box_vehicles.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

const std::string southern_sun =
    "[world]\nvisibility_m = 1e9\n[sun]\nazimuth_deg = 180\nelevation_deg = 30\n"
    "[features]\ngrass = false\nundergrowth = false\nantialiasing = false\n";
const double southern_sun_slope = std::tan(glm::radians(30.0));
// Its south face is the plane through the origin.
const std::string shaded_house = "[[solid]]\ncenter_m = [0, 3, 5]\nsize_m = [14, 6, 10]\n";

// Its top edge shades the plane through the origin up to this height.
std::string wall_to_the_south(double shade_height_m, double west_m = -40.0) {
    constexpr double away_m = 30.0;
    const double height_m = shade_height_m + away_m * southern_sun_slope;
    return fmt::format("[[solid]]\ncenter_m = [{}, {}, {}]\nsize_m = [80, 0.2, {}]\n", west_m + 40.0,
                       -away_m - 0.1, 0.5 * height_m, height_m);
}

// The light with a switch on, over the light with it off.
Image<double> share_left_by(Studio& studio, std::string_view feature) {
    studio.set(feature, "off");
    const Image<vec3> without = studio.linear();
    studio.set(feature, "on");
    const Image<vec3> with = studio.linear();
    return Image<double>::from(with.size(), [&](int x, int y) { return with(x, y).g / without(x, y).g; });
}

ivec2 pixel_of(const View& view, const dvec3& point_m) {
    const dvec3 seen_m = glm::inverse(view.eye.rotation) * (point_m - view.eye.position_m);
    return ivec2{0.5 * dvec2{view.size_px} + dvec2{seen_m.x, -seen_m.z} * view.focal_px() / seen_m.y};
}

double share_at(const Image<double>& shares, const View& view, const dvec3& point_m) {
    const ivec2 pixel = pixel_of(view, point_m);
    REQUIRE(glm::clamp(pixel, ivec2{0}, shares.size() - 1) == pixel);
    return shares(pixel.x, pixel.y);
}

// Where the share is first half way from that at one end to that at the other.
dvec3 shadow_edge_m(const Image<double>& shares, const View& view, const dvec3& dark_m, const dvec3& lit_m) {
    const double dark = share_at(shares, view, dark_m);
    const double lit = share_at(shares, view, lit_m);
    CHECK(dark < 0.6);
    CHECK(lit > 0.97);
    int step = 0;
    while (step < 1000 && share_at(shares, view, glm::mix(dark_m, lit_m, step / 1000.0)) < 0.5 * (dark + lit))
        ++step;
    return glm::mix(dark_m, lit_m, step / 1000.0);
}

// Of the pixels that show a tree, and whose points pass a test.
template <class Chosen>
double mean_on_trees(Studio& studio, const Image<double>& shares, const Chosen& chosen) {
    const Survey seen = studio.survey();
    double sum = 0.0;
    int count = 0;
    for_each_pixel(shares.size(), [&](int x, int y) {
        if (seen.labels(x, y) != Label::tree ||
            !chosen(studio.view.eye.position_m + studio.ray(x, y) * double{seen.depth_m(x, y)}))
            return;
        sum += shares(x, y);
        ++count;
    });
    REQUIRE(count > 30);
    return sum / count;
}

void look_north(Studio& studio, const dvec3& eye_m, double fov_deg) {
    studio.view = {.fov_deg = fov_deg, .size_px = {270, 270}};
    studio.aim(eye_m, {0.0, 0.0, 0.0});
}

TEST_CASE("a wall out of view shades a house up to where geometry puts the edge", "[render]") {
    // On this house, a shade line's heights and a map's texels are both good to about 0.1 m.
    const std::string quality = GENERATE("medium", "high");
    const double height_m = GENERATE(3.0, 6.7);
    CAPTURE(quality, height_m);
    Studio studio{scene_of(southern_sun + shaded_house + wall_to_the_south(height_m, -2.5))};
    studio.set("quality", quality);
    look_north(studio, {0.0, -16.0, 5.0}, 50.0);
    const Image<double> shares = share_left_by(studio, "mutual_shadows");
    CHECK(shadow_edge_m(shares, studio.view, {3.0, 0.0, 1.0}, {3.0, 0.0, 9.0}).z ==
          Approx(height_m).margin(0.3));
    CHECK(shadow_edge_m(shares, studio.view, {3.0, 0.0, 1.5}, {-6.5, 0.0, 1.5}).x ==
          Approx(-2.5).margin(0.25));
}

TEST_CASE("a wall out of view darkens a tree below the edge of its shadow, and not above", "[render]") {
    // A model, and then fins.
    const auto [range_m, models] = GENERATE(table<double, std::string>({{22.0, "on"}, {28.0, "off"}}));
    CAPTURE(models);
    constexpr double edge_m = 10.0;
    Studio studio{scene_of(southern_sun + "[[tree]]\neast_m = 0\nnorth_m = 0\nheight_m = 16\n" +
                           wall_to_the_south(edge_m))};
    studio.set("tree_models", models);
    // Along the sun's rays, so that all that one pixel shows is on the same side of the edge.
    studio.view = {.fov_deg = 50.0, .size_px = {160, 160}};
    studio.aim({0.0, -range_m, edge_m + range_m * southern_sun_slope}, {0.0, -30.0, 0.0});
    const Image<double> shares = share_left_by(studio, "mutual_shadows");
    const auto above_edge_m = [&](const dvec3& point_m) {
        return point_m.z + point_m.y * southern_sun_slope - edge_m;
    };
    CHECK(mean_on_trees(studio, shares, [&](const dvec3& at_m) { return above_edge_m(at_m) < -1.5; }) < 0.6);
    CHECK(mean_on_trees(studio, shares, [&](const dvec3& at_m) { return above_edge_m(at_m) > 2.0; }) > 0.95);
}

const std::string tree_to_the_south = "[[tree]]\neast_m = 0\nnorth_m = -20\nheight_m = 24\n";

TEST_CASE("a tree darkens its neighbour only while the sun is behind it", "[render]") {
    Studio studio{
        scene_of(southern_sun + tree_to_the_south + "[[tree]]\neast_m = 0\nnorth_m = 0\nheight_m = 8\n")};
    look_north(studio, {0.0, -11.0, 5.0}, 50.0);
    const auto light_on_tree = [&](double azimuth_deg) {
        studio.scene.sun.azimuth_deg = azimuth_deg;
        return mean_on_trees(studio, share_left_by(studio, "mutual_shadows"),
                             [](const dvec3&) { return true; });
    };
    CHECK(light_on_tree(180.0) < 0.65);
    CHECK(light_on_tree(240.0) > 0.95);
}

TEST_CASE("a tree's shadow on a house ends where its top is projected", "[render]") {
    const std::string quality = GENERATE("medium", "high");
    CAPTURE(quality);
    Studio studio{scene_of(southern_sun + tree_to_the_south +
                           "[[solid]]\ncenter_m = [0, 3, 10]\nsize_m = [36, 6, 20]\n")};
    studio.set("quality", quality);
    look_north(studio, {0.0, -11.0, 10.0}, 120.0);
    const Image<double> shares = share_left_by(studio, "mutual_shadows");
    // A crown is round, so seen from 30 degrees up its outline rises a little above its top.
    const double top_m = 24.0 - 20.0 * southern_sun_slope;
    double in_crown = 0.0;
    for (int i = -10; i <= 10; ++i) {
        in_crown += share_at(shares, studio.view, {0.2 * i, 0.0, top_m - 7.0}) / 21.0;
        CHECK(share_at(shares, studio.view, {0.2 * i, 0.0, top_m + 3.5}) > 0.97);
    }
    CHECK(in_crown < 0.6);
    for (const double east_m : {-17.0, 17.0})
        CHECK(share_at(shares, studio.view, {east_m, 0.0, top_m - 7.0}) > 0.97);
}

TEST_CASE("shadows on a wall do not crawl as the eye moves", "[render]") {
    const std::string quality = GENERATE("medium", "high", "ultra");
    CAPTURE(quality);
    Studio studio{scene_of(southern_sun + shaded_house +
                           "[[solid]]\ncenter_m = [0, -12, 12]\nsize_m = [30, 0.2, 1.1]\nroll_deg = 21\n")};
    studio.set("quality", quality);
    // Each step is a whole number of pixels of 1.3 cm, which no map's texels are.
    const auto seen_from = [&](int aside_px) {
        studio.view = {.fov_deg = 2.0 * glm::degrees(std::atan(0.013 * 80.0 / 6.0)), .size_px = {160, 160}};
        studio.aim({0.013 * aside_px, -6.0, 5.0}, {0.0, 0.0, 0.0});
        return share_left_by(studio, "mutual_shadows");
    };
    const Image<double> first = seen_from(0);
    CHECK(std::ranges::min(first.values()) < 0.6);
    CHECK(std::ranges::max(first.values()) > 0.9);
    for (const int aside_px : {3, 41}) {
        const Image<double> moved = seen_from(aside_px);
        double worst = 0.0;
        for_each_pixel({160 - aside_px, 160}, [&](int x, int y) {
            worst = std::max(worst, std::abs(moved(x, y) - first(x + aside_px, y)));
        });
        CHECK(worst < 0.02);
    }
}

TEST_CASE("cascades show a gap between two shadows on a wall, which a shade line closes", "[render]") {
    Studio studio{scene_of(southern_sun + shaded_house +
                           "[[solid]]\ncenter_m = [0, -12, 9.9]\nsize_m = [30, 0.1, 2]\n"
                           "[[solid]]\ncenter_m = [0, -12, 13.9]\nsize_m = [30, 0.1, 2]\n")};
    studio.set("quality", "high");
    look_north(studio, {0.0, -10.0, 5.0}, 50.0);
    const Image<double> shares = share_left_by(studio, "cascaded_shadows");
    CHECK(share_at(shares, studio.view, {0.0, 0.0, 11.9 - 12.0 * southern_sun_slope}) > 1.5);
}

TEST_CASE("the exposure opens smoothly under a wood, whichever way the eye looks, and the light is the same",
          "[render]") {
    Studio studio{scene_of("[woods]\ncover = 1\n[[clearing]]\neast_m = 0\nnorth_m = 0\nradius_m = 25\n")};
    studio.view.size_px = {32, 18};
    const auto opened_at = [&](const dvec3& eye_m, double heading_deg) {
        studio.aim(eye_m, {heading_deg});
        return studio.list().light.opened;
    };
    float last = opened_at({0.0, 0.0, 2.0}, 0.0);
    CHECK(last == 1.0f);
    for (int north_m = 1; north_m <= 50; ++north_m) {
        const float opened = opened_at({0.0, north_m, 2.0}, 0.0);
        CHECK(std::abs(opened / std::exchange(last, opened) - 1.0f) < 0.25f);
    }
    CHECK(last > 2.0f);
    CHECK(opened_at({0.0, 50.0, 40.0}, 0.0) == 1.0f);
    CHECK(opened_at({0.0, 50.0, 2.0}, 130.0) == last);
    CHECK(std::ranges::max(share_left_by(studio, "adaptation").values()) == 1.0);
    const Image<Rgba8> adapted = studio.picture();
    studio.set("adaptation", "off");
    CHECK(share_changed(studio.picture(), adapted, 5) > 0.9);
}

TEST_CASE("a wall shades a vehicle part by part", "[render]") {
    Studio studio{scene_of(southern_sun + wall_to_the_south(2.0))};
    studio.set("quality", GENERATE("medium", "high"));
    studio.vehicles = {
        vehicle_of({{{0.0, 0.5, 0.75}, {2.0, 1.0, 1.5}}, {{0.0, 0.5, 3.25}, {2.0, 1.0, 1.5}}})};
    look_north(studio, {0.0, -6.0, 2.0}, 50.0);
    const Image<vec3> shaded = studio.linear();
    studio.set("object_shadows", "off");
    const Image<vec3> unshaded = studio.linear();
    const auto share_at_height = [&](double height_m) {
        const ivec2 pixel = pixel_of(studio.view, {0.0, 0.0, height_m});
        return shaded(pixel.x, pixel.y).g / unshaded(pixel.x, pixel.y).g;
    };
    CHECK(share_at_height(1.2) < 0.5f);
    CHECK(share_at_height(2.8) > 0.97f);
}

TEST_CASE("a moving thing's shadow goes with it", "[render]") {
    Studio studio{scene_of(southern_sun +
                           "[[group]]\nname = 'van'\nsolid = [{center_m = [0, 0, 2], size_m = [4, 2, 4]}]\n"
                           "[[instance]]\ngroup = 'van'\nspeed_m_s = 3\n")};
    studio.view = {.fov_deg = 40.0, .size_px = {200, 200}};
    studio.aim({0.0, 7.0, 30.0}, {0.0, -90.0, 0.0});
    for (const double time_s : {0.0, 2.0}) {
        studio.time_s = time_s;
        const double front_m = 1.0 + 3.0 * time_s;
        const Image<double> shares = share_left_by(studio, "moving_shadows");
        const dvec3 dark_m{0.0, front_m + 3.0, 0.0};
        // A texel of the ground is about 0.25 m wide from here.
        CHECK(shadow_edge_m(shares, studio.view, dark_m, {0.0, front_m + 9.0, 0.0}).y ==
              Approx(front_m + 4.0 / southern_sun_slope).margin(0.4));
        CHECK(shadow_edge_m(shares, studio.view, dark_m, dark_m + dvec3{5.0, 0.0, 0.0}).x ==
              Approx(2.0).margin(0.4));
    }
}

TEST_CASE("smoke shades the ground that is down the sun's rays from it", "[render]") {
    Studio studio{scene_of(southern_sun +
                           "[[smoke]]\neast_m = 0\nnorth_m = 0\nheight_m = 30\ndrift_m = 0\ndensity = 1\n")};
    studio.view = {.fov_deg = 50.0, .size_px = {160, 160}};
    studio.aim({0.0, 25.0, 90.0}, {0.0, -90.0, 0.0});
    const Image<double> shares = share_left_by(studio, "moving_shadows");
    CHECK(share_at(shares, studio.view, {0.0, 15.0 / southern_sun_slope, 0.0}) < 0.8);
    CHECK(share_at(shares, studio.view, {25.0, 15.0 / southern_sun_slope, 0.0}) == 1.0);
}

TEST_CASE("a lamp's shadow spreads from the lamp past a post", "[render]") {
    Studio studio{
        scene_of("[world]\nbody = 'moon'\n[sun]\nelevation_deg = -20\n[vehicle]\nheadlights = true\n"
                 "[[solid]]\ncenter_m = [0, 8.05, 1.5]\nsize_m = [1.6, 0.1, 3]\n")};
    studio.view = {.fov_deg = 40.0, .size_px = {240, 240}};
    studio.aim({0.0, 13.0, 14.0}, {0.0, -90.0, 0.0});
    const dvec3 lamp_m = studio.view.eye.position_m + studio.list().lamp.value_or(Pose{}).position_m;
    const Image<double> shares = share_left_by(studio, "lamp_shadows");
    for (const double north_m : {11.0, 15.0})
        for (const double side : {-1.0, 1.0}) {
            const double east_m =
                lamp_m.x + (0.8 * side - lamp_m.x) * (north_m - lamp_m.y) / (8.0 - lamp_m.y);
            CHECK(shadow_edge_m(shares, studio.view, {0.0, north_m, 0.0}, {3.5 * side, north_m, 0.0}).x ==
                  Approx(east_m).margin(0.15));
        }
}

TEST_CASE("an antenna's shadow under a low sun has no gaps", "[render]") {
    const bool on_vehicle = GENERATE(true, false);
    const double azimuth_deg = GENERATE(100.0, 133.0);
    CAPTURE(on_vehicle, azimuth_deg);
    Studio studio{scene_of(
        "[world]\nbody = 'moon'\n" +
        std::string{on_vehicle ? "" : "[[solid]]\ncenter_m = [0, 0, 1]\nsize_m = [0.03, 0.03, 2]\n"})};
    if (on_vehicle)
        studio.vehicles = {
            vehicle_of({{{0.0, 0.0, 0.1}, {4.0, 4.0, 0.2}}, {{0.0, 0.0, 1.0}, {0.006, 0.006, 2.0}}})};
    studio.scene.sun = {azimuth_deg, 6.0};
    studio.set("cell_texture", "off");  // or much of the soil would face away from so low a sun
    const dvec3 away = glm::normalize(-studio.scene.sun.direction() * dvec3{1.0, 1.0, 0.0});
    const dvec3 aside = glm::cross(away, up_axis);
    studio.view = {.fov_deg = 60.0, .size_px = {320, 320}};
    studio.aim(11.0 * away + 8.0 * up_axis, {0.0, -90.0, 0.0});
    const Image<double> shares = share_left_by(studio, on_vehicle ? "vehicle_shadow" : "object_shadows");
    // The shade summed across the shadow, in each 10 cm along it.
    std::vector<double> shades;
    for (int along = 0; along < 60; ++along) {
        double& shade = shades.emplace_back();
        for_each_pixel({81, 5}, [&](int across, int onward) {
            shade +=
                0.2 *
                (1.0 - share_at(shares, studio.view,
                                (8.0 + 0.1 * along + 0.02 * onward) * away + 0.01 * (across - 40) * aside));
        });
    }
    CAPTURE(shades);
    CHECK(std::ranges::min(shades) > 0.1);
    CHECK(std::ranges::min(shades) > 0.4 * std::ranges::max(shades));
}

}  // namespace
}  // namespace eyepoint::test
