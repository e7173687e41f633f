#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "reference/segment/clipper.h"
#include "reference/segment/interpolator.h"
#include "reference/segment/light_table.h"
#include "reference/segment/scenario.h"
#include "reference/segment/segment_generator.h"
#include "reference/segment/test_bus.h"
#include "reference/segment/transformer.h"
#include "reference/segment/video_channel.h"
#include "terrain/landforms.h"
#include "tests/reference/stage_bench.h"
#include "tests/support/catch.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

using RealPolygons = segment::Stream<segment::RealVertex>;

template <class Part>
segment::Stream<Part> one_polygon(std::vector<Part> parts,
                                  const segment::Header& header = {.label = Label::structure}) {
    segment::Stream<Part> stream{.parts = std::move(parts)};
    stream.close(header);
    return stream;
}

// Square to a flat polygon, on the side from which it runs anticlockwise, and as long as its area.
dvec3 vector_area(std::span<const segment::RealVertex> corners) {
    dvec3 sum{0.0};
    for (std::size_t i = 0; i < corners.size(); ++i)
        sum += 0.5 * glm::cross(dvec3{corners[i]}, dvec3{corners[(i + 1) % corners.size()]});
    return sum;
}

// The tile of 64 m that lies east and north of the origin.
void show_one_tile(DrawList& list) {
    const TilePyramid tiles{list.world->terrain(), {.grid = {0.5, 1}}, 16};
    list.ground.meshes = {{.tile = tiles.tile({0, {0, 0}})}};
    list.ground.meshes[0].blocks.set();
}

TEST_CASE("the scenario lists the faces of a cube that face the eye, lit by Lambert's law", "[reference]") {
    DrawList list = bench::empty_list();
    const Solid solid = bench::cube(Label::rock, 0.25f);
    Random random{Seed{21}};
    for (int trial = 0; trial < 100; ++trial) {
        const vec3 centre_m = 12.0f * random.on_sphere();
        const glm::dquat turn = bench::any_rotation(random);
        DrawnSolid drawn = bench::seen_at(solid, centre_m, turn, random.between(0.5f, 3.0f));
        drawn.sunlit = random.between(0.0f, 1.0f);
        drawn.vital = random.chance(0.5);
        list.objects.solids = {drawn};
        const RealPolygons listed = segment::list_by_priority(list, 0);

        // A face shows if the eye is beyond its plane.
        const dvec3 eye = glm::conjugate(turn) * -dvec3{centre_m} / double{drawn.scale};
        const double faces = glm::dot(glm::step(1.0, glm::abs(eye)), dvec3{1.0});
        double area_m2 = 0.0;
        for (const segment::Header& header : listed.headers) {
            REQUIRE((header.label == Label::rock && header.vital == drawn.vital));
            const dvec3 area = vector_area(listed.of(header));
            area_m2 += glm::length(area);
            for (const segment::RealVertex& corner : listed.of(header)) {
                // The margins here are for corners that are floats, some 12 m off.
                const dvec3 own = glm::conjugate(turn) * dvec3{vec3{corner} - centre_m} / double{drawn.scale};
                REQUIRE(glm::distance(glm::abs(own), dvec3{1.0}) < 1e-4);
                REQUIRE(glm::dot(area, dvec3{corner}) < 0.0);
                REQUIRE(corner.w <= 1.0f);
                REQUIRE_THAT(
                    header.colour.g * corner.w,
                    WithinAbs(0.25 * bench::light_on(list, glm::normalize(area), drawn.sunlit), 1e-5));
            }
        }
        REQUIRE_THAT(area_m2, WithinRel(faces * square(2.0 * drawn.scale), 1e-4));
    }
}

TEST_CASE("the scenario lists the nearest first, a light ahead of what it stands on, and no faint solid",
          "[reference]") {
    DrawList list = bench::empty_list();
    const Solid rock = bench::cube(Label::rock, 0.5f);
    const Solid house = bench::cube(Label::structure, 0.5f);
    const Solid rover = bench::cube(Label::vehicle, 0.5f);
    const Solid glass = bench::cube(Label::cloud, 0.5f, 0.4f);
    list.objects.solids = {bench::seen_at(house, {0.0f, 40.0f, 0.0f}),
                           bench::seen_at(glass, {0.0f, 5.0f, 0.0f}),
                           bench::seen_at(rock, {0.0f, 10.0f, 0.0f})};
    list.vehicle = {bench::seen_at(rover, {0.0f, 20.0f, 0.0f})};
    list.lights = {{.position_m = {0.0f, 40.0f, 1.1f},
                    .colour = {1.0f, 0.5f, 0.0f},
                    .peak = 0.75f,
                    .radius_px = 0.5f,
                    .blur_px = 1.0f}};
    const RealPolygons listed = segment::list_by_priority(list, 0);
    std::vector<Label> labels;
    for (const segment::Header& header : listed.headers) labels.push_back(header.label);
    // Each cube shows one face, of two triangles.
    REQUIRE((labels == std::vector{Label::rock, Label::rock, Label::vehicle, Label::vehicle, Label::light,
                                   Label::structure, Label::structure}));
    const segment::Header& light = listed.headers[4];
    CHECK((light.vital && light.count == 1 && light.light_diameter_px == 3.0f &&
           light.colour == vec3{1.0f, 0.5f, 0.0f}));
    CHECK((listed.of(light)[0] == vec4{0.0f, 40.0f, 1.1f, 0.75f}));
}

TEST_CASE("the scenario covers a sloping tile once, and puts its paving ahead of the ground beneath",
          "[reference]") {
    const dvec2 slope{0.25, -0.125};
    const Paving slab{{30.0, 25.0}, {0.6, 0.8}, {12.0, 30.0}, vec3{0.5f}};
    DrawList list = bench::empty_list({.body = Body::moon,
                                       .terrain = {3.0, {std::make_shared<Incline>(slope)}},
                                       .ground = {.paving = {slab}}});
    list.settings.set("stars", 0);
    const dvec3 eye_m = list.view.eye.position_m = {20.0, 10.0, 30.0};
    show_one_tile(list);
    const RealPolygons listed = segment::list_by_priority(list, 9'000);

    const double light = bench::light_on(list, glm::normalize(dvec3{-slope, 1.0}));
    double ground_m2 = 0.0;
    double paved_m2 = 0.0;
    for (const segment::Header& header : listed.headers) {
        const std::span<const segment::RealVertex> corners = listed.of(header);
        const double plan_m2 = vector_area(corners).z;
        if (plan_m2 < 1e-6) continue;  // the tile's skirt
        const bool paved = !header.shares_edges;
        (paved ? paved_m2 : ground_m2) += plan_m2;
        for (const segment::RealVertex& corner : corners) {
            // The margins here are for heights that are floats, and slopes that are their differences.
            const dvec3 at_m = eye_m + dvec3{corner};
            REQUIRE_THAT(at_m.z, WithinAbs(3.0 + glm::dot(slope, dvec2{at_m}), 1e-4));
            REQUIRE_THAT(header.colour.g * corner.w, WithinAbs((paved ? 0.5 : 0.125) * light, 1e-5));
        }
        if (!paved) continue;
        const dvec2 middle = dvec2{corners[0] + corners[1] + corners[2]} / 3.0;
        const auto covers = [&](const segment::Header& other) {
            const std::span<const segment::RealVertex> of = listed.of(other);
            for (std::size_t i = 0; i < of.size(); ++i)
                if (glm::cross(dvec3{dvec2{of[i]} - middle, 0.0},
                               dvec3{dvec2{of[(i + 1) % of.size()]} - middle, 0.0})
                        .z < 0.0)
                    return false;
            return vector_area(of).z > 1e-6;
        };
        REQUIRE(&*std::ranges::find_if(listed.headers, covers) == &header);
    }
    CHECK_THAT(ground_m2, WithinRel(64.0 * 64.0, 1e-5));
    CHECK_THAT(paved_m2, WithinRel(12.0 * 30.0, 1e-5));
}

TEST_CASE("the scenario coarsens rough ground that has too many triangles, and leaves no hole",
          "[reference]") {
    DrawList list = bench::empty_list(
        {.body = Body::moon,
         .terrain = {0.0, {std::make_shared<Fractal>(Seed{1}, FractalShape{16.0, 2.0, 4.0})}}});
    list.settings.set("stars", 0);
    list.view.eye.position_m = {32.0, 32.0, 2000.0};  // so high that no slope faces away
    show_one_tile(list);
    const RealPolygons fine = segment::list_by_priority(list, 100'000);
    const RealPolygons coarse = segment::list_by_priority(list, fine.headers.size() / 2);
    CHECK(coarse.headers.size() <= fine.headers.size() / 2);
    for (const RealPolygons* listed : {&fine, &coarse}) {
        double plan_m2 = 0.0;
        for (const segment::Header& header : listed->headers) plan_m2 += vector_area(listed->of(header)).z;
        CHECK_THAT(plan_m2, WithinRel(64.0 * 64.0, 1e-9));  // posts are at whole metres, so this is exact
    }
}

TEST_CASE("for an eye that looks east, the transformer's X is south, its Y down and its Z east",
          "[reference]") {
    // The picture's edges are at tangents of 1 across and 0.5 down.
    const View view{
        .eye = {{500.0, 600.0, 700.0}, to_rotation({90.0})}, .fov_deg = 90.0, .size_px = {200, 100}};
    const RealPolygons out = segment::transformed(one_polygon<vec4>({{10.0f, -3.0f, 2.0f, 0.25f}}), view);
    REQUIRE((out.headers.size() == 1 && out.parts.size() == 1));
    CHECK(glm::distance(out.parts[0], vec4{3.0f, -4.0f, 10.0f, 0.25f}) <
          1e-5f);  // a few roundings of a float
}

TEST_CASE("the transformer carries the edges of any channel's picture to where X and Y equal Z",
          "[reference]") {
    Random random{Seed{22}};
    for (int trial = 0; trial < 500; ++trial) {
        const dvec2 low = 2.0 * random.in_square() - 1.5;
        const dvec2 high = low + 0.3 + random.in_square();
        const View view{.eye = {.rotation = bench::any_rotation(random)},
                        .channel = View::Channel{{low, high}}};
        const dvec2 across_and_down = glm::round(4.0 * random.in_square()) / 2.0 - 1.0;
        const double depth_m = random.between(-100.0, 100.0);
        const dvec3 own{std::lerp(low.x, high.x, 0.5 + 0.5 * across_and_down.x), 1.0,
                        std::lerp(high.y, low.y, 0.5 + 0.5 * across_and_down.y)};
        const vec4 out =
            segment::transformed(one_polygon<vec4>({vec4{view.eye.rotation * own * depth_m, 0.5}}), view)
                .parts[0];
        // Floats round at 1e-7, and a narrow channel far off the axis magnifies that up to 30 times.
        REQUIRE(glm::distance(dvec3{out}, depth_m * dvec3{across_and_down, 1.0}) < 1e-5 * std::abs(depth_m));
        REQUIRE(out.w == 0.5f);
    }
}

TEST_CASE("the clipper keeps just the part of a triangle that rays through the picture meet", "[reference]") {
    Random random{Seed{23}};
    int met = 0;
    int wrong = 0;
    for (int trial = 0; trial < 300; ++trial) {
        const glm::mat3 corners{10.0f * random.on_sphere(), 10.0f * random.on_sphere(),
                                10.0f * random.on_sphere()};
        const RealPolygons out = segment::clipped_and_projected(
            one_polygon<vec4>({{corners[0], 1.0f}, {corners[1], 0.0f}, {corners[2], 0.0f}}));
        const glm::dmat3 to_weights = glm::inverse(glm::dmat3{corners});
        // Each new corner is on the screen and on the triangle, and its intensity is the first corner's
        // weight. The margin is for floats, where the triangle's plane passes near the eye.
        for (const vec4& at : out.parts) {
            const dvec3 weights = to_weights * (double{at.z} * dvec3{at.x, at.y, 1.0});
            REQUIRE(std::max(std::abs(at.x), std::abs(at.y)) < 1.001f);
            REQUIRE_THAT(glm::dot(weights, dvec3{1.0}), WithinAbs(1.0, 1e-3));
            REQUIRE_THAT(at.w, WithinAbs(weights.x, 1e-3));
        }
        for (int sample = 0; sample < 30; ++sample) {
            const dvec2 at = 2.0 * random.in_square() - 1.0;
            const dvec3 weights = to_weights * dvec3{at, 1.0};
            const bool meets = std::min({weights.x, weights.y, weights.z}) > 0.0 &&
                               1.0 / glm::dot(weights, dvec3{1.0}) > 0.05;
            bool inside = false;  // by counting crossings
            for (std::size_t i = 0; i < out.parts.size(); ++i) {
                const dvec2 a{out.parts[i]};
                const dvec2 b{out.parts[(i + 1) % out.parts.size()]};
                if ((a.y < at.y) != (b.y < at.y) && at.x < std::lerp(a.x, b.x, (at.y - a.y) / (b.y - a.y)))
                    inside = !inside;
            }
            met += meets ? 1 : 0;
            wrong += meets != inside ? 1 : 0;
        }
    }
    CHECK(wrong == 0);
    CHECK(met > 300);
}

TEST_CASE("the edge generator gives left and right edges, their slopes and the area code, either way round",
          "[reference]") {
    // In eighths of a pixel. It is 30 pixels wide and 20 high, and so has an area of 300.
    std::vector<segment::Vertex> corners{{160, 80}, {320, 160}, {160, 240}, {80, 160}};
    if (GENERATE(false, true)) std::ranges::reverse(corners);
    const segment::Stream<segment::Edge> out = segment::edges_of(one_polygon(corners));
    REQUIRE(out.parts.size() == 4);
    const std::array slopes{-1, 1, 2, -2};
    for (std::size_t i = 0; i < 4; ++i) {
        CHECK(out.parts[i].left == (i < 2));
        CHECK(out.parts[i].top.y == (i % 2 == 0 ? 80 : 160));
        CHECK(out.parts[i].slope == slopes.at(i) * 65'536);
    }
    CHECK(out.headers[0].area_code == 7);  // code 15 is 1 pixel, and 256 to 512 is eight doublings more
    CHECK(segment::edges_of(one_polygon(corners, {.vital = true})).headers[0].area_code == 0);
}

TEST_CASE("the edge generator drops a vertex within a line of the last, but no extreme or shared one",
          "[reference]") {
    const std::vector<segment::Vertex> corners{{100, 10},  {150, 14},  {200, 100},
                                               {150, 196}, {100, 200}, {10, 100}};
    const auto has_edge_from = [&](int y, bool shares_edges) {
        const auto out = segment::edges_of(one_polygon(corners, {.shares_edges = shares_edges}));
        return std::ranges::any_of(out.parts, [&](const segment::Edge& edge) { return edge.top.y == y; });
    };
    CHECK_FALSE(has_edge_from(14, false));
    CHECK(has_edge_from(14, true));
    CHECK(has_edge_from(196, false));  // which shows that the lowest was kept
}

// A rectangle's two edges, in subpixels.
void add_upright_edges(segment::Stream<segment::Edge>& frame, ivec2 low, ivec2 high, int area_code = 0) {
    for (const int x : {low.x, high.x})
        frame.parts.push_back({{2 * x - 1, 2 * low.y - 1}, {2 * x - 1, 2 * high.y - 1}, 0, x == low.x});
    frame.close({.label = Label::structure, .area_code = static_cast<std::uint8_t>(area_code)});
}

TEST_CASE("the preprocessor's threshold is the highest code at which both fields fit", "[reference]") {
    Random random{Seed{24}};
    for (int trial = 0; trial < 50; ++trial) {
        segment::Stream<segment::Edge> frame;
        std::array<ivec2, 16> up_to_code{};  // the even and odd lines that are crossed
        for (int polygon = 0; polygon < 40; ++polygon) {
            const int code = 1 + random.below(15);
            const int top = 1 + random.below(200);
            const int bottom = top + 1 + random.below(40);
            add_upright_edges(frame, {4, top}, {40, bottom}, code);
            for (int line = top / 4; line <= (bottom - 1) / 4; ++line)
                for (ivec2& lines : std::span{up_to_code}.subspan(static_cast<std::size_t>(code)))
                    ++lines[line % 2];
        }
        const int words = random.below(140);
        const auto highest =
            std::ranges::count_if(up_to_code,
                                  [&](ivec2 lines) { return std::max(lines.x, lines.y) <= words; }) -
            1;
        std::vector<std::uint32_t> passed;
        for (std::uint32_t polygon = 0; polygon < 40; ++polygon)
            if (frame.headers[polygon].area_code <= highest) passed.push_back(polygon);
        const segment::Admission admission = segment::admit(frame, {64, 64}, static_cast<std::size_t>(words));
        REQUIRE(admission.threshold == highest);
        REQUIRE(admission.passed == passed);
    }
}

TEST_CASE("the segment generator cuts a rectangle at each line, to the subpixel", "[reference]") {
    segment::Stream<segment::Edge> frame;
    add_upright_edges(frame, {9, 6}, {30, 13});
    std::vector<segment::Segment> segments;
    segment::add_segments(frame, 0, {64, 64}, segments);
    REQUIRE(segments.size() == 3);
    using Type = segment::Segment::Type;
    CHECK((segments[0].line == 1 && segments[0].top == 2 && segments[0].bottom == 4 &&
           segments[0].type == Type::start));
    CHECK((segments[1].line == 2 && segments[1].top == 0 && segments[1].bottom == 4 &&
           segments[1].type == Type::middle));
    CHECK((segments[2].line == 3 && segments[2].top == 0 && segments[2].bottom == 1 &&
           segments[2].type == Type::end));
    for (const segment::Segment& each : segments) CHECK((each.left.x_top == 9 && each.right.x_bottom == 30));
}

TEST_CASE("the interpolator is linear along an edge, and rounds X outward", "[reference]") {
    Random random{Seed{25}};
    for (int trial = 0; trial < 1000; ++trial) {
        const auto any_vertex = [&](int y) {
            return segment::Vertex{2 * (1 + random.below(2000)) - 1, 2 * y - 1,
                                   static_cast<std::uint8_t>(random.below(256)),
                                   segment::Distance::of(random.between(1.0f, 1000.0f))};
        };
        const int rise = 1 + random.below(500);  // in subpixels
        const segment::Vertex from = any_vertex(10);
        const segment::Vertex to = any_vertex(10 + rise);
        const bool left = random.chance(0.5);
        const int down = random.below(rise);
        const segment::Segment::Side side = segment::side_of(
            {from, to, std::int64_t{to.x - from.x} * 32'768 / rise, left}, 10 + down, 11 + down);
        // X moves by under a subpixel, and the slope's last bit adds 1 / 65,536 for each that it runs.
        const auto x_at = [&](double y) {
            return 0.5 * std::lerp(from.x + 1, to.x + 1, y / rise) + (left ? -0.5 : 0.5);
        };
        REQUIRE_THAT(side.x_top, WithinAbs(x_at(down), 0.5 + rise / 65'536.0));
        REQUIRE_THAT(side.x_bottom, WithinAbs(x_at(down + 1), 0.5 + rise / 65'536.0));
        // Intensity is rounded down, and Z to 8 bits.
        const double share = (down + 0.5) / rise;
        REQUIRE_THAT(side.intensity,
                     WithinAbs(std::lerp(from.intensity, to.intensity, share) - 0.5, 0.500001));
        REQUIRE_THAT(side.z.metres(),
                     WithinRel(std::lerp(from.z.metres(), to.z.metres(), share), 1.0 / 256.0));
    }
}

TEST_CASE("the light table holds the subpixels that lie within a circle", "[reference]") {
    for (std::size_t diameter_px = 0; diameter_px <= 7; ++diameter_px) {
        const std::size_t radius = std::max<std::size_t>(2 * diameter_px, 1);
        // The circle reaches to the outer edge of the subpixel at its radius.
        for (std::size_t height = 0; height <= radius; ++height)
            CHECK(segment::light_half_widths.at(diameter_px).at(height) ==
                  static_cast<int>(std::sqrt(square(static_cast<double>(radius) + 0.5) -
                                             static_cast<double>(height * height))));
    }
}

TEST_CASE("the Y sorter is a stable sort by line, with a bank for each field", "[reference]") {
    Random random{Seed{26}};
    segment::SegmentMemory memory{31};
    std::vector<std::vector<std::uint32_t>> by_line(31);
    std::array<std::size_t, 2> words{};
    for (std::uint32_t polygon = 0; polygon < 100; ++polygon) {
        const auto line = static_cast<std::uint16_t>(random.below(31));
        memory.add({polygon, line});
        by_line[line].push_back(polygon);
        ++words.at(line % 2U);
    }
    for (std::size_t line = 0; line < by_line.size(); ++line) {
        std::vector<std::uint32_t> found;
        memory.for_each_on(line, [&](const segment::Segment& each) { found.push_back(each.polygon); });
        REQUIRE(found == by_line[line]);
        REQUIRE(memory.count_on(line) == found.size());
    }
    CHECK((memory.words_in(0) == words[0] && memory.words_in(1) == words[1]));
}

// The top line of the picture, with a white polygon from subpixel 8 to 17, and then a grey one from 0 to 40.
Pictures two_segments_scanned(const DrawList& list, float z_m) {
    const std::vector<segment::Header> headers{{vec3{1.0f}, Label::rock}, {vec3{0.25f}, Label::terrain}};
    const auto side = [&](std::uint16_t x) {
        return segment::Segment::Side{x, x, segment::Distance::of(z_m), 128};
    };
    segment::SegmentMemory memory{list.view.size_px.y};
    memory.add({0, 0, 0, 4, side(8), side(17)});
    memory.add({1, 0, 0, 4, side(0), side(40)});
    Pictures pictures = Pictures::of_size(list.view.size_px);
    segment::VideoChannel{list, headers}.scan(memory, 0, pictures);
    return pictures;
}

TEST_CASE("the video channel shares a pixel by priority, and haze leaves 5% at the visibility",
          "[reference]") {
    DrawList list = bench::empty_list();  // its air is black
    const double kept = GENERATE(1.0, 0.05);
    if (kept < 1.0) list.visibility_m = 64.0;
    const Pictures pictures = two_segments_scanned(list, 64.0f);
    const double white = bench::exposed(kept * 0.5);
    const double grey = bench::exposed(kept * 0.125);
    // Half a level is from rounding. The haze table's step of 1 / 32 in Z is worth up to 2.4% of a colour
    // here, or a level.
    const double margin = kept < 1.0 ? 1.5 : 0.6;
    CHECK_THAT(pictures.colour(1, 0).g, WithinAbs(255.0 * bench::encoded(grey), margin));
    CHECK_THAT(pictures.colour(3, 0).g, WithinAbs(255.0 * bench::encoded(white), margin));
    CHECK_THAT(pictures.colour(4, 0).g,
               WithinAbs(255.0 * bench::encoded(0.25 * white + 0.75 * grey), margin));
    CHECK((pictures.labels(3, 0) == Label::rock && pictures.labels(4, 0) == Label::terrain &&
           pictures.labels(10, 0) == Label::sky));
    CHECK(pictures.depth_m(3, 0) == 64.0f);
}

TEST_CASE("the video channel draws no ground fog", "[reference]") {
    DrawList list = bench::empty_list();
    list.light.horizon = vec3{0.7f};
    const Image<Rgba8> clear = two_segments_scanned(list, 64.0f).colour;
    list.fog = {30.0, 20.0};
    CHECK((two_segments_scanned(list, 64.0f).colour == clear));
}

TEST_CASE("the test bus puts each value under its own heading", "[reference]") {
    CHECK(segment::table_of(one_polygon<vec4>({{1.5f, 2.0f, 3.0f, 0.25f}})) ==
          "polygon,label,x,y,z,intensity\n0,6,1.5,2,3,0.250\n");
    CHECK(segment::table_of(one_polygon<segment::Vertex>(
              {{1, 2, 3, {4}}}, {.label = Label::light, .light_diameter_px = 5.0f})) ==
          "polygon,label,x,y,z_bits,intensity,diameter\n0,7,1,2,4,3,5\n");
    CHECK(segment::table_of(one_polygon<segment::Edge>({{{2, 3}, {4, 5}, -32'768, true}},
                                                       {.label = Label::structure, .area_code = 9})) ==
          "polygon,label,area_code,left,x_top,y_top,x_bottom,y_bottom,slope\n0,6,9,1,2,3,4,5,-0.5\n");
    segment::Admission admission{.threshold = 1};
    admission.costs[0].by_code[1] = 20;
    admission.costs[1].by_code[2] = 30;
    CHECK_THAT(segment::table_of(admission),
               Contains("area_code,even_segments,odd_segments,passed\n0,0,0,1\n1,20,0,1\n2,0,30,0\n"));
    const std::vector<segment::Segment> segments{
        {5, 6, 1, 4, {7, 8, {9}, 10}, {11, 12, {13}, 14}, segment::Segment::Type::end}};
    CHECK(segment::table_of(segments) ==
          "polygon,line,type,top,bottom,left_top,left_bottom,right_top,right_bottom,left_intensity,"
          "right_intensity,left_z_bits,right_z_bits\n5,6,2,1,4,7,8,11,12,10,14,9,13\n");
}

}  // namespace
}  // namespace eyepoint::test
