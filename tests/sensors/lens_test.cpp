#include "sensors/instance_masks.h"
#include "sensors/lens_map.h"
#include "sensors/samples.h"
#include "tests/support/catch.h"

namespace eyepoint::test {

TEST_CASE("any lens projects each pixel's ray back onto that pixel, and its views hold that ray",
          "[sensors]") {
    Random random{Seed{5}};
    for (int trial = 0; trial < 60; ++trial) {
        const bool fisheye = trial % 2 == 0;
        Intrinsics given = Intrinsics::of_field({24, 16}, random.between(20.0, fisheye ? 330.0 : 150.0),
                                                fisheye ? LensModel::fisheye : LensModel::radial_tangential);
        given.centre_px += 6.0 * random.in_square();
        for (double& term : std::span{given.distortion}.first(4)) term = random.between(-0.03, 0.03);
        const LensMap map{given};
        Image<vec3> drawn;  // each pixel holds its own ray
        for (const View& view : map.views({})) {
            const Lens pinhole{Intrinsics::of(view)};
            append_right(drawn, Image<vec3>::from(view.size_px, [&](int x, int y) {
                             const dvec3 body = world_from_optical(view.eye) * pinhole.ray({x, y}).value();
                             return dvec3{body.x, -body.z, body.y};
                         }));
        }
        const Image<vec3> seen = map.resample(drawn);
        CAPTURE(trial);
        for (int i = 0; i < 24 * 16; ++i) {
            const ivec2 pixel{i % 24, i / 24};
            const vec3 ray = map.ray(pixel.x, pixel.y);
            if (std::isnan(ray.x)) continue;
            REQUIRE(glm::distance(map.lens().project(ray).value_or(pixel), dvec2{pixel}) < 1e-3);
            REQUIRE(glm::distance(glm::normalize(seen(pixel.x, pixel.y)), ray) * given.focal_px.x < 0.1);
        }
    }
}

TEST_CASE("no light reaches past where a lens's polynomial folds back", "[sensors]") {
    // r (1 - r^2 / 3) is greatest at r = 1, where it is 2/3.
    const Lens lens{{.focal_px = dvec2{300.0}, .centre_px = dvec2{0.0}, .distortion = {-1.0 / 3.0}}};
    CHECK(lens.ray({199.0, 0.0}));
    CHECK(!lens.ray({201.0, 0.0}));
    CHECK(!lens.project({1.1, 0.0, 1.0}));
}

TEST_CASE("a mask's runs go down each column in turn", "[sensors]") {
    Image<ObjectId> instances{{3, 2}};
    instances(0, 1) = instances(1, 0) = instances(2, 1) = ObjectId{7};
    const std::vector<InstanceMask> masks = instance_masks(instances, Image<Label>{{3, 2}, Label::rock});
    REQUIRE(masks.size() == 1);
    CHECK(masks[0].runs == std::vector{1, 2, 2, 1});
    CHECK(masks[0].size == ivec2{3, 2});
}

TEST_CASE("unread samples are bounded, and the newest are kept", "[sensors]") {
    SampleQueue queue{1};
    for (std::size_t i = 0; i < SampleQueue::most_rows + 5; ++i)
        queue.push(std::array{static_cast<double>(i)});
    const SampleRows rows = queue.take();
    CHECK(rows.dropped == 5);
    CHECK(rows.values.front() == 5.0);
    CHECK(queue.take().values.empty());
}

}  // namespace eyepoint::test
