#include "tests/render/studio.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

TEST_CASE("depth over a plane is that of each pixel's ray, near the origin and 100 km from it", "[render]") {
    Studio studio{scene_of("[terrain]\nheight_m = 3000\n[features]\ncurvature = false\n")};
    const double out_m = GENERATE(0.0, 100'000.3);
    studio.aim({out_m, -out_m, 3002.0}, {33.0, -8.0, 12.0});
    const Survey survey = studio.survey();
    double worst = 0.0;
    for_each_pixel(studio.view.size_px, [&](int x, int y) {
        const double down = -studio.ray(x, y).z;
        if (down > 0.02) worst = std::max(worst, std::abs(survey.depth_m(x, y) * down / 2.0 - 1.0));
        if (down > 0.001) REQUIRE(survey.labels(x, y) == Label::terrain);
        if (down < 0.0) REQUIRE((survey.labels(x, y) == Label::sky && std::isinf(survey.depth_m(x, y))));
    });
    CHECK(worst < 2e-3);  // vertices snap to 1/256 of a pixel
}

TEST_CASE("the horizon dips as the sphere's does", "[render]") {
    Studio studio{scene_of("[world]\nbody = 'moon'\n")};
    const double height_m = GENERATE(1.5, 2000.0);
    const double dip_deg = glm::degrees(std::acos(1'737'400.0 / (1'737'400.0 + height_m)));
    studio.view = {.fov_deg = dip_deg, .size_px = {100, 100}};
    studio.aim({0.0, 0.0, height_m}, {70.0, -dip_deg, 0.0});
    const Image<Label> labels = studio.survey().labels;
    CHECK(labels(50, 48) == Label::sky);
    CHECK(labels(50, 51) == Label::terrain);
}

TEST_CASE("rough terrain has no cracks, and lies where its heights say", "[render]") {
    Studio studio{scene_of(
        "[world]\nbody = 'moon'\n[terrain]\nkind = 'procedural'\n[mountains]\nsharpness = 1\n[craters]\n")};
    const Terrain& terrain = studio.scene.world->terrain();
    studio.view.size_px = {640, 360};
    Random random{Seed{1}};
    for (const double above_m : {2.0, 60.0, 3000.0}) {
        const Place place = (above_m == 60.0 ? 1e5 : 1e3) * (1.0 + random.in_square());
        const dvec3 eye_m{place, terrain.height_m(place) + above_m};
        studio.aim(eye_m, {random.between(0.0, 360.0), 0.0, 0.0});
        const Survey survey = studio.survey();
        int holes = 0;
        double worst_px = 0.0;
        for_each_pixel(studio.view.size_px, [&](int x, int y) {
            if (survey.labels(x, y) == Label::sky) {
                holes += y > 0 && survey.labels(x, y - 1) != Label::sky ? 1 : 0;
            } else if (x % 9 == 0 && y % 9 == 0) {
                const dvec3 seen_m = studio.ray(x, y) * double{survey.depth_m(x, y)};
                const double height_m =
                    eye_m.z + seen_m.z + (square(seen_m.x) + square(seen_m.y)) / (2.0 * 1'737'400.0);
                worst_px = std::max(worst_px, std::abs(height_m - terrain.height_m(place + dvec2{seen_m})) /
                                                  glm::length(seen_m) * studio.view.focal_px());
            }
        });
        CAPTURE(above_m);
        CHECK(holes == 0);
        CHECK(worst_px < 4.0);
    }
}

TEST_CASE("a cut ellipsoid has the outline and depth of its equation", "[render]") {
    Studio studio{
        scene_of("[[quadric]]\nshape = 'ellipsoid'\ncenter_m = [0, 60, 20]\nradii_m = [10, 6, 8]\nplanes = "
                 "[[0, 0, -2, 6]]\n[features]\ncurvature = false\n")};
    const dvec3 eye_m{5.0, 30.0, 35.0};
    studio.aim(eye_m, {-15.0, -25.0, 20.0});
    const Survey survey = studio.survey();
    int on_cut = 0;
    int wrong = 0;
    for_each_pixel(studio.view.size_px, [&](int x, int y) {
        const dvec3 start = (eye_m - dvec3{0.0, 60.0, 20.0}) / dvec3{10.0, 6.0, 8.0};
        const dvec3 step = studio.ray(x, y) / dvec3{10.0, 6.0, 8.0};
        const double a = glm::dot(step, step);
        const double b = 2.0 * glm::dot(start, step);
        const double root = std::sqrt(b * b - 4.0 * a * (glm::dot(start, start) - 1.0));
        const double at_cut = (23.0 - eye_m.z) / studio.ray(x, y).z;
        const double enter = std::max((-b - root) / (2.0 * a), at_cut);
        const bool hit = at_cut > 0.0 && enter < (-b + root) / (2.0 * a);
        on_cut += hit && enter == at_cut ? 1 : 0;
        wrong += hit != (survey.labels(x, y) == Label::structure) ||
                         (hit && std::abs(survey.depth_m(x, y) - enter) > 0.005)
                     ? 1
                     : 0;
    });
    CHECK(on_cut > 500);
    CHECK(wrong <= 2);
}

TEST_CASE("a tree is as tall as it was told, and shows from every side and from above", "[render]") {
    Studio studio{scene_of("[[tree]]\neast_m = 0\nnorth_m = 0\nheight_m = 15\nspecies = '" +
                           std::string{GENERATE("broadleaf", "conifer")} + "'\n")};
    studio.view.size_px = {1600, 1000};
    std::vector<double> areas_m2;
    for (const Attitude look :
         {Attitude{0.0}, Attitude{15.0}, Attitude{30.0}, Attitude{0.0, -45.0}, Attitude{0.0, -90.0}}) {
        for (const double range_m : {25.0, 150.0}) {  // the model, then one face
            studio.view.fov_deg = range_m < 50.0 ? 70.0 : 100.0;
            studio.aim(7.5 * up_axis - to_rotation(look) * forward_axis * range_m, look);
            const Survey survey = studio.survey();
            double top_m = 0.0;
            for_each_pixel(studio.view.size_px, [&](int x, int y) {
                if (survey.labels(x, y) == Label::tree)
                    top_m = std::max(
                        top_m, studio.view.eye.position_m.z + studio.ray(x, y).z * survey.depth_m(x, y));
            });
            if (look.pitch_deg == 0.0) CHECK_THAT(top_m, WithinAbs(15.0, 0.8));
            areas_m2.push_back(static_cast<double>(std::ranges::count(survey.labels.values(), Label::tree)) *
                               square(range_m / studio.view.focal_px()));
        }
    }
    CHECK(std::ranges::min(areas_m2) > 0.3 * std::ranges::max(areas_m2));
}

}  // namespace
}  // namespace eyepoint::test
