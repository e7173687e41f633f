#include "compat/surroundings.h"
#include "tests/render/studio.h"
#include "tests/support/catch.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

TEST_CASE("a tree is struck where it is drawn", "[render]") {
    Studio studio{scene_of(fmt::format("[[tree]]\neast_m = 0\nnorth_m = 0\nspecies = '{}'\n",
                                       GENERATE("broadleaf", "conifer", "birch")))};
    studio.view.size_px = {640, 640};
    const dvec3 eye_m{0.0, -11.0, 9.0};
    studio.aim(eye_m, {});
    const Survey survey = studio.survey();
    double drawn_m = infinity;
    for_each_pixel(studio.view.size_px, [&](int x, int y) {
        if (survey.labels(x, y) == Label::tree)
            drawn_m = std::min(drawn_m, glm::length(studio.ray(x, y)) * survey.depth_m(x, y));
    });
    const double felt_m = Surroundings{*studio.scene.world}.nearest({eye_m}, {}).distance_m;
    WARN("drawn at " << drawn_m << " m, and felt at " << felt_m);
    CHECK_THAT(felt_m, WithinAbs(drawn_m, 0.3));
}

TEST_CASE("a low rotor stirs the grass round it, and its disc casts a faint shadow", "[render]") {
    Studio studio{scene_of("[sun]\nazimuth_deg = 90\nelevation_deg = 45\n[vehicle]\nabove_ground_m = 4\n")};
    studio.view.size_px = {300, 300};
    studio.aim({0.0, 0.0, 40.0}, {0.0, -90.0, 0.0});
    DrawList list = studio.list();
    const Image<Rgba8> both = studio.picture(list);
    list.downwash.w = 0.0f;
    const Image<Rgba8> calm = studio.picture(list);
    CHECK(share_changed(both, calm, 2) > 0.05);
    CHECK(both(5, 5) == calm(5, 5));
    list.rotor = {};
    const double shaded_m2 =
        share_changed(studio.picture(list), calm, 2) * square(300.0 * 40.0 / studio.view.focal_px());
    CHECK_THAT(shaded_m2, WithinRel(pi * square(5.486), 0.25));  // less what the airframe shades and hides
}

}  // namespace
}  // namespace eyepoint::test
