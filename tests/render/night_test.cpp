#include "scene/objects/primitives.h"
#include "tests/render/studio.h"
#include "tests/support/catch.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

double decoded(std::uint8_t level) {
    return level <= 10 ? level / (255.0 * 12.92) : std::pow((level / 255.0 + 0.055) / 1.055, 2.4);
}

const std::string at_night = "[sun]\nelevation_deg = -20\n[features]\nstars = false\ncurvature = false\n";

TEST_CASE("a black thing at the stated visibility keeps 5% of its contrast, in haze and in fog", "[render]") {
    const std::string air =
        GENERATE("[world]\nvisibility_m = 1000\n",
                 "[world]\nvisibility_m = 1e8\n[fog]\ndepth_m = 900\nvisibility_m = 1000\n");
    const std::string thing = GENERATE("[[solid]]\ncenter_m = [0, 1001, 50]\nsize_m = [40, 2, 100]\n",
                                       "[[quadric]]\ncenter_m = [0, 1001, 50]\nradii_m = [20, 1, 50]\n");
    Studio studio{scene_of(air + thing + "color = [0, 0, 0]\n")};
    studio.view = {.fov_deg = 5.0, .size_px = {100, 20}};
    studio.aim({0.0, 0.0, 50.0}, {});
    const Image<vec3> light = studio.linear();
    CHECK_THAT(1.0 - light(50, 9).g / light(2, 9).g, WithinAbs(0.05, 0.01));
}

TEST_CASE("a light that crosses pixels keeps its total brightness within 10%", "[render]") {
    Studio studio{scene_of(
        at_night + fmt::format("[[light]]\neast_m = 0\nnorth_m = 2000\nup_m = 500\nintensity_cd = {}\n",
                               GENERATE(30, 200, 20'000)))};
    studio.view = {.fov_deg = 2.0, .size_px = {32, 32}};
    std::vector<double> sums;
    Random random{Seed{1}};
    for (int trial = 0; trial < 30; ++trial) {
        studio.aim({0.0, 0.0, 500.0}, {0.2 * random.unit(), 0.2 * random.unit()});
        const Image<Rgba8> picture = studio.picture();
        double& sum = sums.emplace_back();
        for_each_pixel(picture.size(),
                       [&](int x, int y) { sum += decoded(picture(x, y).g) - decoded(picture(0, y).g); });
    }
    WARN("it varies by " << std::ranges::max(sums) / std::ranges::min(sums) - 1.0);
    CHECK(std::ranges::min(sums) > 0.1);
    CHECK(std::ranges::max(sums) < 1.1 * std::ranges::min(sums));
}

TEST_CASE("a light shows past the visibility, but not through a wall, from behind, or between its flashes",
          "[render]") {
    Studio studio{
        scene_of(at_night +
                 "[world]\nvisibility_m = 400\n[[solid]]\ncenter_m = [60, 300, 10]\nsize_m = [20, 1, 20]\n"
                 "[[light]]\neast_m = 0\nnorth_m = 600\nup_m = 10\nintensity_cd = 10000\nheading_deg = "
                 "180\nperiod_s = 2\n")};
    const auto shows_from = [&](Place place) {
        studio.aim({place, 10.0}, {glm::degrees(std::atan2(-place.x, 600.0 - place.y))});
        return studio.picture()(160, 90).g > 150 && studio.survey().labels(160, 90) == Label::light;
    };
    CHECK(shows_from({0.0, 0.0}));
    CHECK_FALSE(shows_from({100.0, 100.0}));
    CHECK_FALSE(shows_from({0.0, 900.0}));
    studio.time_s = 1.5;
    CHECK_FALSE(shows_from({0.0, 0.0}));
}

TEST_CASE("a PAPI turns white at 2.50, 2.83, 3.17 and 3.50 degrees, from the outside in", "[render]") {
    Studio studio{scene_of(at_night + "[[runway]]\neast_m = 0\nnorth_m = 0\n")};
    const auto colours_from = [&](double angle_deg) {
        studio.view = {.fov_deg = 2.0, .size_px = {240, 60}};
        studio.aim({-43.5, -1700.0, 0.35 + 2000.0 * std::tan(glm::radians(angle_deg))}, {0.0, -angle_deg});
        const Image<Rgba8> picture = studio.picture();
        std::string colours;
        for (const int x : {73, 104, 135, 166})
            colours += picture(x, 30).r < 200   ? '?'
                       : picture(x, 30).g > 200 ? 'W'
                       : picture(x, 30).g < 60  ? 'R'
                                                : '?';
        return colours;
    };
    for (std::size_t whites = 0; const double angle_deg : {2.5, 2.833, 3.167, 3.5}) {
        CHECK(colours_from(angle_deg - 0.03) == std::string(whites, 'W') + std::string(4 - whites, 'R'));
        ++whites;
        CHECK(colours_from(angle_deg + 0.03) == std::string(whites, 'W') + std::string(4 - whites, 'R'));
    }
}

TEST_CASE("the sky darkens steadily into night, when the stars come out and the lamp lights a tree",
          "[render]") {
    Studio studio{
        scene_of("[vehicle]\nabove_ground_m = 10\nheadlights = true\n[[tree]]\neast_m = 0\nnorth_m = 25\n")};
    studio.aim({0.0, 8.0, 11.0}, {0.0, 10.0});
    int last = 256;
    for (const double elevation_deg : {20.0, 8.0, 0.0, -4.0, -8.0, -18.0}) {
        studio.scene.sun = {180.0, elevation_deg};
        const int sky = studio.picture()(5, 5).b;
        CHECK(sky < std::exchange(last, sky));
    }
    const Image<Rgba8> night = studio.picture();
    studio.set("stars", "off");
    const Image<Rgba8> starless = studio.picture();
    CHECK(share_changed(night, starless, 20) > 0.0);
    studio.set("lights", "off");
    CHECK(share_changed(studio.picture(), starless, 20) > 0.05);
}

TEST_CASE("a dark sky has no bands, unless dither is off", "[render]") {
    Studio studio{scene_of(at_night)};
    studio.view = {.fov_deg = 6.0, .size_px = {128, 256}};
    studio.aim({0.0, 0.0, 2.0}, {180.0, 14.0});
    // A band's edge is a whole level between one row and the next.
    const auto largest_step = [&] {
        const Image<Rgba8> picture = studio.picture();
        std::vector<double> steps(255);
        for_each_pixel({128, 255}, [&](int x, int y) {
            steps.at(static_cast<std::size_t>(y)) += (picture(x, y + 1).b - picture(x, y).b) / 128.0;
        });
        return std::ranges::max(steps);
    };
    CHECK(largest_step() < 0.2);
    studio.set("dither", "off");
    CHECK(largest_step() > 0.5);
}

TEST_CASE("normals are averaged across an edge only within the crease angle", "[render]") {
    const auto worst_deg = [](float crease_deg) {
        Mesh mesh = primitive_mesh(Primitive::cylinder, vec3{2.0f}, 1.0f, {});
        mesh.smooth(crease_deg);
        float worst = 0.0f;
        for (const MeshVertex& vertex : mesh.vertices)
            if (std::abs(vertex.normal.z) < 0.5f)
                worst = std::max(
                    worst, glm::degrees(glm::distance(vertex.normal, vec3{vec2{vertex.position_m}, 0.0f})));
        return worst;
    };
    CHECK(worst_deg(23.0f) < 0.01f);
    CHECK_THAT(worst_deg(22.0f), WithinAbs(11.25, 0.05));  // half the turn between its sixteen sides
}

}  // namespace
}  // namespace eyepoint::test
