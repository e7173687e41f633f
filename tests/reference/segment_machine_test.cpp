#include "reference/machine.h"
#include "reference/segment/clipper.h"
#include "reference/segment/edge_generator.h"
#include "reference/segment/formatter.h"
#include "reference/segment/frame_memory.h"
#include "reference/segment/preprocessor.h"
#include "reference/segment/segment_generator.h"
#include "reference/segment/video_channel.h"
#include "tests/render/studio.h"
#include "tests/support/catch.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

namespace machine = segment;
using Corners = std::vector<machine::RealVertex>;
constexpr ivec2 as_built{512, 512};

// In pixels, at 10 m.
machine::RealVertex at_px(dvec2 at) { return {10.0 * (at / 256.0 - 1.0), 10.0, 1.0}; }

machine::Stream<machine::Edge> edges_from(std::span<const Corners> polygons,
                                          const std::function<bool(std::size_t)>& vital = {}) {
    machine::Stream<machine::RealVertex> stream;
    for (const Corners& corners : polygons) {
        stream.parts.insert(stream.parts.end(), corners.begin(), corners.end());
        stream.close({.colour = vec3{1.0f},
                      .label = Label::structure,
                      .vital = vital && vital(stream.headers.size())});
    }
    return machine::edges_of(machine::formatted(machine::clipped_and_projected(stream), as_built));
}

std::vector<machine::Segment> segments_from(const machine::Stream<machine::Edge>& frame) {
    std::vector<machine::Segment> segments;
    for (std::uint32_t polygon = 0; polygon < frame.headers.size(); ++polygon)
        machine::add_segments(frame, polygon, as_built, segments);
    return segments;
}

double area_px_of(std::span<const machine::Segment> segments) {
    double sum = 0.0;
    for (const machine::Segment& each : segments)
        sum += (each.right.x_top + each.right.x_bottom - each.left.x_top - each.left.x_bottom) *
               (each.bottom - each.top) / 32.0;
    return sum;
}

TEST_CASE("the formatter follows the paper's formulas, and Z keeps 8 significant bits", "[reference]") {
    for (const auto& [real, fixed] :
         {std::pair{-1.0f, 0}, {0.0f, 2047}, {0.5f, 3071}, {1.0f, 4095}, {7.0f, 4095}}) {
        CHECK(machine::formatted(machine::RealVertex{real, 0.0f, 1.0f, 0.0f}, as_built).x == fixed);
        CHECK(machine::formatted(machine::RealVertex{0.0f, real, 1.0f, 0.0f}, as_built).y == fixed);
    }
    CHECK(machine::formatted(machine::RealVertex{0.0f, 0.0f, 1.0f, 0.5f}, as_built).intensity == 128);
    Random random{Seed{1}};
    for (int trial = 0; trial < 1000; ++trial) {
        const float z_m = std::exp(random.between(-3.0f, 16.0f));
        REQUIRE((machine::Distance::of(z_m).bits < 1 << 15 &&
                 std::abs(machine::Distance::of(z_m).metres() / z_m - 1.0f) <= 1.0f / 256.0f));
    }
}

TEST_CASE("a polygon's segments add up to its area, whether or not it is convex", "[reference]") {
    Random random{Seed{2}};
    const double spikiness = GENERATE(0.0, 0.7);
    for (int trial = 0; trial < 500; ++trial) {
        const double size_px = std::exp(random.between(0.0, 5.0));
        const dvec2 middle = 160.0 + 192.0 * random.in_square();
        const int count = 3 + random.below(9);
        const double sense = random.chance(0.5) ? 1.0 : -1.0;
        std::vector<dvec2> points;
        for (int i = 0; i < count; ++i) {
            const dvec2 way = toward(sense * 360.0 * (i + 0.4 * random.unit()) / count);
            points.push_back(middle + way * size_px * (1.0 - spikiness * random.unit()));
        }
        double area_px = 0.0;
        double outline_px = 0.0;
        Corners corners;
        for (dvec2 from = points.back(); const dvec2 to : points) {
            area_px += 0.5 * (from.x * to.y - to.x * from.y);
            outline_px += glm::distance(std::exchange(from, to), to);
            corners.push_back(at_px(to));
        }
        // Each edge may move by a quarter of a pixel, and splitting adds edges within.
        const auto frame = edges_from({&corners, 1});
        const double slack_px =
            0.25 * (outline_px + 4.0 * size_px * static_cast<double>(frame.headers.size() - 1));
        REQUIRE_THAT(area_px_of(segments_from(frame)), WithinAbs(std::abs(area_px), slack_px));
    }
}

TEST_CASE("segments take their four types, and intensities between their corners'", "[reference]") {
    using Type = machine::Segment::Type;
    const Corners tall{at_px({10.0, 10.0}), at_px({20.0, 10.0}),
                       at_px({20.0, 14.0}) * vec4{1.0f, 1.0f, 1.0f, 0.0f}, at_px({10.0, 14.0})};
    const std::vector<machine::Segment> segments = segments_from(
        edges_from(std::array{tall, Corners{at_px({5.0, 30.25}), at_px({9.0, 30.25}), at_px({7.0, 30.75})}}));
    REQUIRE(segments.size() == 5);
    CHECK((segments[0].type == Type::start && segments[1].type == Type::middle &&
           segments[3].type == Type::end && segments[4].type == Type::whole));
    CHECK((segments[1].left.intensity == 255 && segments[1].right.intensity == 255 * 5 / 8));
}

TEST_CASE("polygons that share edges leave no gap, even where they are clipped", "[reference]") {
    Studio studio{
        scene_of("[sun]\nelevation_deg = -30\n[features]\nhaze = false\nexposure_percent = 3000\n")};
    studio.view.size_px = as_built;
    const DrawList list = studio.list();
    Random random{Seed{GENERATE(1U, 2U, 3U)}};
    const Image<vec4> posts = Image<vec4>::from({41, 41}, [&](int x, int y) {
        return at_px(15.0 * (dvec2{x, y} + 0.45 * random.in_square()) - 40.0);
    });
    std::vector<Corners> polygons;
    for_each_pixel({40, 40}, [&](int x, int y) {
        polygons.push_back({posts(x, y), posts(x + 1, y), posts(x + 1, y + 1)});
        polygons.push_back({posts(x, y), posts(x + 1, y + 1), posts(x, y + 1)});
    });
    auto frame = edges_from(polygons);
    for (machine::Header& header : frame.headers) header.colour = vec3{0.0f};
    machine::SegmentMemory memory{512};
    for (const machine::Segment& each : segments_from(frame)) memory.add(each);
    Pictures pictures = Pictures::of_size(as_built);
    const machine::VideoChannel channel{list, frame.headers};
    for (std::size_t line = 0; line < 512; ++line) channel.scan(memory, line, pictures);
    CHECK(std::ranges::count(pictures.colour.values(), Rgba8{0, 0, 0, 255}) ==
          512 * 512);  // one subpixel of sky would show
}

TEST_CASE("the budget is never passed, and protected polygons survive if they alone fit", "[reference]") {
    Random random{Seed{4}};
    std::vector<Corners> polygons(30'000);
    for (Corners& corners : polygons) {
        const dvec2 middle = 100.0 + 300.0 * random.in_square();
        const double size_px = std::exp(random.between(0.7, 4.5));
        corners = {at_px(middle), at_px(middle + size_px * dvec2{1.0, 0.3}),
                   at_px(middle + size_px * dvec2{0.2, 1.0})};
    }
    const std::size_t every = GENERATE(1U, 40U);
    const auto frame = edges_from(polygons, [&](std::size_t polygon) { return polygon % every == 0; });
    const machine::Admission admission = machine::admit(frame, as_built, machine::words_per_field(512));
    machine::SegmentMemory memory{512};
    std::vector<machine::Segment> segments;
    for (const std::uint32_t polygon : admission.passed)
        machine::add_segments(frame, polygon, as_built, segments);
    for (const machine::Segment& each : segments) memory.add(each);
    CHECK(std::max(memory.words_in(0), memory.words_in(1)) <= 48 * 1024);
    CHECK(admission.threshold < smallest_code);
    if (every > 1)
        CHECK(std::ranges::count_if(admission.passed,
                                    [&](std::uint32_t polygon) { return polygon % every == 0; }) == 750);
}

TEST_CASE("degenerate, huge, crossed and hidden polygons give only segments that are on the screen",
          "[reference]") {
    Random random{Seed{5}};
    std::vector<Corners> polygons(20'000);
    for (Corners& corners : polygons)
        for (int count = 1 + random.below(20); count > 0; --count) {
            const float size = std::exp(random.between(-20.0f, 90.0f));
            corners.push_back(!corners.empty() && random.chance(0.2) ? corners[0]
                                                                     : vec4{size * random.on_sphere(), 1.0f});
        }
    const std::vector<machine::Segment> segments = segments_from(edges_from(polygons));
    CHECK(segments.size() > 1000);
    CHECK(std::ranges::all_of(segments, [](const machine::Segment& each) {
        return each.line < 512 && each.top < each.bottom &&
               std::max({each.left.x_top, each.left.x_bottom, each.right.x_top, each.right.x_bottom}) <= 2049;
    }));
}

TEST_CASE("the frame memory shows a frame only once it is finished", "[reference]") {
    machine::FrameMemory memory;
    memory.write(edges_from(std::array{Corners{at_px({1.0, 1.0}), at_px({9.0, 1.0}), at_px({5.0, 9.0})}}));
    CHECK(memory.read().headers.empty());
    memory.finish_frame();
    memory.write({});
    CHECK(memory.read().parts.size() == 2);
}

TEST_CASE("gl and segment give the same label on 98% of what both draw of the airfield", "[reference]") {
    Studio studio{load_scene("airfield")};
    for (const char* name : {"cell_texture", "quadric_texture"}) studio.set(name, "off");
    studio.view.size_px = as_built;
    for (const auto& [eye_m, look] : {std::pair{dvec3{51.0, 21.0, 305.7}, Attitude{2.0, -4.0}},
                                      {{30.0, 60.0, 340.0}, {50.0, -20.0, 15.0}},
                                      {{0.0, -500.0, 342.0}, {0.0, -3.0}}}) {
        studio.aim(eye_m, look);
        const Image<Label> by_gl = studio.survey().labels;
        const DrawList list = studio.list();
        const Image<Label> by_machine = reference_pipelines()[3].load(list)->draw().labels;
        dvec2 counts{0.0};
        for_each_pixel(as_built, [&](int x, int y) {
            if (by_gl(x, y) != Label::tree && by_gl(x, y) != Label::cloud)
                counts += dvec2{1.0, by_gl(x, y) == by_machine(x, y)};
        });
        WARN("the same label on " << counts[1] / counts[0]);
        CHECK(counts[1] / counts[0] >= 0.98);
    }
}

}  // namespace
}  // namespace eyepoint::test
