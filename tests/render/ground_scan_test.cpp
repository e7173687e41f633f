#include "core/vectors/wide_vectors.h"
#include "render/software/paint_windows.h"
#include "tests/render/studio.h"
#include "tests/support/catch.h"
#include "tests/support/files.h"

namespace eyepoint::test {
namespace {

TEST_CASE("a strip reads paint smoothly across tiles, and round the edge of a window", "[render]") {
    Random random{Seed{GENERATE(range(1U, 6U))}};
    GroundList ground{.window_tiles = 2, .painted_levels = 2};
    const int texels = ground.window_tiles * tile_texels;
    const auto window = Image<Rgba8>::from(ivec2{texels}, [&](int, int) {
        return Rgba8{random.below(256), random.below(256), random.below(256), random.below(256)};
    });
    const auto texel = [&](ivec2 at) { return window(at.x & (texels - 1), at.y & (texels - 1)); };
    for_each_pixel(ivec2{2}, [&](int x, int y) {
        const ivec2 cell{x - 5, y + 3};
        ground.paint.push_back(
            {{1, cell},
             std::make_shared<Image<Rgba8>>(Image<Rgba8>::from(ivec2{tile_texels}, [&](int i, int j) {
                 return texel(cell * tile_texels + ivec2{i, j});
             }))});
    });
    Strip<float> levels;
    levels.fill(1.0f);
    VectorStrip<2> places{};
    for (std::size_t i = 0; i < strip_px; ++i) {
        const vec2 corner{random.below(3), random.below(3)};
        places.set(i, glm::fract(0.5f * corner + vec2{random.in_square()} * (i % 2 == 0 ? 0.004f : 0.3f)));
    }
    VectorStrip<4> paint{};
    PaintWindows{ground}.read(levels, places, paint);

    for (std::size_t i = 0; i < strip_px; ++i) {
        const vec2 at = places[i] * static_cast<float>(texels) - 0.5f;
        const ivec2 low{glm::floor(at)};
        const auto four = Image<vec4>::from(ivec2{2}, [&](int x, int y) {
            return vec4{texel(low + ivec2{x, y})} / 255.0f;
        });
        // Each of three weights is rounded to 256ths.
        CHECK(glm::distance(paint[i], four.smooth(at - vec2{low})) < 0.015f);
    }
}

TEST_CASE("scanned ground looks as that of the shader", "[render]") {
    const auto [name, night, fog] = GENERATE(table<std::string, bool, bool>({{"moon", false, false},
                                                                             {"moon", true, false},
                                                                             {"forest", false, false},
                                                                             {"forest", true, true},
                                                                             {"gardner", false, false}}));
    CAPTURE(name, night);
    Studio studio{load_scene(name)};
    const double ground_m = studio.scene.world->terrain().height_m(Place{0.0});
    studio.view.size_px = {333, 187};  // so that a strip and a square of four are both cut short
    studio.aim({-5.0, -9.0, ground_m + 3.0}, {25.0, -12.0, 10.0});
    studio.scene.headlights = night;
    if (night) studio.scene.sun.elevation_deg = -4.0;
    if (fog) studio.scene.adjusted.fog = {ground_m + 10.0, 300.0};
    const Image<Rgba8> scanned = studio.picture();
    studio.set("scan_ground", "off");
    const Image<Rgba8> shaded = studio.picture();
    CHECK((share_changed(shaded, scanned) > 0.0) == (has_wide_vectors() && renders_in_software()));
    CHECK(share_changed(shaded, scanned, 6) < 0.005);  // OpenGL rounds each smoothed texel to 8 bits
}

}  // namespace
}  // namespace eyepoint::test
