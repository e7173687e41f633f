#include "scene/cull/layers.h"

#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

// What each puff adds to a pixel that they all cover, each with an opacity of 0.7.
std::vector<float> weights_of(std::span<const float> distances_m, int slices) {
    ObjectList objects;
    for (std::uint32_t id = 0; const float distance_m : distances_m) {
        const Quadric shape{.radii_m = dvec3{10.0 + id}, .slices = slices};
        objects.quadrics.push_back(
            {{{0.0f, distance_m, 0.0f}, distance_m, id++, 1.0f, 1.0f, 1.0f, 1.0f, false, true},
             shape,
             true,
             true});
    }
    std::ranges::sort(objects.quadrics, nearer);
    std::vector<float> weights(distances_m.size());
    for (const Layer& layer : order_layers(objects, {})) {
        const float opacity = 0.7f * (layer.share[1] - layer.share[0]) / (1.0f - 0.7f * layer.share[0]);
        for (float& weight : weights) weight *= 1.0f - opacity;
        weights[objects.quadrics[layer.index].id] += opacity;
    }
    return weights;
}

TEST_CASE("layers that stand apart are blended from far to near", "[scene]") {
    const std::vector<float> weights = weights_of(std::array{300.0f, 100.0f, 200.0f}, GENERATE(1, 4));
    CHECK_THAT(weights[1], WithinAbs(0.7, 1e-5));
    CHECK_THAT(weights[2], WithinAbs(0.7 * 0.3, 1e-5));
    CHECK_THAT(weights[0], WithinAbs(0.7 * 0.3 * 0.3, 1e-5));
}

TEST_CASE("one layer passes through others with no jump, and together they hide as much as ever", "[scene]") {
    const int slices = GENERATE(1, 3);
    std::vector<float> last;
    for (int step = 0; step <= 6000; ++step) {
        const std::vector<float> now =
            weights_of(std::array{100.0f, 80.0f + 0.01f * static_cast<float>(step), 104.0f}, slices);
        REQUIRE_THAT(now[0] + now[1] + now[2], WithinAbs(1.0 - std::pow(0.3, 3.0), 1e-4));
        // A plain sort would jump by 0.7 times 0.7.
        for (std::size_t i = 0; i < last.size(); ++i) REQUIRE(std::abs(now[i] - last[i]) < 0.03f);
        last = now;
    }
}

}  // namespace
}  // namespace eyepoint::test
