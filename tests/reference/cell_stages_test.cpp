// The cell machine's stages that are not single boards. boards_test.cpp has those.
#include <algorithm>
#include <cmath>

#include "reference/cell/facet_shader.h"
#include "reference/cell/sub_areas.h"
#include "tests/reference/stage_bench.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

// Its corners are beyond the picture's, and these far off along the optical axis.
std::array<vec3, 3> triangle_over_picture(const View& view, const dvec3& depths_m) {
    return {depths_m[0] * bench::ray_through(view, {-8.0, -8.0}),
            depths_m[1] * bench::ray_through(view, {-8.0, 136.0}),
            depths_m[2] * bench::ray_through(view, {136.0, -8.0})};
}

ScreenTriangle triangle_in_view(const std::array<vec3, 3>& corners_m, const View& view) {
    const std::optional<ScreenTriangle> triangle = ScreenTriangle::of(corners_m, view);
    REQUIRE(triangle.has_value());
    return *triangle;
}

double stripe_wave(double cells) { return 255.0 * std::abs(2.0 * glm::fract(cells / 256.0) - 1.0); }

TEST_CASE("a sub-area lists a triangle that touches it, and none that is a pixel away", "[reference]") {
    const View view{.fov_deg = 90.0, .size_px = {60, 45}};  // not a whole number of sub-areas
    Random random{Seed{31}};
    for (int trial = 0; trial < 30; ++trial) {
        std::array<dvec2, 3> at_px{};
        std::array<vec3, 3> corners_m{};
        for (std::size_t i = 0; i < 3; ++i) {
            at_px.at(i) = 1.0 + dvec2{58.0, 43.0} * random.in_square();
            corners_m.at(i) = random.between(2.0, 20.0) * bench::ray_through(view, at_px.at(i));
        }
        cell::SubAreas areas{view.size_px};
        areas.add(triangle_in_view(corners_m, view), 7);
        REQUIRE((areas.size() == ivec2{8, 6}));

        // Points all over the triangle, under a pixel apart.
        Image<int> touched{areas.size()};
        Image<int> near{areas.size()};
        constexpr int steps = 80;
        for (int i = 0; i <= steps; ++i)
            for (int j = 0; i + j <= steps; ++j) {
                const dvec2 at = at_px[0] + glm::dmat2{at_px[1] - at_px[0], at_px[2] - at_px[0]} *
                                                dvec2{i, j} / double{steps};
                const auto mark = [&](Image<int>& marks, double dx, double dy) {
                    marks(floor_to_int((at.x + dx) / 8.0), floor_to_int((at.y + dy) / 8.0)) = 1;
                };
                mark(touched, 0.0, 0.0);
                for (const double dx : {-0.99, 0.99})
                    for (const double dy : {-0.99, 0.99}) mark(near, dx, dy);
            }
        for (int area = 0; area < 8 * 6; ++area) {
            const ivec2 at{area % 8, area / 8};
            const auto listed = std::ranges::count(areas.features_in(at), 7U);
            REQUIRE((listed >= touched(at.x, at.y) && listed <= near(at.x, at.y)));
        }
    }
}

TEST_CASE("a span's pattern is in true perspective at its corners, and bilinear between", "[reference]") {
    DrawList list = bench::empty_list();
    list.settings.set("cell_levels", 0);
    Random random{Seed{32}};
    for (int trial = 0; trial < 100; ++trial) {
        const std::array corners_m = triangle_over_picture(
            list.view, {random.between(5.0, 15.0), random.between(5.0, 15.0), random.between(5.0, 15.0)});
        const dvec3 cells = 500.0 * dvec3{random.unit(), random.unit(), random.unit()};
        const cell::Pattern pattern = cell::Pattern::across(
            triangle_in_view(corners_m, list.view),
            {dvec2{cells[0], 0.0}, dvec2{cells[1], 0.0}, dvec2{cells[2], 0.0}}, {32, 24});
        const ivec2 area{random.below(8), random.below(6)};
        const auto exact = [&](int right, int down) {
            const dvec3 weights = glm::inverse(glm::dmat3{corners_m[0], corners_m[1], corners_m[2]}) *
                                  bench::ray_through(list.view, dvec2{8 * (area + ivec2{right, down})} + 0.5);
            return glm::dot(weights, cells) / glm::dot(weights, dvec3{1.0});
        };
        const ivec2 pixel{random.below(8), random.below(8)};
        const double q = std::lerp(std::lerp(exact(0, 0), exact(1, 0), pixel.x / 8.0),
                                   std::lerp(exact(0, 1), exact(1, 1), pixel.x / 8.0), pixel.y / 8.0);
        // A stripe is right to 1, and changes by 2 a cell. Some 15 roundings of 16 bits may put Q out by a
        // quarter of a cell.
        REQUIRE_THAT(cell::Span(pattern, area, {32, 24}, list.settings).cell(pixel).r,
                     WithinAbs(stripe_wave(q), 1.5));
    }
}

TEST_CASE("a span's level of detail rises by one as its cells halve", "[reference]") {
    const DrawList list = bench::empty_list();
    const ScreenTriangle square_on =
        triangle_in_view(triangle_over_picture(list.view, dvec3{10.0}), list.view);
    for (int level = 0; level < 6; ++level) {
        const double side = 144.0 * std::ldexp(1.5, level);
        const cell::Pattern pattern =
            cell::Pattern::across(square_on, {dvec2{0.0}, dvec2{0.0, side}, dvec2{side, 0.0}}, {32, 24});
        // At 1.5 cells a pixel each way, 0.65 of the larger plus half the smaller is 1.4625. The boards only
        // round down: the gradient by up to a sixteenth of itself, and alpha by a sixteenth.
        CHECK_THAT(cell::Span(pattern, {2, 3}, {32, 24}, list.settings).level(),
                   WithinAbs(level + 0.4625 - 0.08, 0.08));
    }
}

TEST_CASE("a cube's facets are those that face the eye, with its label, normals and opacity", "[reference]") {
    DrawList list = bench::empty_list();
    const Solid solid = bench::cube(Label::rock, 0.25f, 0.5f);
    // From the south-west and above, so that three faces show; and one more behind the eye.
    const vec3 centre_m{4.0f, 12.0f, -5.0f};
    list.objects.solids = {bench::seen_at(solid, centre_m, to_rotation({90.0}), 2.0f),
                           bench::seen_at(solid, -centre_m)};
    const cell::Facets facets{list};
    REQUIRE(facets.all.size() == 6);
    vec3 area_m2{0.0f};
    for (const cell::Facet& facet : facets.all) {
        CHECK((facet.kind == cell::Facet::Kind::solid && facet.label == Label::rock && facet.opacity == 32));
        const vec3 own_m2 = 0.5f * glm::cross(facet.corners_m[1] - facet.corners_m[0],
                                              facet.corners_m[2] - facet.corners_m[0]);
        area_m2 += own_m2;
        for (int corner = 0; corner < 3; ++corner) {
            // The margins here are a few roundings of a float.
            CHECK(glm::distance(glm::abs(facet.corners_m[corner] - centre_m), vec3{2.0f}) < 1e-5f);
            CHECK(glm::distance(facet.normals[corner], glm::normalize(own_m2)) < 1e-5f);
            CHECK(facet.colours[corner].g == 0.25f);
        }
    }
    CHECK(glm::distance(area_m2, vec3{-16.0f, -16.0f, 16.0f}) < 1e-4f);
}

TEST_CASE("the facet shader lights a solid by Lambert's law, with its normal taken in perspective",
          "[reference]") {
    const DrawList list = bench::empty_list();
    const GroundPaint paint{list};
    glsl::Shading shading{list};
    const std::array corners_m = triangle_over_picture(list.view, {4.0, 9.0, 20.0});
    const cell::Facet facet{.triangle = triangle_in_view(corners_m, list.view),
                            .kind = cell::Facet::Kind::solid,
                            .opacity = 40,
                            .corners_m = {corners_m[0], corners_m[1], corners_m[2]},
                            .colours = {vec3{0.5f}, vec3{0.5f}, vec3{0.5f}},
                            .normals = {vec3{right_axis}, vec3{-forward_axis}, vec3{up_axis}},
                            .sunlit = 0.75f};
    Random random{Seed{33}};
    for (int trial = 0; trial < 100; ++trial) {
        const dvec2 at = dvec2{64.0, 48.0} * random.in_square();
        const dvec3 weights = glm::inverse(glm::dmat3{facet.corners_m}) * bench::ray_through(list.view, at);
        const double light =
            0.5 * bench::light_on(list, glm::normalize(dvec3{weights.x, -weights.y, weights.z}), 0.75);
        const cell::Shaded shaded =
            cell::FacetShader{facet, ivec2{at} / 8, list, paint, shading}.shade(ivec2{at} % 8, at);
        REQUIRE_THAT(shaded.colour.g, WithinAbs(bench::encoded(bench::exposed(light)), 1e-5));  // for floats
        REQUIRE(shaded.opacity == 40);
    }
}

TEST_CASE("the facet shader modulates a striped face between its two colours", "[reference]") {
    const DrawList list = bench::empty_list();
    const GroundPaint paint{list};
    glsl::Shading shading{list};
    const std::array corners_m = triangle_over_picture(list.view, dvec3{10.0});
    const FaceStyle style{.dark = vec3{0.25f}, .light = vec3{0.75f}};
    cell::Facet facet{.triangle = triangle_in_view(corners_m, list.view),
                      .kind = cell::Facet::Kind::face,
                      .corners_m = {corners_m[0], corners_m[1], corners_m[2]},
                      .colours = {vec3{1.0f}, vec3{1.0f}, vec3{1.0f}},
                      .style = &style};
    // Four cells to a pixel, from 8 pixels left of the picture.
    facet.patterns = {
        cell::Pattern::across(facet.triangle, {dvec2{0.0}, dvec2{0.0}, dvec2{4.0 * 144.0, 0.0}}, {32, 24})};
    for (int x = 0; x < 64; ++x) {
        const cell::Shaded shaded =
            cell::FacetShader{facet, {x / 8, 0}, list, paint, shading}.shade({x % 8, 0}, {x + 0.5, 0.5});
        const double albedo = square(0.25 + 0.5 * stripe_wave(4.0 * (x + 8.5)) / 255.0);
        // A stripe is right to 1.5 of 255, which the two colours' range halves.
        REQUIRE_THAT(shaded.colour.g, WithinAbs(bench::encoded(bench::exposed(albedo)), 1.0 / 255.0));
        REQUIRE(shaded.opacity == cell::opaque);
    }
}

}  // namespace
}  // namespace eyepoint::test
