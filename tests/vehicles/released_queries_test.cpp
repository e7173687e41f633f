#include "compat/obstacles.h"
#include "compat/ray_cast.h"
#include "tests/support/catch.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

TEST_CASE("release 0.1.0's rays and obstacles still find a wall", "[vehicles]") {
    const Scene scene = scene_of("[[solid]]\ncenter_m = [0, 21, 5]\nsize_m = [30, 2, 10]\n");
    const Ray ray{up_axis, forward_axis};
    CHECK_THAT(first_hit(*scene.world, {}, ray).distance_m, WithinAbs(20.0, 1e-5));
    const Pointer farther{scene.world->listed(), {5.0 * forward_axis}};
    CHECK_THAT(first_hit(*scene.world, {}, ray, farther).distance_m, WithinAbs(25.0, 1e-5));

    Obstacles obstacles{*scene.world, up_axis, 2.0};
    obstacles.move_to({0.0, 19.0, 1.0});
    CHECK_THAT(obstacles.touch({{0.0, 19.7, 1.0}, 0.5}).depth_m, WithinAbs(0.2, 1e-5));
}

}  // namespace
}  // namespace eyepoint::test
