// Keeps the meshes of solids in OpenGL's buffers, and draws them as instances.
#pragma once

#include "render/passes/pass.h"

namespace eyepoint {

// Solids that one call can draw.
struct SolidBatch {
    struct Instance {
        vec3 position_m;
        float scale;
        vec4 rotation;
        float brightness;
        float sunlit;
        float opacity;
        float survey_mark = 0.0f;
    };

    void add(const DrawnSolid& solid);

    const DrawnSolid* first;
    std::vector<Instance> instances;
    std::vector<std::int32_t> shade_lines;  // one for each
    std::vector<ObjectId> objects;          // likewise
};

// Solids share a batch if they share a mesh and what key_of() gives. Fading ones go apart, since a shader
// that discards is slower. Batches of one key follow one another, which saves changes of shader. Otherwise
// they are in the order of first appearance, which does not depend on where meshes lie in memory.
template <class KeyOf>
[[nodiscard]] auto solid_batches(std::span<const DrawnSolid> solids, bool translucent, const KeyOf& key_of) {
    using Key = std::invoke_result_t<KeyOf, const DrawnSolid&>;
    std::vector<std::pair<Key, SolidBatch>> batches;
    std::map<std::tuple<const Mesh*, bool, bool, Key>, std::size_t> known;
    for (const DrawnSolid& solid : solids) {
        if ((solid.model().opacity < 1.0f) != translucent) continue;
        const auto [entry, is_new] = known.try_emplace(
            {&solid.mesh(), solid.opacity < 1.0f, solid.in_view, key_of(solid)}, batches.size());
        if (is_new) batches.push_back({std::get<3>(entry->first), {&solid}});
        batches[entry->second].second.add(solid);
    }
    std::map<std::pair<bool, Key>, std::size_t> ranks;
    const auto rank_of = [&](const std::pair<Key, SolidBatch>& batch) {
        return ranks.try_emplace({batch.second.first->opacity < 1.0f, batch.first}, ranks.size())
            .first->second;
    };
    std::ranges::for_each(batches, rank_of);
    if (ranks.size() > 1) std::ranges::stable_sort(batches, {}, rank_of);
    return batches;
}

struct SolidDrawing {
    bool shade_lines = false;
    // Rods that are thinner than this are drawn as lines too, so that none slips between the texels of a
    // shadow map.
    float thinnest_m = 0.0f;
};

class SolidMeshes {
public:
    // Call before each frame.
    void forget_unused();
    // Whether any of its vertices has.
    [[nodiscard]] bool has_shine(const DrawnSolid& solid) { return load(solid).has_shine; }
    // With the program in use.
    void draw(Pass& pass, const SolidBatch& batch, const SolidDrawing& how = {});

private:
    struct Loaded {
        std::weak_ptr<const Model> owner;  // once it is gone, another mesh may take the same address
        Geometry geometry{3, 3, 4, 2};
        std::optional<Buffer> extras;
        std::optional<Buffer> finish;
        bool has_shine = false;
        std::vector<float>
            sliver_widths_m;  // in rising order; the line of each follows the triangles' indices
    };

    const Loaded& load(const DrawnSolid& solid);

    Buffer instances_;
    Buffer shade_lines_;
    std::map<const Mesh*, Loaded> meshes_;
};

}  // namespace eyepoint
