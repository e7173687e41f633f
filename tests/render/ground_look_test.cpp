#include <numeric>

#include "render/passes/ground_layout.h"
#include "scene/frame/host_shading.h"
#include "tests/render/studio.h"
#include "tests/support/catch.h"

namespace eyepoint::glsl {

struct DappleShading : Shading, GroundLayout {
#include "shaders/common/ground_layout.glsl"
};

}  // namespace eyepoint::glsl

namespace eyepoint::test {
namespace {

const std::string plain_regolith = "[world]\nbody = 'moon'\n";
const std::string plain_grass = "[world]\nvisibility_m = 1e9\n";

// The green light that reaches the eye, with the display's curve undone.
Image<double> green_light(Studio& studio) {
    const DrawList list = studio.list();
    const Image<Rgba8> picture = studio.picture(list);
    glsl::Shading shading{list};
    return Image<double>::from(
        picture.size(), [&](int x, int y) { return shading.from_display(vec3{picture(x, y)} / 255.0f).g; });
}

double mean_over(const Image<double>& light, ivec2 first, ivec2 size) {
    double sum = 0.0;
    for_each_pixel(size, [&](int x, int y) { sum += light(first.x + x, first.y + y); });
    return sum / (size.x * size.y);
}

double mean_over(const Image<double>& light) { return mean_over(light, ivec2{0}, light.size()); }

// North is up.
void look_down_on(Studio& studio, Place place, double width_m, ivec2 size_px) {
    studio.view = {.fov_deg = 2.0 * glm::degrees(std::atan(0.25)), .size_px = size_px};
    studio.aim({place, 2.0 * width_m}, {0.0, -90.0, 0.0});
}

// The highest normalised cross-correlation of the middle 64 pixels square of one picture with any part of
// another. It is of differences between pixels, which are what a feature detector sees.
double peak_correlation(const Image<double>& one, const Image<double>& other) {
    constexpr int side = 64;
    const auto edges_of = [](const Image<double>& light) {
        return Image<double>::from(light.size() - 1,
                                   [&](int x, int y) { return light(x + 1, y + 1) - light(x, y); });
    };
    const Image<double> sought = edges_of(one);
    const Image<double> searched = edges_of(other);
    const auto product = [](const Image<double>& a, ivec2 in_a, const Image<double>& b, ivec2 in_b) {
        double sum = 0.0;
        for (int y = 0; y < side; y += 2) {
            const double* const row = &a(in_a.x, in_a.y + y);
            sum = std::inner_product(row, row + side, &b(in_b.x, in_b.y + y), sum);
        }
        return sum;
    };
    const ivec2 middle = (sought.size() - side) / 2;
    const double own = product(sought, middle, sought, middle);
    double peak = 0.0;
    for_each_pixel(searched.size() - side + 1, [&](int x, int y) {
        const double shared = product(sought, middle, searched, {x, y});
        if (shared > 0.1 * own)
            peak = std::max(peak, shared / std::sqrt(own * product(searched, {x, y}, searched, {x, y})));
    });
    return peak;
}

TEST_CASE("no two patches of ground correlate, unless break_repeats is off", "[render]") {
    const auto [world, period_m] =
        GENERATE(table<std::string, double>({{plain_regolith, 3.1}, {plain_grass, 4.3}}));
    Studio studio{scene_of(world + "[sun]\nelevation_deg = 30\n[features]\nquality = 'low'\n")};
    // A period is 96 pixels, and so is the range of shifts.
    const auto seen_at = [&, width_m = period_m * 161.0 / 96.0](Place place, std::string_view broken) {
        studio.set("break_repeats", broken);
        look_down_on(studio, place, width_m, ivec2{161});
        return green_light(studio);
    };
    const Image<double> here = seen_at(Place{0.0}, "on");
    const Image<double> here_in_rows = seen_at(Place{0.0}, "off");
    for (const dvec2 periods : {dvec2{1.0, 0.0}, {0.0, 2.0}, {-3.0, 5.0}, {256.0, 0.0}, {166.875, -68.354}}) {
        CAPTURE(period_m, periods.x, periods.y);
        // Chance alone gives about 4 / sqrt(2,048 pixels) = 0.09 over so many shifts, and more as
        // neighbouring pixels are alike.
        CHECK(peak_correlation(here, seen_at(period_m * periods, "on")) < 0.2);
        CHECK(peak_correlation(here_in_rows, seen_at(period_m * periods, "off")) > 0.4);
    }
}

TEST_CASE("the soil's stones cast shadows under a low sun, unless soil_shadows is off", "[render]") {
    Studio studio{scene_of(plain_regolith + "[sun]\nelevation_deg = 25\n")};
    look_down_on(studio, Place{0.0}, 1.5, ivec2{240});
    const auto dark_pixels = [&] {
        const Image<double> light = green_light(studio);
        const double dark = 0.25 * mean_over(light);
        return static_cast<double>(
            std::ranges::count_if(light.values(), [&](double pixel) { return pixel < dark; }));
    };
    const auto shadowed = dark_pixels();
    studio.set("soil_shadows", "off");
    CHECK(shadowed > 1.2 * dark_pixels());
}

// An Apollo wheel, 23 cm wide, has rolled through the origin.
void lay_track(Studio& studio, double heading_deg) {
    for (int print = -150; print <= 150; ++print) {
        const std::optional<Tracks::Tread> tread{
            {{0.26 * print * toward(heading_deg), 0.0}, {0.6 * 0.23 * toward(heading_deg + 90.0), 0.0}}};
        studio.tracks.follow({&tread, 1});
    }
}

// Each pixel's light, over what it would be with no track.
Image<double> track_shade(Studio& studio) {
    const Image<double> tracked = green_light(studio);
    studio.set("tracks", "off");
    const Image<double> clean = green_light(studio);
    studio.set("tracks", "on");
    return Image<double>::from(clean.size(),
                               [&](int x, int y) { return (tracked(x, y) + 1e-6) / (clean(x, y) + 1e-6); });
}

TEST_CASE("a rut's far wall catches a low sun, and its near rim shades the floor", "[render]") {
    Studio studio{scene_of(GENERATE(plain_regolith, plain_grass) + "[features]\ncell_texture = false\n")};
    lay_track(studio, 0.0);
    look_down_on(studio, Place{0.0}, 0.5, {100, 40});
    for (const int sun_side : {1, -1}) {
        studio.scene.sun = {180.0 - 90.0 * sun_side, 10.0};
        studio.set("track_relief", "on");
        Image<double> shade = track_shade(studio);
        const auto toward_sun = [&](int cm) {
            return mean_over(shade, {49 + 2 * cm * sun_side, 0}, {2, 40});
        };
        // A rim 1.8 cm above the floor and 13.5 cm from the middle shades it for 1.8 / tan(10 deg) = 10 cm.
        CHECK(toward_sun(6) < 0.8 * toward_sun(-2));
        CHECK(toward_sun(-11) > 1.3 * toward_sun(-2));
        CHECK(toward_sun(16) > 1.1);
        CHECK(toward_sun(-16) < 0.9);
        CHECK(toward_sun(23) == 1.0);

        studio.set("track_relief", "off");
        shade = track_shade(studio);
        CHECK_THAT(toward_sun(6), WithinRel(toward_sun(-6), 0.05));
        CHECK(toward_sun(6) < 0.8);
    }
}

// The part of a column that repeats every so many pixels: its amplitude, and its phase as a direction.
dvec2 wave_down(const Image<double>& shade, int x, double period_px) {
    dvec2 sum{0.0};
    for (int y = 0; y < shade.height(); ++y) sum += shade(x, y) * toward(360.0 * y / period_px);
    return 2.0 * sum / static_cast<double>(shade.height());
}

TEST_CASE("a track has chevrons 10 cm apart, which fade steadily with distance and vanish in shadow",
          "[render]") {
    Studio studio{scene_of(plain_regolith +
                           "[sun]\nazimuth_deg = 0\nelevation_deg = 20\n[features]\n"
                           "cell_texture = false\n[[solid]]\ncenter_m = [0, 30, 2]\nsize_m = [9, 1, 4]\n")};
    lay_track(studio, 0.0);
    look_down_on(studio, Place{0.0}, 0.405, {81, 80});
    const Image<double> near = track_shade(studio);
    const dvec2 left = wave_down(near, 30, 20.0);
    CHECK(glm::length(left) > 0.2);
    CHECK(glm::distance(left, wave_down(near, 50, 20.0)) < 0.2 * glm::length(left));
    CHECK(glm::dot(glm::normalize(left), glm::normalize(wave_down(near, 40, 20.0))) < 0.5);

    // The wall's shadow is 4 / tan(20 deg) = 11 m long.
    look_down_on(studio, {0.0, 25.0}, 0.405, {81, 80});
    CHECK(std::ranges::max(track_shade(studio).values()) < 1.3);

    double nearer = infinity;
    for (const double period_px : {5.0, 3.2, 2.5, 1.6}) {
        look_down_on(studio, Place{0.0}, 8.1 / period_px, {81, 80});
        const double amplitude = glm::length(wave_down(track_shade(studio), 40, period_px));
        CHECK(amplitude < nearer);
        nearer = amplitude;
    }
    CHECK(nearer < 0.02);  // what is finer than two pixels could only alias
}

TEST_CASE("a track that is thinner than a pixel does not break into dashes", "[render]") {
    Studio studio{scene_of(plain_regolith + "[sun]\nelevation_deg = 60\n[features]\ncell_texture = false\n")};
    lay_track(studio, 5.0);
    look_down_on(studio, Place{0.0}, 16.0, {48, 48});
    const Image<double> shade = track_shade(studio);
    // It takes a third of the light from 0.23 m of the 16.
    for (int y = 0; y < 48; ++y) CHECK_THAT(1.0 - mean_over(shade, {0, y}, {48, 1}), WithinAbs(0.004, 0.003));
}

TEST_CASE("in the dark, rocks are no brighter than the soil, and neither is black", "[render]") {
    // By day, in the shadow of a wall; and by night, under a low Earth.
    const double sun_deg = GENERATE(10.0, -10.0);
    Studio studio{scene_of(plain_regolith +
                           fmt::format("[sun]\nazimuth_deg = 90\nelevation_deg = {}\n", sun_deg) +
                           "[earth]\nazimuth_deg = 0\nelevation_deg = 12\n"
                           "[rocks]\nper_m2 = 0.03\nsmallest_m = 0.2\nlargest_m = 0.4\n"
                           "[[solid]]\ncenter_m = [30, 0, 10]\nsize_m = [1, 200, 20]\n")};
    std::array<dvec2, 2> sums{};  // of soil and of rock: grey levels, and pixels
    for (const double heading_deg : {0.0, 90.0, 180.0, 270.0}) {
        studio.aim({0.0, 0.0, 2.0}, {heading_deg, -30.0, 0.0});
        const Image<Rgba8> picture = studio.picture();
        const Image<Label> labels = studio.survey().labels;
        for_each_pixel(labels.size(), [&](int x, int y) {
            if (labels(x, y) == Label::terrain) sums[0] += dvec2{picture(x, y).g, 1.0};
            if (labels(x, y) == Label::rock) sums[1] += dvec2{picture(x, y).g, 1.0};
        });
    }
    CAPTURE(sun_deg);
    REQUIRE(sums[1][1] > 1000.0);
    const double soil = sums[0][0] / sums[0][1];
    CHECK(soil > 20.0);
    CHECK_THAT(sums[1][0] / sums[1][1], WithinRel(soil, 0.2));
    studio.set("ground_light", "off");
    CHECK(mean_over(green_light(studio)) < 1e-5);
}

TEST_CASE("earthshine is brighter on the wall of a crater that faces the Earth", "[render]") {
    Studio studio{
        scene_of(plain_regolith +
                 "[sun]\nazimuth_deg = 180\nelevation_deg = -20\n[earth]\nazimuth_deg = 0\n"
                 "elevation_deg = 12\n[[crater]]\neast_m = 0\nnorth_m = 0\nradius_m = 10\ndepth_m = 2\n")};
    look_down_on(studio, Place{0.0}, 20.0, {40, 40});
    const Image<double> light = green_light(studio);
    // At 7 m from the middle the walls slope by 16 deg, so the Earth has set on the northern one.
    CHECK(mean_over(light, {17, 32}, {6, 4}) > 3.0 * mean_over(light, {17, 4}, {6, 4}));
}

TEST_CASE("flecks keep the mean of any share of the sun", "[render]") {
    glsl::DappleShading shading{glsl::Shading{FrameBlock{}}, {}};
    Random random{Seed{20}};
    for (const float share : {0.0f, 0.1f, 0.3f, 0.6f, 1.0f}) {
        double sum = 0.0;
        for (int trial = 0; trial < 20'000; ++trial)
            sum += shading.dappled({0.5f, 0.5f, share, 0.5f}, vec2{256.0 * random.in_square()}, 0.0f);
        CHECK_THAT(sum / 20'000.0, WithinAbs(share, 0.015));
    }
}

TEST_CASE("a thick wood passes a tenth of the sun, in flecks", "[render]") {
    Studio studio{scene_of(plain_grass +
                           "[sun]\nelevation_deg = 60\n[woods]\ncover = 1\nspacing_m = 4\nheight_m = 20\n"
                           "[features]\ncell_texture = false\n")};
    look_down_on(studio, Place{0.0}, 8.0, {160, 160});
    const auto floor_light = [&] {
        DrawList list = studio.list();
        list.objects.trees.clear();
        list.layers.clear();
        const Image<Rgba8> picture = studio.picture(list);
        glsl::Shading shading{list};
        return Image<double>::from(picture.size(), [&](int x, int y) {
            return shading.from_display(vec3{picture(x, y)} / 255.0f).g;
        });
    };
    const Image<double> flecked = floor_light();
    studio.set("dappled_light", "off");
    const Image<double> even = floor_light();
    studio.set("object_shadows", "off");
    const Image<double> open = floor_light();
    CHECK_THAT(mean_over(flecked), WithinRel(mean_over(even), 0.06));
    CHECK(mean_over(even) > 0.2 * mean_over(open));  // a tenth of the sun, and the light of leaves and sky
    CHECK(mean_over(even) < 0.5 * mean_over(open));

    dvec2 shares{0.0};  // of the floor: in flecks, and in their soft edges
    for_each_pixel(even.size(), [&](int x, int y) {
        const double lit = (flecked(x, y) - even(x, y)) / open(x, y);
        shares += dvec2{lit > 0.4, lit > 0.1 && lit <= 0.4} / square(160.0);
    });
    CHECK(shares[0] > 0.04);
    CHECK(shares[1] > 0.03);
}

TEST_CASE("a cliff's detail is as fine down it as across it, unless steep_rock is off", "[render]") {
    const double uphill_deg = GENERATE(0.0, 130.0);
    const double range_m = GENERATE(6.0, 400.0);
    Scene scene = scene_of(plain_grass +
                           fmt::format("[sun]\nazimuth_deg = {}\nelevation_deg = 30\n", uphill_deg + 130.0));
    constexpr double slope = 4.0;
    scene.world = std::make_shared<const World>(
        WorldPlan{.terrain = {0.0, {std::make_shared<Incline>(slope * toward(uphill_deg))}}});
    Studio studio{std::move(scene)};
    studio.view = {.fov_deg = 30.0, .size_px = {128, 128}};
    studio.aim(range_m * glm::normalize(dvec3{-slope * toward(uphill_deg), 1.0}),
               {uphill_deg, -glm::degrees(std::atan(1.0 / slope)), 0.0});
    // How many times longer than wide its features are, from the ratio of the mean gradients.
    const auto streakiness = [&] {
        const Image<double> light = green_light(studio);
        dvec2 sums{0.0};
        for_each_pixel(light.size() - 2, [&](int x, int y) {
            sums += glm::abs(dvec2{light(x + 2, y), light(x, y + 2)} - light(x, y));
        });
        return sums.x / sums.y;
    };
    CAPTURE(uphill_deg, range_m);
    CHECK_THAT(streakiness(), WithinAbs(1.0, 0.35));
    studio.set("steep_rock", "off");
    CHECK(streakiness() > 1.6);  // laid from above, it is stretched by sqrt(1 + 4^2) = 4.1
}

}  // namespace
}  // namespace eyepoint::test
