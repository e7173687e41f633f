#include "render/tree_pass.h"

#include "scene/tree_patterns.h"

namespace eyepoint {
namespace {

constexpr vec3 up{0.0f, 0.0f, 1.0f};
constexpr float faded_sine = 0.309f;  // edge_fade in shaders/common/cell.glsl gives 0 below this
constexpr float whole_sine = 0.57f;   // and nearly 1 above this
constexpr float least_core_px = 80.0f;

// Lays out one tree's faces, from back to front.
class FaceBuilder {
public:
    FaceBuilder(const Pass& pass, const DrawnTree& tree, vec2 share, std::vector<TreeVertex>& vertices)
        : tree_{tree},
          share_{share},
          pattern_{tree_patterns()[static_cast<std::size_t>(tree.pattern)]},
          light_{pass.list.light},
          vertices_{vertices},
          least_sine_{pass.on("edge_fade") ? faded_sine : 0.0f},
          half_width_m_{pattern_.half_width * tree.height_m},
          crown_m_{tree.position_m + up * pattern_.crown_level * tree.height_m},
          to_eye_{-crown_m_ / (glm::length(crown_m_) + 1e-6f)} {}

    void build() {
        if (tree_.fin_share > 0.0f) add_fins(std::min(2.0f * tree_.fin_share, 1.0f));
        const vec2 level =
            glm::length(vec2{to_eye_}) > 1e-4f ? glm::normalize(vec2{to_eye_}) : vec2{1.0f, 0.0f};
        if (tree_.fin_share < 1.0f)
            add_upright({-level.y, level.x, 0.0f}, -1.0f, 1.0f,
                        std::min(2.0f - 2.0f * tree_.fin_share, 1.0f));
        // The level face waits until the upright ones are about to fade; seen from lower down, it is a smear.
        if (const float sine = to_eye_.z - 0.28f; sine > least_sine_) add_top(sine);
    }

private:
    // Three planes cross at the trunk. Their six halves never cut one another, so they can be put in order.
    void add_fins(float opacity) {
        std::array<std::pair<vec3, float>, 6> fins;
        for (int i = 0; auto& [along, side] : fins) {
            const float turn = tree_.turn_rad + two_pi_f / 3.0f * static_cast<float>(i / 2 % 3);
            side = i++ % 2 == 0 ? 1.0f : -1.0f;
            along = {std::cos(turn), std::sin(turn), 0.0f};
        }
        std::ranges::sort(fins, {},
                          [&](const auto& fin) { return fin.second * glm::dot(fin.first, to_eye_); });
        for (const auto& [along, side] : fins) add_upright(along, 0.0f, side, opacity);
    }

    // From `first` to `last` across the side map, where -1 and 1 are its edges.
    void add_upright(vec3 along, float first, float last, float opacity) {
        const float sine = std::abs(glm::dot(glm::cross(along, up), to_eye_));
        if (sine < least_sine_) return;
        const float low = tree_.shown[0];
        const float high = tree_.shown[1];
        for (const vec2 corner : {vec2{first, low}, vec2{last, low}, vec2{last, high}, vec2{first, high}}) {
            const float across = corner.x * glm::mix(pattern_.foot_outline, pattern_.top_outline, corner.y);
            const vec3 light = crown_light(along * corner.x) * glm::mix(0.7f, 1.15f, corner.y);
            vertices_.push_back(
                {tree_.position_m + along * across * half_width_m_ + up * corner.y * tree_.height_m,
                 {0.5f + 0.5f * across, corner.y, 2 * tree_.pattern},
                 {light, opacity * tree_.opacity},
                 cells_per_rad({2.0f * half_width_m_ * std::max(sine, faded_sine), tree_.height_m}),
                 sine,
                 share_});
        }
    }

    void add_top(float sine) {
        const vec3 u{std::cos(tree_.turn_rad), std::sin(tree_.turn_rad), 0.0f};
        for (const vec2 corner :
             {vec2{-1.0f, -1.0f}, vec2{1.0f, -1.0f}, vec2{1.0f, 1.0f}, vec2{-1.0f, 1.0f}}) {
            const vec3 outward = u * corner.x + glm::cross(up, u) * corner.y;
            vertices_.push_back({crown_m_ + outward * half_width_m_,
                                 {0.5f + 0.5f * corner, 2 * tree_.pattern + 1},
                                 {crown_light(outward), tree_.opacity},
                                 cells_per_rad(vec2{2.0f * half_width_m_}),
                                 sine,
                                 share_});
        }
    }

    // One level of detail serves a whole face: that of the tree's nearer side.
    [[nodiscard]] vec2 cells_per_rad(vec2 seen_size_m) const {
        return vec2{tree_map_cells} / seen_size_m *
               std::max(0.85f * glm::length(crown_m_) - 0.5f * half_width_m_, 0.0f);
    }

    // A flat face is lit as the round crown that it stands for, whose middle faces the eye.
    [[nodiscard]] vec3 crown_light(vec3 outward) const {
        const float facing = glm::dot(0.75f * outward + 0.5f * to_eye_ + 0.3f * up, light_.sun_direction);
        return tree_.tint *
               (0.85f * light_.sky + light_.sun * tree_.sunlit * std::max(0.38f + 0.5f * facing, 0.03f));
    }

    const DrawnTree& tree_;
    vec2 share_;
    const TreePattern& pattern_;
    const Daylight& light_;
    std::vector<TreeVertex>& vertices_;
    float least_sine_;
    float half_width_m_;
    vec3 crown_m_;
    vec3 to_eye_;
};

}  // namespace

void TreePass::prepare(const Pass& pass) {
    vertices_.clear();
    indices_.clear();
    layer_starts_.clear();
    const std::vector<DrawnTree>& trees = pass.list.objects.trees;
    if (trees.empty()) return;
    if (!maps_) {
        const std::span<const TreePattern> patterns = tree_patterns();
        maps_.emplace(TextureDescription{.size = tree_map_cells,
                                         .layers = 2 * static_cast<int>(patterns.size()),
                                         .levels = static_cast<int>(patterns[0].side.levels.size())});
        for (int layer = 0; const TreePattern& pattern : patterns) {
            maps_->write(pattern.side, layer++);
            maps_->write(pattern.top, layer++);
        }
    }

    std::vector<std::size_t> cores;
    const auto focal_px = static_cast<float>(pass.list.view.detail_focal_px());
    for (const Layer& layer : pass.list.layers) {
        layer_starts_.push_back(indices_.size());
        if (layer.kind != Layer::Kind::tree) continue;
        const DrawnTree& tree = trees[layer.index];
        std::size_t face = vertices_.size();
        FaceBuilder{pass, tree, layer.share, vertices_}.build();
        const bool large = focal_px * tree.height_m > least_core_px * tree.distance_m;
        for (; face < vertices_.size(); face += 4) {
            add_quad(indices_, face);
            const TreeVertex& corner = vertices_[face];
            if (layer.share[0] == 0.0f && (pass.survey || (large && corner.light_and_opacity.a == 1.0f &&
                                                           corner.sine_to_sight > whole_sine)))
                cores.push_back(face);
        }
    }
    layer_starts_.push_back(indices_.size());
    for (auto face = cores.rbegin(); face != cores.rend(); ++face) add_quad(indices_, *face);
    geometry_.fill(vertices_, indices_);
}

void TreePass::draw_cores(Pass& pass) const {
    if (!indices_.empty()) draw(pass, layer_starts_.back(), indices_.size(), true);
}

void TreePass::draw_layers(Pass& pass, std::size_t first, std::size_t end) const {
    draw(pass, layer_starts_[first], layer_starts_[end], false);
}

void TreePass::draw(Pass& pass, std::size_t first_index, std::size_t end_index, bool cores) const {
    if (first_index == end_index) return;
    pass.shaders.use("tree.vert", "tree.frag",
                     {pass.survey_define(),
                      {"CORE", cores},
                      {"CELL_TEXTURE", pass.on("cell_texture")},
                      {"LOD_BLEND", pass.on("lod_blend")},
                      {"TRANSLUCENCY", pass.on("translucency")},
                      {"EDGE_FADE", pass.on("edge_fade")}});

    maps_->bind(Unit::maps, pass.cell_filter());
    const std::size_t count = end_index - first_index;
    glDisable(GL_CULL_FACE);
    geometry_.draw(first_index, count);
    glEnable(GL_CULL_FACE);
    pass.triangles += count / 3;
}

}  // namespace eyepoint
