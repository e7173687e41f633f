#include "render/passes/solid_meshes.h"

namespace eyepoint {
namespace {

struct Sliver {
    float width_m;
    std::array<std::uint32_t, 2> ends;  // of its longest edge
};

// The long, thin triangles that rods and wires are made of, with the thinnest first.
std::vector<Sliver> slivers_of(const Mesh& mesh) {
    constexpr float least_aspect = 25.0f;
    constexpr std::size_t most_indices = 300'000;  // so fine a mesh has no lone rods worth the search
    std::vector<Sliver> slivers;
    for (std::size_t first = 0; first < mesh.indices.size() && mesh.indices.size() < most_indices;
         first += 3) {
        const auto index = [&](std::size_t i) { return mesh.indices[first + i % 3]; };
        const auto edge_m = [&](std::size_t i) {
            return mesh.vertices[index(i + 1)].position_m - mesh.vertices[index(i)].position_m;
        };
        const std::size_t longest = std::ranges::max(std::array{0U, 1U, 2U}, {},
                                                     [&](std::size_t i) { return glm::length(edge_m(i)); });
        const float length_m = glm::length(edge_m(longest));
        const float twice_area_m2 = glm::length(glm::cross(edge_m(0), edge_m(1)));
        if (square(length_m) > least_aspect * twice_area_m2)
            slivers.push_back({twice_area_m2 / length_m, {index(longest), index(longest + 1)}});
    }
    std::ranges::stable_sort(slivers, {}, &Sliver::width_m);
    return slivers;
}

}  // namespace

void SolidBatch::add(const DrawnSolid& solid) {
    const glm::quat& turn = solid.rotation;
    instances.push_back({solid.position_m,
                         solid.scale,
                         {turn.x, turn.y, turn.z, turn.w},
                         solid.solid->brightness,
                         solid.sunlit,
                         solid.opacity});
    shade_lines.push_back(solid.shade_line);
    objects.push_back(solid.object);
}

void SolidMeshes::forget_unused() {
    std::erase_if(meshes_, [](const auto& entry) { return entry.second.owner.expired(); });
}

const SolidMeshes::Loaded& SolidMeshes::load(const DrawnSolid& solid) {
    const Mesh& mesh = solid.mesh();
    const auto [entry, is_new] = meshes_.try_emplace(&mesh);
    Loaded& loaded = entry->second;
    loaded.owner = solid.solid->model;
    if (!is_new) return loaded;
    const std::vector<Sliver> slivers =
        solid.model().label == Label::rock ? std::vector<Sliver>{} : slivers_of(mesh);
    std::vector<std::uint32_t> with_lines = slivers.empty() ? std::vector<std::uint32_t>{} : mesh.indices;
    for (const Sliver& sliver : slivers) {
        with_lines.insert(with_lines.end(), sliver.ends.begin(), sliver.ends.end());
        loaded.sliver_widths_m.push_back(sliver.width_m);
    }
    loaded.geometry.fill(mesh.vertices, slivers.empty() ? mesh.indices : with_lines, GL_STATIC_DRAW);
    loaded.geometry.bind();
    if (!mesh.extras.empty()) {
        fill_buffer(GL_ARRAY_BUFFER, loaded.extras.emplace(), std::span{mesh.extras}, GL_STATIC_DRAW);
        describe_attributes(7, {3}, Step::per_vertex);
    }
    if (!mesh.finish.empty()) {
        fill_buffer(GL_ARRAY_BUFFER, loaded.finish.emplace(), std::span{mesh.finish}, GL_STATIC_DRAW);
        describe_attributes(8, {4, 4, 2}, Step::per_vertex);
    }
    loaded.has_shine = std::ranges::any_of(
        mesh.vertices, [](const MeshVertex& vertex) { return vertex.material.shine > 0.0f; });
    return loaded;
}

void SolidMeshes::draw(Pass& pass, const SolidBatch& batch, const SolidDrawing& how) {
    constexpr GLuint first_line_attribute = 12;
    const Mesh& mesh = batch.first->mesh();
    const Loaded& loaded = load(*batch.first);
    loaded.geometry.bind();
    std::vector<SolidBatch::Instance> marked;
    for (std::size_t i = 0; (pass.survey || pass.labels_too) && i < batch.instances.size(); ++i)
        marked.emplace_back(batch.instances[i]).survey_mark = pass.survey_mark(batch.objects[i]);
    fill_buffer(GL_ARRAY_BUFFER, instances_,
                std::span<const SolidBatch::Instance>{marked.empty() ? batch.instances : marked});
    describe_attributes(4, {4, 4, 4}, Step::per_instance);
    if (how.shade_lines) {
        std::vector<vec4> lines;
        for (const std::int32_t index : batch.shade_lines) {
            const ShadeLine line = index == no_shade_line ? ShadeLine{} : *pass.list.shade.line(index);
            lines.insert(lines.end(), {line.codes[0], line.codes[1], {line.scale, line.shift}});
        }
        fill_buffer(GL_ARRAY_BUFFER, shade_lines_, std::span<const vec4>{lines});
        describe_attributes(first_line_attribute, {4, 4, 4}, Step::per_instance);
    }
    loaded.geometry.draw(0, mesh.indices.size(), batch.instances.size());
    for (GLuint i = 0; how.shade_lines && i < 3; ++i) glDisableVertexAttribArray(first_line_attribute + i);
    const auto thin = std::ranges::lower_bound(loaded.sliver_widths_m, how.thinnest_m / batch.first->scale) -
                      loaded.sliver_widths_m.begin();
    if (thin > 0)
        loaded.geometry.draw_lines(mesh.indices.size(), 2 * static_cast<std::size_t>(thin),
                                   batch.instances.size());
    pass.triangles += batch.instances.size() * mesh.indices.size() / 3;
}

}  // namespace eyepoint
