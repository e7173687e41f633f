#include "terrain/tile_mesh.h"

namespace eyepoint {
namespace {

// For each post, the error of leaving out it or any post that needs it. Triangles on both sides of an edge
// read the same post, so they split together and leave no crack.
Image<float> omission_errors(const Image<float>& heights) {
    const int side = heights.width() - 1;
    Image<float> errors{heights.size()};
    const auto note = [&](ivec2 post, ivec2 along, ivec2 needs, ivec2 also_needs) {
        const ivec2 a = post - along;
        const ivec2 b = post + along;
        float error = std::abs(heights(post.x, post.y) - 0.5f * (heights(a.x, a.y) + heights(b.x, b.y)));
        for (const ivec2 child : {post + needs, post - needs, post + also_needs, post - also_needs})
            if (std::min(child.x, child.y) >= 0 && std::max(child.x, child.y) <= side)
                error = std::max(error, errors(child.x, child.y));
        errors(post.x, post.y) = error;
    };
    for (int half = 1; half < side; half *= 2) {
        const int quarter = half / 2;
        for (int line = 0; line <= side; line += 2 * half) {
            for (int middle = half; middle < side; middle += 2 * half) {
                note({middle, line}, {half, 0}, {quarter, quarter}, {quarter, -quarter});
                note({line, middle}, {0, half}, {quarter, quarter}, {quarter, -quarter});
            }
        }
        for (int y = half; y < side; y += 2 * half) {
            for (int x = half; x < side; x += 2 * half) {
                const bool rising = (x / (2 * half) + y / (2 * half)) % 2 == 0;
                note({x, y}, {half, rising ? half : -half}, {half, 0}, {0, half});
            }
        }
    }
    return errors;
}

class Mesher {
public:
    Mesher(const Image<float>& heights_m, const MeshLimits& limits, const CoarserSurface& coarser)
        : heights_m_{heights_m},
          coarser_{coarser},
          limits_{limits},
          side_{heights_m.width() - 1},
          errors_m_{omission_errors(heights_m)},
          vertex_of_post_{heights_m.size(), unused} {}

    TileMesh build() {
        const int span = side_ / mesh_blocks;
        for (int block = 0; block < square(mesh_blocks); ++block) {
            const ivec2 cell{block % mesh_blocks, block / mesh_blocks};
            const ivec2 low = cell * span;
            const ivec2 high = low + span;
            mesh_.blocks.push_back({.centre_m = 0.5f * vec2{low + high} * limits_.spacing_m,
                                    .first_index = mesh_.indices.size()});
            // Diagonals alternate, as they would if the whole square had been split this far.
            if ((cell.x + cell.y) % 2 == 0) {
                add(high, low, {high.x, low.y});
                add(low, high, {low.x, high.y});
            } else {
                add({high.x, low.y}, {low.x, high.y}, low);
                add({low.x, high.y}, {high.x, low.y}, high);
            }
            mesh_.blocks.back().indices = mesh_.indices.size() - mesh_.blocks.back().first_index;
        }
        return mesh_;  // a copy has no spare capacity, and hundreds are kept
    }

private:
    static constexpr std::uint16_t unused = 0xffff;

    // Anticlockwise; the long side runs from a to b.
    void add(ivec2 a, ivec2 b, ivec2 apex) {
        const ivec2 middle = (a + b) / 2;
        const int span = std::max(std::abs(a.x - b.x), std::abs(a.y - b.y));
        if (span > 1 && errors_m_(middle.x, middle.y) > limits_.tolerance_m) {
            add(apex, a, middle);
            add(b, apex, middle);
            return;
        }
        mesh_.indices.insert(mesh_.indices.end(), {vertex(a), vertex(b), vertex(apex)});
        add_skirt(a, b);
        add_skirt(b, apex);
        add_skirt(apex, a);
    }

    void add_skirt(ivec2 from, ivec2 to) {
        const bool on_edge =
            (from.x == to.x && from.x % side_ == 0) || (from.y == to.y && from.y % side_ == 0);
        if (!on_edge) return;
        const std::uint16_t below_from = hanging_from(vertex(from));
        const std::uint16_t below_to = hanging_from(vertex(to));
        mesh_.indices.insert(mesh_.indices.end(),
                             {vertex(to), vertex(from), below_from, vertex(to), below_from, below_to});
    }

    std::uint16_t vertex(ivec2 post) {
        std::uint16_t& index = vertex_of_post_(post.x, post.y);
        const vec3 at_m{vec2{post} * limits_.spacing_m, heights_m_(post.x, post.y)};
        if (index == unused) index = new_vertex(at_m, coarser_ ? coarser_(vec2{at_m}) - at_m.z : 0.0f);
        MeshBlock& block = mesh_.blocks.back();
        block.lowest_m = std::min(block.lowest_m, at_m.z + std::min(mesh_.to_coarser_m[index], 0.0f));
        block.highest_m = std::max(block.highest_m, at_m.z + std::max(mesh_.to_coarser_m[index], 0.0f));
        return index;
    }

    std::uint16_t hanging_from(std::uint16_t above) {
        return new_vertex(mesh_.vertices_m[above] - vec3{0.0f, 0.0f, limits_.skirt_m},
                          mesh_.to_coarser_m[above]);
    }

    std::uint16_t new_vertex(vec3 at_m, float to_coarser_m) {
        mesh_.vertices_m.push_back(at_m);
        mesh_.to_coarser_m.push_back(to_coarser_m);
        return static_cast<std::uint16_t>(mesh_.vertices_m.size() - 1);
    }

    const Image<float>& heights_m_;
    const CoarserSurface& coarser_;
    MeshLimits limits_;
    int side_;
    Image<float> errors_m_;
    Image<std::uint16_t> vertex_of_post_;
    TileMesh mesh_;
};

}  // namespace

float TileMesh::height_m(vec2 place_m) const {
    const ivec2 cell = glm::clamp(ivec2{0.5f * place_m / blocks[0].centre_m}, 0, mesh_blocks - 1);
    const MeshBlock& block = blocks[static_cast<std::size_t>(cell.y * mesh_blocks + cell.x)];
    const auto across = [](vec2 a, vec2 b) { return a.x * b.y - a.y * b.x; };
    vec2 best{-std::numeric_limits<float>::infinity(), 0.0f};  // how far inside a triangle, and its height
    for (std::size_t i = block.first_index; i < block.first_index + block.indices && best[0] < 0.0f; i += 3) {
        const vec3 &a = vertices_m[indices[i]], &b = vertices_m[indices[i + 1]],
                   &c = vertices_m[indices[i + 2]];
        const float area = across(vec2{b - a}, vec2{c - a});
        if (area <= 0.0f) continue;  // a skirt
        const vec2 shares =
            vec2{across(place_m - vec2{a}, vec2{c - a}), across(vec2{b - a}, place_m - vec2{a})} / area;
        if (const float inside = std::min({shares[0], shares[1], 1.0f - shares[0] - shares[1]});
            inside > best[0])
            best = {inside, a.z + glm::dot(shares, vec2{b.z, c.z} - a.z)};
    }
    return best[1];
}

TileMesh mesh_heights(const Image<float>& heights_m, const MeshLimits& limits,
                      const CoarserSurface& coarser) {
    return Mesher{heights_m, limits, coarser}.build();
}

}  // namespace eyepoint
