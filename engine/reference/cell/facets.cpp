#include "reference/cell/facets.h"

#include "scene/frame/host_shading.h"
#include "scene/ground/ground_detail.h"

namespace eyepoint::cell {

Facets::Facets(const DrawList& list) : list_{list}, quads_{list} {
    for (const DrawnSolid& solid : list.vehicle) add_solid(solid);
    for (const DrawnSolid& solid : list.objects.solids) add_solid(solid);
    add_terrain();
    for (const DrawnFace& face : list.objects.faces) add_face(face);
    for (const DrawnTree& tree : list.objects.trees) add_tree(tree);
}

Facet* Facets::add(const glm::mat3& corners_m, Facet::Kind kind, Label label) {
    const std::optional<ScreenTriangle> triangle =
        ScreenTriangle::of({corners_m[0], corners_m[1], corners_m[2]}, list_.view);
    const bool two_sided = kind == Facet::Kind::face || kind == Facet::Kind::tree;
    if (!triangle || !(two_sided || triangle->anticlockwise())) return nullptr;
    return &all.emplace_back(
        Facet{.triangle = *triangle, .kind = kind, .label = label, .corners_m = corners_m});
}

Pattern& Facets::add_pattern(Facet& facet, const std::array<dvec2, 3>& on_map,
                             const CellMemory* memory) const {
    const dvec2 cells{memory != nullptr ? memory->size() : facet.style->cells()};
    Pattern& pattern = facet.patterns.emplace_back(Pattern::across(
        facet.triangle, {on_map[0] * cells, on_map[1] * cells, on_map[2] * cells}, list_.view.size_px / 2));
    pattern.memory = memory;
    pattern.smooth = list_.settings.on("cell_smoothing");
    return pattern;
}

const CellMemory& Facets::memory_of(const CellMap& map, int blend_cells, bool brightness_is_opacity) {
    const std::tuple key{&map, blend_cells, brightness_is_opacity};
    if (const auto found = memories_.find(key); found != memories_.end()) return found->second;
    CellMap loaded = blend_tile_edges(map, blend_cells);
    if (brightness_is_opacity)
        for (Image<Rgba8>& level : loaded.levels)
            for (Rgba8& cell : level.values()) cell.a = brightness_of(cell);
    return memories_.emplace(key, loaded).first->second;
}

void Facets::add_terrain() {
    const GroundDetail detail = list_.scenery().ground_detail;
    const CellMemory& memory = memory_of(*detail.map, list_.settings.tile_blend_cells());
    const dvec3& eye_m = list_.view.eye.position_m;
    const auto add_triangle = [&](const ShownMesh& shown, std::size_t first) {
        const Tile& tile = *shown.tile;
        glm::mat3 corners_m;
        std::array<Place, 3> places;
        for (std::size_t i = 0; i < 3; ++i) {
            const dvec3 world_m = dvec3{tile.area.low, tile.base_height_m} +
                                  dvec3{shown.vertex_m(tile.mesh.indices[first + i])};
            corners_m[static_cast<int>(i)] = list_.curvature.seen_from(eye_m, world_m);
            places[i] = world_m;
        }
        Facet* facet = add(corners_m, Facet::Kind::terrain, Label::terrain);
        if (facet == nullptr) return;
        for (const glm::dmat2& axes : {detail.fine, detail.coarse})
            if (facet->patterns.empty() || !detail.own)
                add_pattern(*facet, {axes * places[0], axes * places[1], axes * places[2]}, &memory).edge = {
                    MapEdges::repeat};
    };
    for (const ShownMesh& shown : list_.ground.meshes)
        for (std::size_t i = 0; const MeshBlock& block : shown.tile->mesh.blocks)
            if (shown.blocks[i++])
                for (std::size_t index = 0; index < block.indices; index += 3)
                    add_triangle(shown, block.first_index + index);
}

void Facets::add_solid(const DrawnSolid& solid) {
    const Mesh& mesh = solid.mesh();
    const glm::mat3 turn = glm::mat3_cast(solid.rotation);
    for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
        bool behind = false;  // the back is another triangle, with its corners in the other order
        const auto of_corners = [&](const auto& value_of) {
            const auto corner = [&](std::size_t i) {
                return value_of(mesh.vertices[mesh.indices[first + (behind ? 2 - i : i)]]);
            };
            return glm::mat3{corner(0), corner(1), corner(2)};
        };
        const auto placed_m = [&](const MeshVertex& vertex) {
            return solid.position_m + solid.scale * (turn * vertex.position_m);
        };
        behind = solid.model().two_sided && glm::determinant(glm::dmat3{of_corners(placed_m)}) > 0.0;
        Facet* facet = add(of_corners(placed_m), Facet::Kind::solid, solid.model().label);
        if (facet == nullptr) continue;
        facet->opacity = six_bits_of(to_byte(solid.opacity * solid.model().opacity));
        facet->colours = of_corners(
            [&](const MeshVertex& vertex) { return vertex.material.albedo * solid.solid->brightness; });
        facet->normals = of_corners(
            [&](const MeshVertex& vertex) { return turn * (behind ? -vertex.normal : vertex.normal); });
        facet->shine = mesh.vertices[mesh.indices[first]].material.shine;
        facet->sunlit = solid.sunlit;
    }
}

// Calls finish(facet, on_map, first_vertex) for each triangle that can be seen, from front to back.
template <class Finish>
void Facets::add_quads(std::span<const CellVertex> vertices, const Finish& finish) {
    glsl::Shading shading{list_};
    for (; !vertices.empty(); vertices = vertices.first(vertices.size() - 4)) {
        const std::span<const CellVertex> quad = vertices.last(4);
        const float fade =
            shading.edge_fade(quad[0].sine_to_sight, shading.edge_gone_sine, shading.edge_whole_sine);
        const std::size_t first_point = Seed{all.size()}.with(0).bits() % 4;
        for (const std::size_t second : {1U, 2U}) {
            const CellVertex& b = quad[second];
            const CellVertex& c = quad[second + 1];
            Facet* facet =
                add({quad[0].position_m, b.position_m, c.position_m}, Facet::Kind::tree, Label::tree);
            if (facet == nullptr) continue;
            facet->opacity = six_bits_of(to_byte(quad[0].opacity * fade));
            facet->colours = {quad[0].light, b.light, c.light};
            facet->first_point = first_point;
            finish(*facet, std::array<dvec2, 3>{quad[0].map_point, b.map_point, c.map_point}, quad[0]);
        }
    }
}

void Facets::add_face(const DrawnFace& face) {
    std::vector<CellVertex> vertices;
    quads_.add(face, {0.0f, 1.0f}, vertices);
    const FaceStyle& style = *face.shape.style;
    add_quads(vertices, [&](Facet& facet, const std::array<dvec2, 3>& on_map, const CellVertex&) {
        facet.kind = Facet::Kind::face;
        facet.label = style.label;
        facet.style = &style;
        const int blend_cells = style.blends_tiles() ? list_.settings.tile_blend_cells() : 0;
        Pattern& pattern = add_pattern(
            facet, on_map,
            style.map ? &memory_of(*style.map, blend_cells, style.brightness_is_opacity) : nullptr);
        pattern.edge = {style.edges, static_cast<int>(std::lround(top_cell * style.edge_opacity))};
        pattern.smooth = pattern.smooth && style.smooth;
    });
}

void Facets::add_tree(const DrawnTree& tree) {
    std::vector<CellVertex> vertices;
    quads_.add(tree, {0.0f, 1.0f}, vertices);
    add_quads(vertices, [&](Facet& facet, const std::array<dvec2, 3>& on_map, const CellVertex& first) {
        add_pattern(facet, on_map,
                    &memory_of(list_.world->plan().flora.map(static_cast<int>(first.map_point.z))));
    });
}

}  // namespace eyepoint::cell
