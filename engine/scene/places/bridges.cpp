#include "scene/places/bridges.h"

namespace eyepoint {
namespace {

constexpr Material weathered_concrete{{0.24f, 0.235f, 0.22f}};

// Straight from one end to the other, with a camber, and never under the ground.
std::vector<dvec3> deck_line(const Way& way, const Terrain& terrain) {
    const Line line = subdivided(way.line, 12.0);
    std::vector<double> along_m{0.0};
    for (std::size_t i = 1; i < line.size(); ++i)
        along_m.push_back(along_m.back() + glm::distance(line[i - 1], line[i]));
    const dvec2 ends_m{terrain.height_m(line.front()), terrain.height_m(line.back())};
    std::vector<dvec3> deck_m;
    for (std::size_t i = 0; i < line.size(); ++i) {
        const double share = along_m[i] / along_m.back();
        const double arch = 4.0 * share * (1.0 - share);
        const double straight_m =
            glm::mix(ends_m[0], ends_m[1], share) + arch * std::min(0.025 * along_m.back(), 2.0);
        deck_m.emplace_back(line[i], std::max(straight_m, terrain.height_m(line[i]) + 0.6 * arch) + 0.04);
    }
    return deck_m;
}

}  // namespace

vec3 albedo_of(WayKind kind) {
    switch (kind) {
        case WayKind::path: return {0.19f, 0.165f, 0.125f};
        case WayKind::track: return {0.2f, 0.18f, 0.135f};
        case WayKind::railway: return {0.105f, 0.085f, 0.07f};
        case WayKind::street: return {0.095f, 0.101f, 0.104f};
        default: return {0.08f, 0.086f, 0.091f};
    }
}

void add_bridge(const Way& way, const Terrain& terrain, Parts& parts) {
    const std::vector<dvec3> deck_m = deck_line(way, terrain);
    if (deck_m.size() < 2) return;
    const double half_m = 0.5 * way.width_m;
    // Across and up, from the left edge of the carriageway round underneath to its right edge, and the two
    // sides of a line.
    const std::array<dvec2, 10> section_m{{{half_m, 0.0},
                                           {half_m, 0.9},
                                           {half_m + 0.3, 0.9},
                                           {half_m + 0.3, -1.1},
                                           {-half_m - 0.3, -1.1},
                                           {-half_m - 0.3, 0.9},
                                           {-half_m, 0.9},
                                           {-half_m, 0.0},
                                           {-0.08, 0.0},
                                           {0.08, 0.0}}};
    constexpr std::size_t first_paved = 7;
    constexpr std::size_t bays_in_a_solid = 8;
    const auto left_at = [&](std::size_t i) {
        return left_of(glm::normalize(
            dvec2{deck_m[std::min(i + 1, deck_m.size() - 1)] - deck_m[i - (i > 0 ? 1 : 0)]} + 1e-9));
    };
    for (std::size_t first = 0; first + 1 < deck_m.size(); first += bays_in_a_solid) {
        const std::size_t last = std::min(first + bays_in_a_solid, deck_m.size() - 1);
        const dvec3 middle_m = deck_m[(first + last) / 2];
        const auto corner_m = [&](std::size_t i, std::size_t k) {
            const dvec2 at_m = section_m[k % section_m.size()];
            return vec3{deck_m[i] + dvec3{at_m.x * left_at(i), at_m.y} - middle_m};
        };
        Mesh mesh;
        for (std::size_t i = first; i < last; ++i) {
            for (std::size_t k = 0; k < section_m.size(); ++k) {
                const bool line = k == first_paved + 1 && way.kind >= WayKind::road && i % 2 == 0;
                mesh.add_face(std::array{corner_m(i, k), corner_m(i + 1, k), corner_m(i + 1, k + 1),
                                         corner_m(i, k + 1)},
                              line               ? Material{vec3{0.4f}}
                              : k >= first_paved ? Material{albedo_of(way.kind)}
                                                 : weathered_concrete);
            }
            const double pier_m = deck_m[i].z - terrain.height_m(Place{deck_m[i]});
            if (i % 3 != 2 || pier_m < 2.0) continue;
            const dvec2 left = left_at(i);
            mesh.add_box({deck_m[i] - middle_m - (0.5 * pier_m + 1.5) * up_axis,
                          to_rotation({heading_along_deg(left)})},
                         vec3{1.4, 1.2 * half_m, pier_m + 1.0}, weathered_concrete);
        }
        parts.solids.push_back({std::make_shared<const Model>(
                                    Model{.fine = std::move(mesh), .label = Label::road, .convex = false}),
                                middle_m});
    }
}

}  // namespace eyepoint
