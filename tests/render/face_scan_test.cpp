#include "render/software/face_scan.h"

#include <deque>

#include "scene/frame/frame_block.h"
#include "tests/render/studio.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

constexpr std::array<ivec2, 4> round_a_square{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}};

// Faces go in from near to far, and are shown in their cells' own colours.
class ScannedFaces {
public:
    ScannedFaces(ivec2 size_px, float opaque_depth)
        : depths{size_px + ivec2{face_spare_columns, 0}, opaque_depth}, size_px_{size_px} {}

    // `point_at` gives the point of each corner of the map.
    void add(Image<Rgba8> cells, const std::function<vec3(ivec2)>& point_at) {
        std::array<ScanCorner, 4> corners{};
        std::ranges::transform(round_a_square, corners.begin(), [&](ivec2 corner) {
            return ScanCorner{point_at(corner), vec2{corner}, vec3{1.0f}, vec3{0.0f}};
        });
        if (const std::optional<ScanFace> face =
                ScanFace::of(corners, maps_.emplace_back(std::move(cells)), {1.0f, 0.0f}, size_px_))
            run_.add(faces_.emplace_back(*face));
    }

    // From 0 to 255, and multiplied by opacity. The faces must reach every side.
    [[nodiscard]] Image<vec4> picture() {
        std::vector<std::uint32_t> pixels;
        scan_faces({&run_, 1}, depths, pixels);
        REQUIRE(run_.box.size() == size_px_);
        return Image<vec4>::from(size_px_, [&](int x, int y) {
            const glm::uvec4 pixel{run_.picture[y * run_.row_length() + x]};
            return vec4{pixel >> glm::uvec4{16, 8, 0, 24} & 255U};
        });
    }

    Image<float> depths;

private:
    ivec2 size_px_;
    std::deque<Image<Rgba8>> maps_;
    std::deque<ScanFace> faces_;
    ScanRun run_;
};

TEST_CASE("faces that share edges give each pixel to just one of them", "[render]") {
    Random random{Seed{GENERATE(range(1U, 21U))}};
    const ivec2 size_px{20 + random.below(90), 20 + random.below(60)};
    const vec3 plane{random.between(-1e-4f, 1e-4f), random.between(-1e-4f, 1e-4f), 0.1f};
    const int squares = 4 + random.below(12);
    const auto posts = Image<vec3>::from(ivec2{squares + 1}, [&](int x, int y) {
        const vec2 share = (vec2{x, y} + 0.2f * vec2{random.in_square()}) / static_cast<float>(squares);
        const vec3 pixel{(1.6f * share - 0.3f) * vec2{size_px}, 1.0f};
        return pixel / glm::dot(plane, pixel);
    });
    ScannedFaces faces{size_px, 0.0f};
    for_each_pixel(ivec2{squares}, [&](int x, int y) {
        const bool from_behind = random.below(2) == 0;
        faces.add(Image<Rgba8>{ivec2{2}, Rgba8{255, 255, 255, 100}}, [&](ivec2 corner) {
            return posts(x + (from_behind ? 1 - corner.x : corner.x), y + corner.y);
        });
    });
    const Image<vec4> picture = faces.picture();
    CHECK(std::ranges::count(picture.values(), vec4{100.0f}) == size_px.x * size_px.y);
}

TEST_CASE("scanned faces blend as layers of paint do, down to what is opaque", "[render]") {
    Random random{Seed{GENERATE(range(1U, 41U))}};
    const ivec2 size_px{13, 11};
    const int in_front = 1 + random.below(8);
    const float opaque_depth = near_plane_m / (static_cast<float>(in_front) + 1.5f);
    ScannedFaces faces{size_px, opaque_depth};
    vec4 expected{0.0f};
    float covered_at_depth = 0.0f;
    for (int layer = 0; layer < 10; ++layer) {
        const Rgba8 cell{random.below(256), random.below(256), random.below(256), random.below(200)};
        const auto distance_m = static_cast<float>(layer + 2);
        faces.add(Image<Rgba8>{ivec2{2}, cell}, [&](ivec2 corner) {
            return distance_m * vec3{corner * size_px, 1.0f};
        });
        if (layer >= in_front || covered_at_depth > 0.0f) continue;
        const vec4 paint = vec4{cell} / 255.0f;
        expected += (1.0f - expected.a) * paint.a * vec4{vec3{paint}, 1.0f};
        if (expected.a <= 0.92f) continue;
        expected /= expected.a;
        covered_at_depth = near_plane_m / distance_m;
    }
    const Image<vec4> picture = faces.picture();
    for (const ivec2 at : {ivec2{0}, size_px - 1}) {
        CHECK(glm::distance(picture(at.x, at.y), 255.0f * expected) < 1.1f);
        CHECK(faces.depths(at.x, at.y) ==
              Approx(covered_at_depth > 0.0f ? covered_scale * covered_at_depth : opaque_depth));
    }
}

TEST_CASE("a scanned face that passes behind the eye keeps its perspective", "[render]") {
    // A floor 1 m down, from 20 m behind the eye to 44 m ahead, whose red grows by 4 in each metre.
    constexpr float focal_px = 50.0f;
    constexpr float horizon_px = 22.0f;
    const ivec2 size_px{30, 20};
    ScannedFaces faces{size_px, 0.0f};
    faces.add(Image<Rgba8>::from({2, 64},
                                 [](int, int y) {
                                     return Rgba8{4 * y + 2, 0, 0, 255};
                                 }),
              [&](ivec2 corner) {
                  const vec2 at_m = 64.0f * vec2{corner} - vec2{32.0f, 20.0f};
                  return vec3{focal_px * at_m.x, horizon_px * at_m.y - focal_px, at_m.y};
              });
    const Image<vec4> picture = faces.picture();
    for (int row = 0; row < size_px.y; ++row) {
        const float ahead_m = focal_px / (horizon_px - 0.5f - static_cast<float>(row));
        CHECK(picture(7, row).r == Approx(4.0f * (ahead_m + 20.0f)).margin(0.6));
    }
}

TEST_CASE("scanned trees look as those that OpenGL blends", "[render]") {
    Studio studio{load_scene("forest")};
    const double ground_m = studio.scene.world->terrain().height_m(Place{0.0});
    studio.view.size_px = {640, 360};
    studio.aim({0.0, -9.0, ground_m + 12.0}, {-20.0, -5.0, 10.0});
    for (const Fog& fog : {Fog{}, Fog{ground_m + 10.0, 300.0}}) {
        studio.scene.adjusted.fog = fog;
        studio.set("scan_trees", "on");
        const Image<Rgba8> scanned = studio.picture();
        studio.set("scan_trees", "off");
        const Image<Rgba8> blended = studio.picture();
        CHECK((renders_in_software() ? share_changed(blended, scanned, 1) > 0.01 : blended == scanned));
        CHECK(share_changed(blended, scanned, 16) < 0.01);
    }
}

}  // namespace
}  // namespace eyepoint::test
