#include <fmt/ranges.h>

#include "io/scene/pattern_table.h"
#include "scene/frame/quadric_facts.h"
#include "tests/render/studio.h"
#include "tests/support/catch.h"
#include "tests/support/ray_cast.h"

namespace eyepoint::test {
namespace {

const std::string flat_and_far_below = "[terrain]\nheight_m = -90000\n[features]\ncurvature = false\n";

struct Named {
    std::string keys;
    PlainQuadric plain;  // for radii of 2, 3 and 4 m
};

TEST_CASE("every shape's depth is the closed form's to 0.1%, near, far, turned and from within", "[render]") {
    const std::vector<dvec4> between{{0.0, 0.0, 1.0, 7.0}, {0.0, 0.0, -1.0, 6.0}};
    const auto radii = [](const std::string& shape) {
        return "radii_m = [2, 3, 4]\nbetween_m = [-7, 6]\nshape = '" + shape + "'\n";
    };
    const auto form = [&](double z_squared, double z, double constant) {
        return PlainQuadric{
            {1.0 / 4.0, 1.0 / 9.0, z_squared / 16.0, 0.0, 0.0, 0.0, 0.0, 0.0, z / 4.0, constant}, between};
    };
    const std::array<double, 10> general{1.0, 0.5, -0.2, 0.4, -0.3, 0.2, 1.0, -2.0, 0.5, -6.0};
    Random random{Seed{7}};
    for (Named named :
         {Named{radii("ellipsoid"), form(1.0, 0.0, -1.0)}, Named{radii("cylinder"), form(0.0, 0.0, -1.0)},
          Named{radii("cone"), form(-1.0, 0.0, 0.0)}, Named{radii("paraboloid"), form(0.0, 1.0, 0.0)},
          Named{radii("hyperboloid_one_sheet"), form(-1.0, 0.0, -1.0)},
          Named{radii("hyperboloid_two_sheets"), form(-1.0, 0.0, 1.0)},
          Named{fmt::format("between_m = [-7, 6]\ncoefficients = {}\n", general), {general, between}}}) {
        const std::string& keys = named.keys;
        auto& plain = named.plain;
        std::string planes;
        for (int plane = 0; plane < 8; ++plane) {
            const dvec4& added = plain.planes.emplace_back(dvec3{random.on_sphere()}, 2.5 + 0.3 * plane);
            planes += fmt::format("[{}, {}, {}, {}], ", added.x, added.y, added.z, added.w);
        }
        const Attitude turn{40.0, 25.0, -70.0};
        Studio studio{
            scene_of(fmt::format("{}[[quadric]]\ncenter_m = [0, 0, 0]\nheading_deg = 40\npitch_deg = "
                                 "25\nroll_deg = -70\n{}planes = [{}]\n",
                                 flat_and_far_below, keys, planes))};
        const glm::dquat unturn = glm::conjugate(to_rotation(turn));
        int hits = 0;
        for (const double range_m : {0.5, 4.0, 12.0, 25.0, 50'000.0}) {
            CAPTURE(keys, range_m);
            const Attitude look{random.between(0.0, 360.0), random.between(0.0, 60.0), 10.0};
            studio.view = {.fov_deg = std::min(glm::degrees(25.0 / range_m), 120.0), .size_px = {96, 96}};
            studio.aim(to_rotation(look) * forward_axis * -range_m, look);
            const Survey survey = studio.survey();
            int wrong = 0;
            for_each_pixel(studio.view.size_px, [&](int x, int y) {
                const dvec3 eye = unturn * studio.view.eye.position_m;
                const dvec3 ray = unturn * studio.ray(x, y);
                const double exact_m = plain.cast(eye, ray).depth;
                const double depth_m =
                    survey.labels(x, y) == Label::structure ? survey.depth_m(x, y) : infinity;
                hits += std::isfinite(exact_m) ? 1 : 0;
                if (exact_m == depth_m || exact_m < 0.06 || std::abs(depth_m / exact_m - 1.0) < 1e-3) return;
                wrong += plain.away_from_boundaries(eye, ray, 0.1 * (unturn * studio.ray(x + 1, y) - ray),
                                                    0.1 * (unturn * studio.ray(x, y + 1) - ray))
                             ? 1
                             : 0;
            });
            CHECK(wrong == 0);
        }
        CHECK(hits > 500);
    }
}

TEST_CASE("a sphere's outline on the screen is little larger than it", "[render]") {
    Studio studio{scene_of("[[quadric]]\ncenter_m = [0, 30, 9]\nradii_m = [8, 8, 8]\n")};
    studio.aim({0.0, 0.0, 9.0}, {});
    const DrawList list = studio.list();
    const QuadricOutline outline =
        QuadricOutline::of(list.objects.quadrics[0], QuadricFrame::of(list.objects.quadrics[0], list), list);
    double area_px = 0.0;
    for (std::size_t i = 0; i < outline.count; ++i)
        area_px += 0.5 * 160.0 * 90.0 *
                   glm::determinant(glm::mat2{outline.corners[i], outline.corners[(i + 1) % outline.count]});
    const double octagon_px =
        8.0 * std::tan(pi / 8.0) * square(studio.view.focal_px() * std::tan(std::asin(8.0 / 30.0)));
    CHECK_THAT(area_px, WithinRel(octagon_px, 0.03));
}

TEST_CASE("flying through a cloud is a smooth white-out", "[render]") {
    Studio studio{
        scene_of("[[quadric]]\ncenter_m = [0, 0, 300]\nradii_m = [400, 400, 250]\npattern = 'cumulus'\n")};
    studio.view.size_px = {64, 36};
    Image<Rgba8> last;
    double largest_change = 0.0;
    for (int north_m = -460; north_m <= 460; north_m += 2) {
        studio.aim({0.0, north_m, 300.0}, {});
        const Image<Rgba8> picture = studio.picture();
        double change = 0.0;
        if (north_m > -460)
            for_each_pixel(picture.size(), [&](int x, int y) {
                change += std::abs(picture(x, y).b - last(x, y).b) / (64.0 * 36.0);
            });
        largest_change = std::max(largest_change, change);
        if (north_m == 0)
            CHECK(std::ranges::all_of(picture.values(), [](Rgba8 pixel) {
                return pixel.b > 150 && std::abs(pixel.g - pixel.b) < 25;
            }));
        last = picture;
    }
    CHECK(largest_change < 6.0);  // 2 m of a fade that takes 60 m, over a contrast of 180
}

const std::string wall = "[[pattern]]\nname = 'wall'\nwave_m = 3\nweight = 0.8\n";

std::string slab(double east_m, double half_width_m) {
    return fmt::format(
        "[[quadric]]\nshape = 'box'\ncenter_m = [{}, 10, 50]\nradii_m = [{}, 1, 20]\npattern = 'wall'\n",
        east_m, half_width_m);
}

Image<Rgba8> wall_picture(const std::string& text, double time_s = 0.0, double east_m = 0.0) {
    Studio studio{scene_of(text)};
    studio.time_s = time_s;
    studio.aim({east_m, 0.0, 50.0}, {});
    return studio.picture();
}

TEST_CASE("one pattern runs unbroken across abutting objects, and drifts as it is told", "[render]") {
    const Image<Rgba8> whole = wall_picture(wall + slab(0.0, 20.0));
    CHECK(share_changed(wall_picture(wall + slab(-10.0, 10.0) + slab(10.0, 10.0)), whole, 1) == 0.0);
    const std::string drifting = wall + "drift_m_s = [0.5, 0, 0]\n" + slab(0.0, 20.0);
    CHECK(share_changed(wall_picture(drifting, 4.0), whole, 8) > 0.5);
    CHECK(share_changed(wall_picture(drifting, 4.0, 2.0), whole, 1) == 0.0);
}

TEST_CASE("a pattern's terms fade before they alias", "[render]") {
    Studio studio{scene_of(
        "[features]\nhaze = false\ndither = false\n[[pattern]]\nname = 'wall'\nwave_m = 0.05\nweight = 1\n" +
        slab(0.0, 20.0))};
    studio.aim({0.0, 0.0, 50.0}, {});  // a pixel is 4 cm wide
    const Image<Rgba8> picture = studio.picture();
    CHECK(share_changed(picture, Image<Rgba8>{picture.size(), picture(0, 0)}) == 0.0);
}

TEST_CASE("a pattern that is edited shows at once, and its text reads back the same", "[render]") {
    Studio studio{scene_of(wall + slab(0.0, 20.0))};
    studio.aim({0.0, 0.0, 50.0}, {});
    const Image<Rgba8> before = studio.picture();
    TexturePattern& pattern =
        studio.scene.adjusted.patterns.emplace(studio.scene.world->plan().patterns).all.back();
    pattern.threshold = 0.25f;
    pattern.colour = {0.2f, 0.3f, 0.9f};
    const Image<Rgba8> after = studio.picture();
    CHECK(share_changed(after, before, 8) > 0.9);
    const std::string text = pattern_text(pattern);
    const Image<Label> labels = studio.survey().labels;
    CHECK_THAT(static_cast<double>(std::ranges::count(labels.values(), Label::structure)) / (320 * 180),
               WithinAbs(0.5, 0.15));
    CHECK(pattern_text(scene_of(text).world->plan().patterns.all.back()) == text);
}

TEST_CASE("cover sets how much of the sky is cloud, for cumulus and for a layer", "[render]") {
    const bool layer = GENERATE(false, true);
    Studio studio{scene_of(layer ? "[cloud_layer]\nheight_m = 30000\n" : "[clouds]\n")};
    studio.aim({0.0, 0.0, 10.0}, {0.0, layer ? 90.0 : 25.0});
    const auto cloudy = [&](double cover) {
        studio.scene.adjusted = {.cloud_cover = cover, .layer_cover = cover};
        const Image<Label> labels = studio.survey().labels;
        return static_cast<double>(std::ranges::count(labels.values(), Label::cloud)) / (320 * 180);
    };
    CHECK(cloudy(0.0) == 0.0);
    CHECK(cloudy(0.3) > 0.0);
    CHECK(cloudy(0.9) > 1.5 * cloudy(0.3));
    if (layer) CHECK_THAT(cloudy(0.6), WithinAbs(0.6, 0.15));
}

TEST_CASE("hills are drawn where heights say that they are", "[render]") {
    Studio studio{
        scene_of("[[cluster]]\nsize_m = [3000, 3000]\nspacing_m = 400\nquadric = {shape = 'hill', radii_m = "
                 "[400, 400, 120], ground = true}\n")};
    const Terrain& terrain = studio.scene.world->terrain();
    studio.aim({0.0, 0.0, terrain.height_m(Place{0.0}) + GENERATE(2.0, 200.0)}, {30.0, -15.0});
    const Survey survey = studio.survey();
    double worst = 0.0;
    for_each_pixel(studio.view.size_px, [&](int x, int y) {
        if (survey.labels(x, y) != Label::terrain) return;
        const dvec3 offset_m = studio.ray(x, y) * double{survey.depth_m(x, y)};
        const double height_m = studio.view.eye.position_m.z + offset_m.z +
                                Curvature::of(Body::earth).drop_m(glm::length(dvec2{offset_m}));
        worst =
            std::max(worst, std::abs(height_m - terrain.height_m(Place{offset_m})) / survey.depth_m(x, y));
    });
    CHECK(worst < 1e-3);
}

}  // namespace
}  // namespace eyepoint::test
