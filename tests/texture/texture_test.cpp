#include "core/frames.h"
#include "core/glsl.h"
#include "io/scene/species_file.h"
#include "tests/support/catch.h"
#include "texture/level_sheets.h"
#include "texture/regolith_map.h"

namespace eyepoint::glsl {

struct SheetTwin {
#include "shaders/common/level_sheets.glsl"
};

}  // namespace eyepoint::glsl

namespace eyepoint::test {
namespace {

TEST_CASE("a 256 by 256 map has the patent's nine levels and 87,381 cells", "[texture]") {
    const CellMap map = plain_cell_map(Image<vec4>{{256, 256}});
    std::size_t cells = 0;
    for (const Image<Rgba8>& level : map.levels) cells += level.values().size();
    CHECK(map.levels.size() == 9);
    CHECK(cells == 87'381);
}

TEST_CASE("a half-covered cell has the full colour of its leaf, and clear cells no halo", "[texture]") {
    const CellMap map = translucent_cell_map(Image<vec4>::from({2, 2}, [](int x, int) {
        return x == 0 ? vec4{0.04f, 0.36f, 0.0f, 1.0f} : vec4{0.0f};
    }));
    CHECK(map.levels[1](0, 0) == Rgba8{51, 153, 0, 128});  // 255 times the square roots, and a half
    CHECK(map.levels[0](1, 0) == Rgba8{51, 153, 0, 0});
}

TEST_CASE("tile blending keeps 55 to 95% of the five cells at each edge", "[texture]") {
    const Image<vec4> blended = blend_tile_edges(
        Image<vec4>::from({16, 16}, [](int x, int) { return vec4{x < 8 ? 1.0f : 0.0f}; }), 5);
    for (int x = 0; const double kept : {0.55, 0.65, 0.75, 0.85, 0.95, 1.0}) {
        CHECK_THAT(blended(x, 3).r, WithinAbs(kept, 1e-6));
        CHECK_THAT(blended(15 - x++, 3).r, WithinAbs(1.0 - kept, 1e-6));
    }
}

TEST_CASE("the ground's detail averages out, so distance does not change its colour", "[texture]") {
    const Rgba8 mean =
        plain_cell_map(
            paint_ground_detail(GENERATE(Surface::land, Surface::dust, Surface::cratered_dust), Seed{}))
            .levels.back()(0, 0);
    for (int channel = 0; channel < 4; ++channel) CHECK_THAT(mean[channel], WithinAbs(127.5, 1.0));
}

TEST_CASE("a stone's shadow is its height over the sun's slope, and wraps round the map", "[texture]") {
    Image<float> heights{ivec2{64}};
    heights(3, 20) = 4.0f;
    const Image<float> sunlight = sunlight_over(heights, {1.0f, 0.0f}, 0.25f);
    for (int behind = 1; behind < 15; ++behind) CHECK(sunlight((64 + 3 - behind) % 64, 20) == 0.0f);
    CHECK(sunlight(64 + 3 - 16, 20) == 1.0f);
    CHECK(std::ranges::count(sunlight.values(), 1.0f) == 64 * 64 - 15);
}

TEST_CASE("the soil's own shadows leave it as bright from afar, under any sun", "[texture]") {
    const double elevation_deg = GENERATE(1.0, 9.0, 30.0, 90.0);
    const double azimuth_deg = GENERATE(37.0, 251.0);
    const auto map =
        shadowed_regolith(Surface::cratered_dust, to_rotation({azimuth_deg, elevation_deg}) * forward_axis);
    CHECK_THAT(map->mean().b, WithinAbs(127.5, 1.0));
    const auto cells = map->levels[0].values();
    CHECK((std::ranges::count(cells, 0, [](Rgba8 cell) { return int{cell.b}; }) > 0) ==
          (elevation_deg < 60.0));
}

TEST_CASE("every species is green, rooted, full height, and inside its outline", "[texture]") {
    const TreePattern& pattern = built_in_flora().pattern(GENERATE(range(0, 4 * patterns_per_species)));
    const Rgba8 mean = pattern.side.levels.back()(0, 0);
    CHECK(mean.g > std::max(mean.r, mean.b));
    CHECK(pattern.side.coverage({0.5f, 0.01f}, 0.0f) > 0.9f);

    const Image<Rgba8>& cells = pattern.side.levels[0];
    Random random{Seed{GENERATE(1U, 2U, 3U)}};
    const int first = random.below(TreeOutline::bands);
    const int end = first + 1 + random.below(TreeOutline::bands - first);
    const TreeOutline::Trapezoid& cut = pattern.outline.around(first, end);
    float highest = 0.0f;
    int outside = 0;
    for (int y = 0; y < cells.height(); ++y) {
        for (int x = 0; x < cells.width(); ++x) {
            if (cells(x, y).a < 32) continue;
            const vec2 at = (vec2{x, y} + 0.5f) / vec2{cells.size()};
            highest = at.y;
            const float across = 2.0f * at.x - 1.0f;
            const float up =
                (at.y * TreeOutline::bands - static_cast<float>(first)) / static_cast<float>(end - first);
            const vec2 sides = glm::mix(cut.foot, cut.top, up);
            const bool cut_off = up > 0.0f && up < 1.0f && (across < sides[0] || across > sides[1]);
            outside += cut_off || std::abs(across) > pattern.outline.reach(at.y) ? 1 : 0;
        }
    }
    CHECK(highest > 0.93f);
    CHECK(outside == 0);
}

TEST_CASE("the outline of a triangle is that triangle", "[texture]") {
    const TreeOutline outline{Image<Rgba8>::from({256, 512}, [](int x, int y) {
        return Rgba8{x >= 128 && x - 128 < (512 - y) / 8 ? std::uint8_t{255} : std::uint8_t{0}};
    })};
    const TreeOutline::Trapezoid& whole = outline.around(0, TreeOutline::bands);
    CHECK_THAT(whole.foot[1], WithinAbs(0.5, 0.01));
    CHECK_THAT(whole.top[1], WithinAbs(0.0, 0.01));
    CHECK_THAT(whole.mean_width(), WithinAbs(0.25, 0.01));
}

TEST_CASE("any species within the files' ranges grows to its height and width, differently for each seed",
          "[texture]") {
    Random random{Seed{GENERATE(range(1U, 13U))}};
    const Species species{.trunk_height = random.between(0.02f, 1.0f),
                          .trunk_wander = random.between(0.0f, 0.1f),
                          .crown_base = random.between(0.01f, 0.95f),
                          .crown_radius = random.between(0.05f, 2.0f),
                          .crown_widest = random.between(0.01f, 0.95f),
                          .crown_point = random.between(0.0f, 1.0f),
                          .limbs = 1 + random.below(40),
                          .limb_low_rise_deg = random.between(-60.0f, 85.0f),
                          .branches = random.below(5),
                          .spray_length = random.between(0.02f, 0.6f),
                          .spray_droop = random.between(-3.0f, 3.0f)};
    const GrownTree tree = grow_tree(species, Seed{1});
    float highest = 0.0f;
    for (const Spray& spray : tree.sprays) {
        REQUIRE(glm::length(vec2{spray.middle()}) <= species.crown_radius);
        REQUIRE(spray.at_tip.shade > 0.0f);
        highest =
            std::max(highest, spray.middle().z + std::abs(0.5f * spray.along.z) + std::abs(spray.across.z));
    }
    CHECK(highest >= 0.999f);
    CHECK(grow_tree(species, Seed{2}).sprays[0].root != tree.sprays[0].root);
}

TEST_CASE("the shaders find each level on its sheet, blended with the next", "[texture]") {
    // Red tells the level, and green and blue the place.
    const auto marked = [](ivec2 size) {
        CellMap map = plain_cell_map(Image<vec4>::from(size, [&](int x, int y) {
            return vec4{0.0f, (vec2{x, y} + 0.5f) / vec2{size}, 1.0f};
        }));
        for (int level = 0; Image<Rgba8> & cells : map.levels) {
            for (Rgba8& cell : cells.values()) cell.r = static_cast<std::uint8_t>(20 * level);
            ++level;
        }
        return map;
    };
    const auto read = [](const Image<Rgba8>& sheet, vec2 cells) {
        return Image<vec4>::from(
                   ivec2{2},
                   [&](int x, int y) {
                       return vec4{sheet(floor_to_int(cells.x - 0.5) + x, floor_to_int(cells.y - 0.5) + y)};
                   })
            .smooth(glm::fract(cells - 0.5f));
    };
    glsl::SheetTwin twin;
    const CellMap square_map = marked(ivec2{256});
    const Image<Rgba8> faces = face_sheet(marked(tree_map_cells));
    Random random{Seed{}};
    for (int trial = 0; trial < 40; ++trial) {
        const float level = random.between(1.0f, 5.0f);
        const vec2 at{random.between(0.25f, 0.75f), random.between(0.25f, 0.75f)};
        CAPTURE(level, at.x, at.y);
        const vec4 area = twin.face_sheet_area(tree_map_cells, level);
        const vec3 place = twin.repeat_sheet_place(vec2{256.0f}, at + vec2{-3.0f, 7.0f}, level);
        const vec4 on_face = read(faces, vec2{area} + at * vec2{area.z, area.w});
        const vec4 on_repeat = read(repeat_sheet(square_map, static_cast<int>(place.z)), vec2{place});
        // Within half a step of the level, and two roundings of the place.
        CHECK(std::abs(on_face.r / 20.0f - level) < 0.251f);
        CHECK(glm::distance(vec2{on_face.g, on_face.b}, 255.0f * at) < 1.5f);
        const float nearest = std::round(4.0f * level) / 4.0f;
        const float kept = std::min((5.75f - nearest) / 2.5f, 1.0f);  // it fades to grey from level 3.25
        CHECK(glm::distance(vec3{on_repeat},
                            glm::mix(vec3{127.5f}, vec3{20.0f * nearest, 255.0f * at}, kept)) < 1.5f);
    }
}

}  // namespace
}  // namespace eyepoint::test
