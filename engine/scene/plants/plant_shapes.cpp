#include "scene/plants/plant_shapes.h"

#include <optional>

#include "core/random.h"
#include "scene/plants/plant_maps.h"

namespace eyepoint {
namespace {

constexpr vec3 upward{0.0f, 0.0f, 1.0f};
constexpr float golden_angle_rad = 2.39996f;

vec3 level_toward(float turn_rad) { return {std::cos(turn_rad), std::sin(turn_rad), 0.0f}; }

// A blade, frond or spray that rises from its root and curves outward.
struct Arch {
    vec3 root_m;
    float turn_rad;
    vec2 from_upright_rad;  // at its root and at its tip
    float length_m;
    float width_m;
    int parts = 1;
    float roll_rad = 0.0f;
};

struct Ring {
    vec3 middle_m;
    float radius_m;
};

class PlantBuilder {
public:
    explicit PlantBuilder(PlantKind kind) : random_{Seed{}.with("shapes").with(static_cast<int>(kind))} {}

    [[nodiscard]] PlantShape built(PlantKind kind) && {
        switch (kind) {
            case PlantKind::litter: lay_flat(PlantMap::dead_leaves, vec2{0.65f}, 0.025f); break;
            case PlantKind::log: log(); break;
            case PlantKind::stump: stump(); break;
            case PlantKind::branch: branch(); break;
            case PlantKind::bilberry: bilberry(); break;
            case PlantKind::bramble: bramble(); break;
            case PlantKind::fern: fern(); break;
            case PlantKind::spruce_sapling: spruce_sapling(); break;
            case PlantKind::leafy_sapling: leafy_sapling(); break;
            case PlantKind::blades: blades(); break;
            case PlantKind::tuft: card(PlantMap::tuft, {0.56f, 0.3f}, 0.76f); break;
            case PlantKind::flower: card(PlantMap::seed_heads, {0.42f, 0.46f}, 0.4f); break;
        }
        return std::move(shape_);
    }

private:
    float any(float low, float high) { return random_.between(low, high); }
    [[nodiscard]] std::uint32_t next() const { return static_cast<std::uint32_t>(shape_.vertices.size()); }
    void join(std::uint32_t a, std::uint32_t b, std::uint32_t c, std::uint32_t d) {
        shape_.indices.insert(shape_.indices.end(), {a, b, c, b, d, c});
    }
    void be_leafy(float height_m, float suppleness, float translucency) {
        shape_.height_m = height_m;
        shape_.suppleness = suppleness;
        shape_.translucency = translucency;
    }

    // With no map it is a blade, and ends in a point. Its foot, deep among others, is darker by `foot`.
    void add(const Arch& arch, std::optional<PlantMap> map, vec3 colour, float foot) {
        const vec3 out = level_toward(arch.turn_rad);
        const vec3 level{-out.y, out.x, 0.0f};
        const float phase = any(0.0f, 1.0f);
        const float step = 1.0f / static_cast<float>(arch.parts);
        const auto heading = [&](float t) {
            const float angle_rad = glm::mix(arch.from_upright_rad[0], arch.from_upright_rad[1], t);
            return std::sin(angle_rad) * out + std::cos(angle_rad) * upward;
        };
        vec3 stem_m = arch.root_m;
        for (int part = 0; part <= arch.parts; ++part) {
            const float t = step * static_cast<float>(part);
            const vec3 across =
                std::cos(arch.roll_rad) * level + std::sin(arch.roll_rad) * glm::cross(heading(t), level);
            const float half_m = 0.5f * arch.width_m * (map ? 1.0f : 1.0f - t * t * t);
            const std::uint32_t first = next();
            for (const float side : {-1.0f, 1.0f})
                if (half_m > 0.0f || side < 0.0f)
                    shape_.vertices.push_back(
                        {stem_m,
                         side * half_m * across,
                         glm::cross(heading(t), across),
                         {0.5f + 0.5f * side, t, static_cast<int>(map.value_or(PlantMap::tuft))},
                         {colour * glm::mix(foot, 1.0f, t), phase}});
            if (part > 0 && half_m > 0.0f) join(first - 2, first - 1, first, first + 1);
            if (part > 0 && half_m <= 0.0f)
                shape_.indices.insert(shape_.indices.end(), {first - 2, first - 1, first});
            stem_m += step * arch.length_m * heading(t + 0.5f * step);
        }
    }

    // It must come before all else.
    void lay_flat(PlantMap map, vec2 half_size_m, float up_m) {
        const std::uint32_t first = next();
        for (const vec2 corner : {vec2{0.0f, 0.0f}, {1.0f, 0.0f}, {0.0f, 1.0f}, {1.0f, 1.0f}})
            shape_.vertices.push_back({{(2.0f * corner - 1.0f) * half_size_m, up_m},
                                       vec3{0.0f},
                                       upward,
                                       {corner, static_cast<int>(map)},
                                       vec4{1.0f}});
        join(first, first + 1, first + 2, first + 3);
        shape_.decal_indices = shape_.indices.size();
    }

    // The bark's moss is on the side toward `top`. Broken ends are `ragged_m` uneven, and closed if that is
    // not 0.
    void add_wood(const std::vector<Ring>& rings, int sides, vec3 top, vec3 colour, float ragged_m = 0.0f) {
        const vec3 axis = glm::normalize(rings.back().middle_m - rings.front().middle_m);
        const vec3 across = glm::normalize(glm::cross(axis, top));
        const auto round = static_cast<std::uint32_t>(sides + 1);
        for (std::size_t ring = 0; ring < rings.size(); ++ring) {
            const float end = ring == 0 ? -1.0f : ring + 1 == rings.size() ? 1.0f : 0.0f;
            const std::uint32_t first = next();
            for (std::uint32_t side = 0; side < round; ++side) {
                const float u = static_cast<float>(side) / static_cast<float>(sides);
                const vec3 normal =
                    std::sin(two_pi_f * u) * across + std::cos(two_pi_f * u) * glm::cross(axis, across);
                const float radius_m = rings[ring].radius_m * any(0.9f, 1.1f);
                const vec3 at_m = rings[ring].middle_m + radius_m * normal + end * any(0.0f, ragged_m) * axis;
                const float open = 0.45f + 0.55f * ease(0.0f, 0.2f, at_m.z + 0.1f * normal.z + 0.04f);
                shape_.vertices.push_back({side + 1 == round ? shape_.vertices[first].stem_m : at_m,
                                           vec3{0.0f},
                                           normal,
                                           {u, ring % 2, static_cast<int>(PlantMap::bark)},
                                           {colour * open, 0.0f}});
            }
            for (std::uint32_t at = first; ring > 0 && at + 1 < first + round; ++at)
                join(at - round, at - round + 1, at, at + 1);
            if (end != 0.0f && ragged_m > 0.0f) {
                close_end(first, round, rings[ring].middle_m, end * axis);
                // The next ring joins the vertices just before it.
                for (std::uint32_t side = 0; ring == 0 && side < round; ++side)
                    shape_.vertices.push_back(PlantVertex{shape_.vertices[first + side]});
            }
        }
    }

    void close_end(std::uint32_t rim, std::uint32_t count, vec3 middle_m, vec3 normal) {
        const std::uint32_t middle = next();
        const auto add_point = [&](vec3 at_m, vec2 on_map) {
            shape_.vertices.push_back(
                {at_m, vec3{0.0f}, normal, {on_map, static_cast<int>(PlantMap::broken_wood)}, vec4{1.0f}});
        };
        add_point(middle_m, vec2{0.5f});
        for (std::uint32_t side = 0; side < count; ++side) {
            const PlantVertex edge = shape_.vertices[rim + side];
            add_point(edge.stem_m, 0.5f + 0.5f * vec2{level_toward(two_pi_f * edge.map_point.x)});
            if (side > 0)
                shape_.indices.insert(shape_.indices.end(), {middle, middle + side, middle + side + 1});
        }
    }

    void log() {
        lay_flat(PlantMap::shade, {0.75f * log_length_m, 0.55f}, 0.035f);
        std::vector<Ring> rings;
        for (int ring = 0; ring <= 4; ++ring) {
            const float t = 0.25f * static_cast<float>(ring);
            const float radius_m = 0.2f - 0.06f * t;
            rings.push_back({{(t - 0.5f) * log_length_m, any(-0.05f, 0.05f), 0.75f * radius_m}, radius_m});
        }
        add_wood(rings, 9, upward, vec3{1.0f}, 0.14f);
        for (const vec3 run_m : {vec3{0.1f, 0.3f, 0.3f}, {0.2f, -0.45f, 0.2f}, {0.15f, 0.1f, 0.36f}}) {
            const vec3 from_m{any(-1.0f, 1.7f), 0.0f, 0.14f};
            add_wood({{from_m, 0.045f}, {from_m + run_m, 0.018f}}, 4, {1.0f, 0.0f, 0.0f}, vec3{1.1f});
        }
    }

    void stump() {
        lay_flat(PlantMap::shade, vec2{0.65f}, 0.035f);
        add_wood({{{0.0f, 0.0f, -0.08f}, 0.4f}, {{0.0f, 0.0f, 0.1f}, 0.26f}, {{0.01f, 0.0f, 0.38f}, 0.21f}},
                 10, {0.0f, 1.0f, 0.0f}, vec3{1.0f}, 0.09f);
    }

    void branch() {
        constexpr vec3 weathered{1.5f, 1.35f, 1.5f};
        const std::vector<Ring> limb{{{-0.9f, 0.0f, 0.03f}, 0.03f},
                                     {{-0.3f, 0.09f, 0.07f}, 0.026f},
                                     {{0.3f, -0.03f, 0.05f}, 0.019f},
                                     {{0.95f, 0.12f, 0.04f}, 0.008f}};
        add_wood(limb, 4, -upward, weathered);
        for (const auto& [ring, run_m] : {std::pair{1U, vec3{0.5f, 0.4f, 0.12f}},
                                          {2U, {0.4f, -0.35f, 0.02f}},
                                          {1U, {0.25f, -0.2f, 0.2f}}})
            add_wood({{limb[ring].middle_m, 0.015f}, {limb[ring].middle_m + run_m, 0.005f}}, 3, -upward,
                     weathered);
    }

    void bilberry() {
        be_leafy(0.4f, 0.25f, 0.5f);
        for (int i = 0; i < 7; ++i) {
            const float turn_rad = golden_angle_rad * static_cast<float>(i);
            const float out = static_cast<float>(i) / 6.0f;
            add({0.16f * out * level_toward(turn_rad), turn_rad, vec2{0.3f + 0.6f * out}, any(0.34f, 0.44f),
                 0.46f},
                PlantMap::bilberry, vec3{1.1f}, 0.7f);
        }
    }

    void bramble() {
        be_leafy(0.6f, 0.2f, 0.5f);
        for (int i = 0; i < 9; ++i) {
            const float turn_rad = golden_angle_rad * static_cast<float>(i);
            const float out = static_cast<float>(i) / 8.0f;
            add({0.2f * out * level_toward(turn_rad),
                 turn_rad,
                 {0.7f * out - 0.1f, 1.1f + 0.8f * out},
                 any(0.65f, 0.85f),
                 0.6f,
                 2,
                 any(-0.5f, 0.5f)},
                PlantMap::bramble, vec3{1.25f}, 0.55f);
        }
    }

    void fern() {
        be_leafy(0.6f, 0.35f, 0.8f);
        for (int i = 0; i < 9; ++i) {
            const float out = static_cast<float>(i) / 8.0f;
            add({vec3{0.0f},
                 golden_angle_rad * static_cast<float>(i),
                 {0.05f + 0.45f * out, 1.25f + 0.8f * out},
                 any(0.75f, 0.95f),
                 0.3f,
                 3,
                 any(-0.35f, 0.35f)},
                PlantMap::frond, vec3{1.3f - 0.25f * out}, 0.5f);
        }
    }

    void spruce_sapling() {
        be_leafy(1.0f, 0.12f, 0.25f);
        add_wood({{vec3{0.0f}, 0.016f}, {0.75f * upward, 0.006f}}, 3, {0.0f, 1.0f, 0.0f}, vec3{0.8f});
        for (int i = 0; i < 20; ++i) {
            const float up = static_cast<float>(i) / 19.0f;
            const float length_m = 0.52f - 0.32f * up;
            add({(0.14f + 0.56f * up) * upward, golden_angle_rad * static_cast<float>(i),
                 vec2{1.6f - 0.65f * up}, length_m, 0.8f * length_m, 1, any(-0.6f, 0.6f)},
                PlantMap::spruce_spray, vec3{1.0f + 0.3f * up}, 0.6f);
        }
        for (const float turn_rad : {0.0f, 1.6f})
            add({0.66f * upward, turn_rad, vec2{0.0f}, 0.32f, 0.22f}, PlantMap::spruce_spray, vec3{1.3f},
                0.8f);
    }

    void leafy_sapling() {
        be_leafy(1.0f, 0.3f, 0.9f);
        add_wood({{vec3{0.0f}, 0.011f}, {{0.02f, 0.0f, 0.35f}, 0.008f}, {0.66f * upward, 0.005f}}, 3,
                 {0.0f, 1.0f, 0.0f}, vec3{0.9f});
        for (int i = 0; i < 10; ++i) {
            const float up = static_cast<float>(i) / 9.0f;
            add({(0.24f + 0.42f * up) * upward, golden_angle_rad * static_cast<float>(i),
                 vec2{1.35f - 1.1f * up * up}, 0.46f - 0.1f * up, 0.38f, 1, any(-0.7f, 0.7f)},
                PlantMap::leafy_spray, vec3{0.9f + 0.3f * up}, 0.8f);
        }
    }

    void blades() {
        be_leafy(0.3f, 1.0f, 0.9f);
        constexpr int count = 20;
        for (int i = 0; i < count; ++i) {
            const float turn_rad = golden_angle_rad * static_cast<float>(i);
            const float out = std::sqrt(static_cast<float>(i) / count);
            const float yellower = i == 7 ? 1.0f : any(-0.12f, 0.2f);
            const vec3 colour =
                painted_grass * (1.0f + yellower * vec3{1.2f, 0.35f, 0.9f}) * any(1.15f, 1.5f);
            add({0.13f * out * level_toward(turn_rad) - 0.02f * upward,
                 turn_rad + any(-1.2f, 1.2f),
                 {any(0.0f, 0.3f), any(0.3f, 1.7f)},
                 any(0.17f, 0.38f),
                 any(0.006f, 0.01f),
                 3,
                 any(-0.6f, 0.6f)},
                std::nullopt, colour, 0.35f);
        }
    }

    // It is cut to `foot` of its width at the bottom, since a clear pixel costs as much as a blade.
    void card(PlantMap map, vec2 size_m, float foot) {
        be_leafy(size_m.y, 0.9f, 0.9f);
        for (const vec2 corner : {vec2{-0.5f * foot, 0.0f}, {0.5f * foot, 0.0f}, {-0.5f, 1.0f}, {0.5f, 1.0f}})
            shape_.vertices.push_back({(size_m.y * corner.y - 0.01f) * upward,
                                       {size_m.x * corner.x, 0.0f, 0.0f},
                                       {0.0f, -1.0f, 0.0f},
                                       {corner.x + 0.5f, corner.y, static_cast<int>(map)},
                                       vec4{1.0f}});
        join(0, 1, 2, 3);
    }

    Random random_;
    PlantShape shape_;
};

}  // namespace

PlantShape PlantShape::of(PlantKind kind) { return PlantBuilder{kind}.built(kind); }

}  // namespace eyepoint
