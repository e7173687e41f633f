#include "texture/crown_light.h"

namespace eyepoint {
namespace {

class Foliage {
public:
    Foliage(std::span<const Spray> sprays, float crown_radius)
        : cell_{vec3{vec2{2.0f * crown_radius}, 1.0f} / float{cells}},
          layers_(cells, Image<float>{ivec2{cells}}) {
        // Leaves fill about half of a spray's face, and a face at a random angle shows half its area.
        constexpr float stopped = 0.25f;
        for (const Spray& spray : sprays) {
            const float area = 2.0f * glm::length(glm::cross(spray.along, spray.across));
            for (const vec2 part : {vec2{0.3f, 0.0f}, {0.55f, -0.5f}, {0.55f, 0.5f}, {0.8f, 0.0f}})
                if (float* held = at(spray.root + part.x * spray.along + part.y * spray.across))
                    *held += 0.25f * stopped * area / (cell_.x * cell_.y * cell_.z);
        }
    }

    [[nodiscard]] Exposure exposure(vec3 point) {
        constexpr int rays = 24;
        const float step = std::min(cell_.x, cell_.z);
        float seen = 0.0f;
        float weights = 0.0f;
        vec3 open{0.0f};
        for (int ray = 0; ray < rays; ++ray) {
            // A Fibonacci spiral from the zenith to a little below the horizon.
            const float z = 1.0f - 1.35f * (static_cast<float>(ray) + 0.5f) / rays;
            const float turn = 2.39996f * static_cast<float>(ray);
            const vec3 direction{vec2{std::cos(turn), std::sin(turn)} * std::sqrt(1.0f - z * z), z};
            float depth = 0.0f;
            for (vec3 here = point + 1.5f * step * direction; const float* held = at(here);
                 here += step * direction)
                depth += *held * step;
            const float light = std::exp(-depth);
            seen += light * (0.7f + z);
            weights += 0.7f + z;
            open += light * direction;
        }
        return {0.06f + 1.4f * std::pow(seen / weights, 1.45f), open / (glm::length(open) + 0.5f)};
    }

private:
    static constexpr int cells = 20;

    // Null outside the grid.
    float* at(vec3 point) {
        const vec3 cell = point / cell_ + vec3{0.5f * cells, 0.5f * cells, 0.0f};
        if (std::min({cell.x, cell.y, cell.z}) < 0.0f || std::max({cell.x, cell.y, cell.z}) >= cells)
            return nullptr;
        return &layers_[static_cast<std::size_t>(cell.z)](static_cast<int>(cell.x), static_cast<int>(cell.y));
    }

    vec3 cell_;
    std::vector<Image<float>> layers_;  // of light stopped in each unit of length
};

}  // namespace

void light_crown(GrownTree& tree, float crown_radius) {
    Foliage foliage{tree.sprays, crown_radius};
    for (Bough& bough : tree.boughs)
        for (Knot& knot : bough) knot.exposure = foliage.exposure(knot.at);
    for (Spray& spray : tree.sprays) {
        spray.at_root = foliage.exposure(spray.root);
        spray.at_tip = foliage.exposure(spray.root + spray.along);
    }
}

}  // namespace eyepoint
