// Where no reason is given for a margin, it is room for the rounding of doubles.
#include <algorithm>
#include <cmath>
#include <vector>

#include "reference/quadric/scan_span.h"
#include "reference/quadric/surface_shader.h"
#include "tests/reference/stage_bench.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

// From a pixel's ray (x, z, 1) to east, north and up, for the eye of bench::empty_list().
const glm::dmat3 bench_axes{{1.0 / 32.0, 0.0, 0.0}, {0.0, 0.0, -1.0 / 32.0}, {-1.0, 1.0, 0.75}};

dvec3 image_of(const dvec3& point_m) {
    return {32.0 + 32.0 * point_m.x / point_m.y, 24.0 - 32.0 * point_m.z / point_m.y, 1.0};
}

// A ball, with what is beyond each plane (outward normal, distance from the centre) cut off.
scan::EyeObject ball_in_eye(const dvec3& centre_m, double ball_m, const std::vector<dvec4>& cuts = {}) {
    scan::EyeObject object{.squares = glm::transpose(bench_axes) * bench_axes,
                           .linear = -centre_m * bench_axes,
                           .constant = glm::dot(centre_m, centre_m) - square(ball_m),
                           .slack = 1e-7};
    for (const dvec4& cut : cuts) {
        object.planes.emplace_back(-dvec3{cut} * bench_axes, glm::dot(cut, {centre_m, 1.0}));
        object.outward.emplace_back(cut);
    }
    return object;
}

// By Pythagoras. It is not a number if the ray misses.
double depth_into_ball(const dvec3& ray, const dvec3& centre_m, double ball_m) {
    const dvec3 along = glm::normalize(ray);
    return (glm::dot(along, centre_m) -
            std::sqrt(square(ball_m) - square(glm::length(glm::cross(along, centre_m))))) /
           glm::length(ray);
}

TEST_CASE("a conic's intercepts, extrema and crossings are those of a circle", "[reference]") {
    // (x - 2)^2 + (z - 1)^2 = 25.
    const scan::Conic circle{{{1.0, 0.0, -2.0}, {0.0, 1.0, -1.0}, {-2.0, -1.0, -20.0}}};
    CHECK(glm::distance(circle.intercepts(4.0), {-2.0, 6.0}) < 1e-12);
    CHECK(std::isnan(circle.intercepts(6.1).x));
    const auto are = [](const std::array<dvec3, 2>& found, dvec2 upper, dvec2 lower) {
        const auto [top, bottom] = std::ranges::minmax(found, {}, [](const dvec3& at) { return at.y; });
        return glm::distance(dvec2{top}, upper) + glm::distance(dvec2{bottom}, lower) < 1e-12;
    };
    CHECK(are(circle.extrema(), {2.0, -4.0}, {2.0, 6.0}));
    CHECK(are(circle.crossings({4.0, -3.0, -5.0}), {-1.0, -3.0}, {5.0, 5.0}));
    // The schoolbook formula loses the smaller of these roots.
    CHECK_THAT(scan::roots(1.0, -0.5e9, 1.0)[0], WithinRel(1e-9, 1e-12));
}

TEST_CASE("in eye coordinates a ball and its plane are at their true depths, for any eye", "[reference]") {
    Random random{Seed{41}};
    for (int trial = 0; trial < 200; ++trial) {
        const View view{.eye = {.rotation = bench::any_rotation(random)},
                        .fov_deg = random.between(30.0, 100.0),
                        .size_px = {64, 48}};
        const dvec2 at = dvec2{64.0, 48.0} * random.in_square();
        const dvec3 ray = bench::ray_through(view, at);
        const dvec3 centre_m = 20.0 * ray + 2.0 * dvec3{random.on_sphere()};
        const dvec3 normal = glm::normalize(glm::normalize(ray) + 0.5 * dvec3{random.on_sphere()});
        const QuadricShape shape{.planes = {{normal, 0.5}}};
        const std::vector<scan::EyeObject> pieces =
            scan::EyeObject::of(shape, {glm::dmat3{1.0 / 3.0}, -centre_m / 3.0}, view);
        REQUIRE((pieces.size() == 1 && pieces[0].faces_eye(0)));
        REQUIRE_THAT(pieces[0].depth_on_quadric({at, 1.0}),
                     WithinRel(depth_into_ball(ray, centre_m, 3.0), 1e-9));
        REQUIRE_THAT(glm::dot(normal, pieces[0].depth_on_plane(0, {at, 1.0}) * ray - centre_m),
                     WithinAbs(-1.5, 1e-9));
    }
}

TEST_CASE("the image curves and lines pass through the images of a ball's limb, cut, edge and contact points",
          "[reference]") {
    Random random{Seed{42}};
    for (int trial = 0; trial < 200; ++trial) {
        const dvec3 centre_m = dvec3{0.0, 10.0, 0.0} + 3.0 * dvec3{random.on_sphere()};
        const glm::dmat3 own = glm::mat3_cast(bench::any_rotation(random));
        const scan::EyeObject object = ball_in_eye(centre_m, 1.0, {{own[0], 0.6}, {own[1], 0.3}});
        const scan::ImageCurves curves{object};
        const auto off_px = [](const dvec3& line, const dvec3& at) {
            return std::abs(glm::dot(line, at)) / glm::length(dvec2{line});
        };
        const auto on_conic = [&](const scan::Conic& conic, const dvec3& point_m) {
            return off_px(conic.terms * image_of(point_m), image_of(point_m)) < 1e-6;
        };

        // The limb is a circle, square to the line of sight.
        const double distance_m = glm::length(centre_m);
        const dvec3 ahead = centre_m / distance_m;
        const dvec3 limb_centre_m = centre_m - ahead / distance_m;
        const double limb_m = std::sqrt(1.0 - 1.0 / square(distance_m));
        const dvec3 across = glm::normalize(glm::cross(ahead, own[0]));
        const dvec3 to_cut = glm::cross(across, ahead);
        const dvec2 way = toward(random.between(0.0, 360.0));
        REQUIRE(on_conic(curves.limb(), limb_centre_m + limb_m * (way.x * across + way.y * to_cut)));
        REQUIRE(on_conic(curves.intersection_curve(0), centre_m + own * dvec3{0.6, 0.8 * way}));
        REQUIRE(off_px(curves.intersection_line(0, 1), image_of(centre_m + own * dvec3{0.6, 0.3, way.x})) <
                1e-6);
        // Contact points are on the line where the limb's plane meets the cut's.
        const double out_m = (0.6 - glm::dot(own[0], limb_centre_m - centre_m)) / glm::dot(own[0], to_cut);
        REQUIRE(off_px(curves.visibility_line(0), image_of(limb_centre_m + out_m * to_cut + way.x * across)) <
                1e-6);
    }
}

// A ball of 5 m at 13 m has a limb of 32 x 5 / 12 pixels. Its front is cut off at 9 m, in a disc of 3 m.
constexpr double limb_px = 32.0 * 5.0 / 12.0;
constexpr double disc_px = 32.0 * 3.0 / 9.0;

scan::EyeObject ball_with_flat_front() { return ball_in_eye({0.0, 13.0, 0.0}, 5.0, {{-forward_axis, 4.0}}); }

TEST_CASE("the key points of a ball with a flat front are the tops and bottoms of two circles",
          "[reference]") {
    const scan::EyeObject object = ball_with_flat_front();
    const std::vector<scan::KeyPoint> points = scan::visible_key_points(scan::ImageCurves{object});
    REQUIRE(points.size() == 4);
    for (std::size_t i = 0; const double down_px : {-limb_px, -disc_px, disc_px, limb_px}) {
        CHECK(points[i].kind == scan::KeyPoint::Kind::extremum);
        CHECK(glm::distance(points[i++].place, {32.0, 24.0 + down_px}) < 1e-9);
    }
}

TEST_CASE("a ball with a flat front has three z-bands, and the middle one crosses the flat", "[reference]") {
    const scan::EyeObject object = ball_with_flat_front();
    std::vector<scan::KeyPoint> points;
    for (const double down_px : {-limb_px, -disc_px, disc_px, limb_px})
        points.push_back({scan::KeyPoint::Kind::extremum, {32.0, 24.0 + down_px}});
    const std::vector<scan::ZBand> bands = scan::z_bands(scan::ImageCurves{object}, points, 48);
    REQUIRE(bands.size() == 3);
    constexpr int curved = scan::quadric_surface;
    CHECK((bands[0].surfaces == std::vector{curved} && bands[2].surfaces == std::vector{curved}));
    REQUIRE((bands[1].surfaces == std::vector{curved, 0, curved}));
    for (std::size_t i = 0; const double circle_px : {-limb_px, -disc_px, disc_px, limb_px})
        CHECK_THAT(bands[1].boundaries.at(i++).x_at(30.0),
                   WithinAbs(32.0 + std::copysign(std::sqrt(square(circle_px) - 36.0), circle_px), 1e-9));
    CHECK(scan::band_at(bands, 10.5) == nullptr);
    CHECK(scan::band_at(bands, 11.5) == bands.data());
    CHECK(scan::band_at(bands, 13.5) == &bands[1]);
}

TEST_CASE("a scan span covers the pixels whose rays meet a ball, at the distance of its limb's plane",
          "[reference]") {
    const dvec3 centre_m{4.0, 9.0, 1.0};
    const scan::EyeObject object = ball_in_eye(centre_m, 4.5);  // it runs off the picture's right edge
    const scan::Conic limb = scan::ImageCurves{object}.limb();
    const scan::ZBand band{0.0,
                           48.0,
                           {{scan::Boundary::Kind::limb, limb, 1}, {scan::Boundary::Kind::limb, limb, 0}},
                           {scan::quadric_surface}};
    for (int y = 8; y < 32; ++y) {
        const scan::ScanSpan span{object, band, y + 0.5};
        std::vector<int> covered;
        span.for_each_pixel(64, [&](int x, int) { covered.push_back(x); });
        std::vector<int> met;
        for (int x = 0; x < 64; ++x) {
            const dvec3 ray = bench_axes * dvec3{x + 0.5, y + 0.5, 1.0};
            if (std::isnan(depth_into_ball(ray, centre_m, 4.5))) continue;
            met.push_back(x);
            REQUIRE_THAT(
                span.nearness_at(x),
                WithinRel(glm::dot(centre_m, ray) / (glm::dot(centre_m, centre_m) - square(4.5)), 1e-9));
        }
        REQUIRE((!met.empty() && covered == met));
    }
}

TEST_CASE("the surface shader lights a plain ball by Lambert's law", "[reference]") {
    const DrawList list = bench::empty_list();
    const dvec3 centre_m{1.0, 13.0, 2.0};
    const DrawnQuadric drawn{{.position_m = centre_m, .distance_m = 13.2f, .opacity = 1.0f, .sunlit = 0.75f},
                             {.centre_m = centre_m, .radii_m = dvec3{5.0}, .material = Material{vec3{0.5f}}}};
    const scan::SceneObject object{&drawn, QuadricFacts::of(drawn, QuadricFrame::of(drawn, list), list),
                                   ball_in_eye(centre_m, 5.0)};
    const GroundPaint paint{list};
    scan::SurfaceShader shader{list, paint};
    Random random{Seed{43}};
    for (int trial = 0; trial < 100; ++trial) {
        const ivec2 pixel{27 + random.below(16), 11 + random.below(16)};
        const dvec3 ray = bench::ray_through(list.view, dvec2{pixel} + 0.5);
        const double depth_m = depth_into_ball(ray, centre_m, 5.0);
        // The margins here are a few roundings of a float.
        const float found_m = scan::SurfaceShader::depth_of(object, scan::quadric_surface, pixel);
        REQUIRE_THAT(found_m, WithinRel(depth_m, 1e-6));
        REQUIRE_THAT(shader.solid(object, scan::quadric_surface, pixel, found_m).g,
                     WithinAbs(bench::encoded(bench::exposed(
                                   0.5 * bench::light_on(list, (depth_m * ray - centre_m) / 5.0, 0.75))),
                               1e-5));
    }
}

TEST_CASE("the surface shader finds the ground plane below the horizon, and reads its paint there",
          "[reference]") {
    DrawList list = bench::empty_list();
    list.view.eye.position_m = {60.0, 0.0, 10.0};
    bench::paint_ground(list, [](int x, int y) { return Rgba8{x, y, 0, 255}; });
    // Level and in shadow, so that only the sky lights it.
    PaintedTile& tile = list.ground.paint[0];
    tile.cover = std::exchange(
        tile.texels, std::make_shared<const Image<Rgba8>>(ivec2{tile_texels}, Rgba8{128, 128, 0, 255}));
    const GroundPaint paint{list};
    scan::SurfaceShader shader{list, paint};
    CHECK(std::isinf(shader.depth_of_ground({20, 23})));
    for (int y = 30; y < 48; ++y) {
        const double depth_m = 10.0 * 32.0 / (y + 0.5 - 24.0);
        // The margins here are a few roundings of a float. Cover holds the square root of the albedo.
        REQUIRE_THAT(shader.depth_of_ground({20, y}), WithinRel(depth_m, 1e-6));
        const vec3 colour = shader.ground(nullptr, 0, {20, y}, static_cast<float>(depth_m));
        const auto shown = [](double texel) {
            return bench::encoded(bench::exposed(bench::sky_light * square(texel / 255.0)));
        };
        REQUIRE_THAT(colour.r, WithinAbs(shown(60.0 - depth_m * 11.5 / 32.0), 1e-5));
        REQUIRE_THAT(colour.g, WithinAbs(shown(depth_m), 1e-5));
    }
}

}  // namespace
}  // namespace eyepoint::test
