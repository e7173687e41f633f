#include "render/software/depth_scan.h"

#include "scene/frame/frame_block.h"
#include "tests/render/studio.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

TEST_CASE("a jittered mesh on a plane is scanned with no gap, at the plane's depths", "[render]") {
    Random random{Seed{GENERATE(range(1U, 21U))}};
    const ivec2 size_px{20 + random.below(90), 20 + random.below(60)};
    // One over the distance is linear across the picture. The mesh reaches past every side.
    const vec3 plane{random.between(-1e-4f, 1e-4f), random.between(-1e-4f, 1e-4f), 0.1f};
    const int posts = 5 + random.below(40);
    std::vector<vec3> points;
    std::vector<std::uint16_t> triangles;
    for_each_pixel(ivec2{posts}, [&](int x, int y) {
        const vec2 share = (vec2{x, y} + 0.3f * vec2{random.in_square()}) / static_cast<float>(posts - 1);
        const vec3 pixel{(1.6f * share - 0.3f) * vec2{size_px}, 1.0f};
        points.push_back(pixel / glm::dot(plane, pixel));
        if (x == 0 || y == 0) return;
        for (const int back : {posts + 1, posts, 0, posts + 1, 0, 1})
            triangles.push_back(static_cast<std::uint16_t>(y * posts + x - back));
    });
    const auto scanned = [&] {
        ScanBatch batch{points, size_px};
        batch.add(triangles);
        Image<float> depths{size_px + ivec2{scan_spare_columns, 0}, 1.0f};
        scan_depths({&batch, 1}, depths);
        return depths;
    };

    const Image<float> depths = scanned();
    float worst = 0.0f;
    for_each_pixel(size_px, [&](int x, int y) {
        const float expected = near_plane_m * glm::dot(plane, vec3{vec2{x, y} + 0.5f, 1.0f});
        worst = std::max(worst, std::abs(depths(x, y) / expected - 1.0f));
    });
    CHECK(worst < 1e-4f);

    std::ranges::reverse(triangles);  // which turns their backs
    CHECK(std::ranges::max(scanned().values()) == 0.0f);
}

TEST_CASE("scanned terrain has the depths that OpenGL gives it", "[render]") {
    Studio studio{load_scene("moon")};
    studio.aim({0.0, -9.0, studio.scene.world->terrain().height_m({0.0, -9.0}) + 1.0}, {-20.0, -15.0, 25.0});
    const Image<float> scanned_m = studio.survey().depth_m;
    studio.set("scan_terrain", "off");
    const Image<float> drawn_m = studio.survey().depth_m;

    int ground = 0;
    int unlike = 0;
    for_each_pixel(drawn_m.size(), [&](int x, int y) {
        ground += std::isfinite(drawn_m(x, y)) ? 1 : 0;
        unlike +=
            scanned_m(x, y) == drawn_m(x, y) || std::abs(scanned_m(x, y) / drawn_m(x, y) - 1.0f) < 0.005f ? 0
                                                                                                          : 1;
    });
    CHECK(ground > 30'000);
    CHECK(unlike < 30);  // OpenGL rounds corners to 1/256 of a pixel, so an outline may fall either way
}

}  // namespace
}  // namespace eyepoint::test
