#include "render/diagnostics/diagnostic_mesh.h"

#include "render/passes/terrain_depth_pass.h"
#include "scene/drawing/cell_quads.h"
#include "scene/frame/quadric_facts.h"

namespace eyepoint {
namespace {

enum class Primitive : std::size_t { terrain, solid, textured_face, quadric };
constexpr std::array<LegendEntry, 4> primitive_legend{
    {{"Terrain", {0.95f, 0.8f, 0.45f}},
     {"Solids", {0.45f, 0.85f, 1.0f}},
     {"Trees and textured faces", {0.5f, 1.0f, 0.5f}},
     {"Outlines filled for quadrics", {1.0f, 0.55f, 0.9f}}}};

enum class DetailShade : std::size_t { finest, middle, coarsest, first_ground };
constexpr std::array<LegendEntry, 7> detail_legend{
    {{"Full model", {1.0f, 0.25f, 0.2f}},
     {"Tree of six fins", {1.0f, 0.85f, 0.2f}},
     {"One billboard, or a coarse model", {0.25f, 0.55f, 1.0f}},
     {"Terrain level 0, 4, 8…", {0.9f, 0.9f, 0.9f}},
     {"Terrain level 1, 5, 9…", {0.35f, 0.85f, 0.45f}},
     {"Terrain level 2, 6, 10…", {0.75f, 0.5f, 0.95f}},
     {"Terrain level 3, 7, 11…", {0.25f, 0.8f, 0.8f}}}};

constexpr std::array<LegendEntry, 3> region_legend{{{"Border of a region", {1.0f, 1.0f, 1.0f}},
                                                    {"Corner: nine stored numbers", {1.0f, 0.3f, 0.25f}},
                                                    {"Border of a larger region", {1.0f, 0.75f, 0.2f}}}};

constexpr std::array<LegendEntry, 7> overdraw_legend{{{"No surface", {0.0f, 0.0f, 0.0f}},
                                                      {"1 surface", {0.1f, 0.15f, 0.5f}},
                                                      {"2 surfaces", {0.1f, 0.55f, 0.75f}},
                                                      {"4", {0.25f, 0.75f, 0.3f}},
                                                      {"8", {0.95f, 0.85f, 0.2f}},
                                                      {"16", {0.95f, 0.3f, 0.15f}},
                                                      {"32 or more", {1.0f, 1.0f, 1.0f}}}};

class MeshGatherer {
public:
    explicit MeshGatherer(const DrawList& list) : list_{list} {}

    void add(const ShownMesh& shown) {
        const std::vector<vec3> corners_m = terrain_vertices_m(shown, list_);
        const auto shade =
            static_cast<DetailShade>(static_cast<int>(DetailShade::first_ground) + shown.tile->key.level % 4);
        const vec3 colour = colour_of(Primitive::terrain, shade);
        for_each_shown_block(shown, [&](auto indices) {
            for (const std::uint16_t index : indices)
                vertices.push_back({corners_m[index], colour, on_surface});
        });
    }

    void add(const DrawnSolid& solid) {
        const Mesh& mesh = solid.mesh();
        if (!solid.in_view || solid.model().strands) return;
        const vec3 colour =
            colour_of(Primitive::solid, solid.coarse ? DetailShade::coarsest : DetailShade::finest);
        for (const std::uint32_t index : mesh.indices)
            vertices.push_back(
                {solid.position_m + solid.rotation * (solid.scale * mesh.vertices[index].position_m), colour,
                 on_surface});
    }

    void add(const DrawnTree& tree) {
        add_quads(tree, tree.detail > 1.5f   ? DetailShade::finest
                        : tree.detail > 0.5f ? DetailShade::middle
                                             : DetailShade::coarsest);
    }

    void add(const DrawnFace& face) { add_quads(face, DetailShade::finest); }

    void add(const DrawnQuadric& drawn) {
        if (view_ == DiagnosticView::detail) return;  // it has one level
        const QuadricOutline outline = QuadricOutline::of(drawn, QuadricFrame::of(drawn, list_), list_);
        const Field field = list_.view.field();
        const auto corner = [&](std::size_t i) {
            const dvec2 at = field.middle() + field.half() * dvec2{outline.corners[i]};
            return DiagnosticVertex{
                list_.view.eye.rotation * dvec3{at.x, 1.0, at.y} * std::max(double{outline.front_m}, 1.0),
                colour_of(Primitive::quadric, DetailShade::finest), on_surface};
        };
        for (std::size_t i = 2; i < outline.count; ++i)
            vertices.insert(vertices.end(), {corner(0), corner(i - 1), corner(i)});
    }

    std::vector<DiagnosticVertex> vertices;

private:
    static constexpr float on_surface = 0.004f;

    [[nodiscard]] vec3 colour_of(Primitive primitive, DetailShade shade) const {
        return view_ == DiagnosticView::detail
                   ? detail_legend.at(static_cast<std::size_t>(shade)).colour
                   : primitive_legend.at(static_cast<std::size_t>(primitive)).colour;
    }

    void add_quads(const auto& thing, DetailShade shade) {
        quads_.clear();
        builder_.add(thing, {0.0f, 1.0f}, quads_);
        const vec3 colour = colour_of(Primitive::textured_face, shade);
        // Both sides show, so each is given twice, and one of the two faces the eye.
        for (std::size_t first = 0; first < quads_.size(); first += 4)
            for (const std::size_t corner : {0U, 1U, 2U, 0U, 2U, 3U, 2U, 1U, 0U, 3U, 2U, 0U})
                vertices.push_back({quads_[first + corner].position_m, colour, 0.25f * on_surface});
    }

    const DrawList& list_;
    DiagnosticView view_ = list_.options().diagnostic_view;
    QuadBuilder builder_{list_};
    std::vector<CellVertex> quads_;
};

}  // namespace

std::span<const LegendEntry> legend_of(DiagnosticView view) {
    switch (view) {
        case DiagnosticView::wireframe: return primitive_legend;
        case DiagnosticView::regions: return region_legend;
        case DiagnosticView::overdraw: return overdraw_legend;
        case DiagnosticView::detail: return detail_legend;
        default: return {};
    }
}

std::vector<DiagnosticVertex> diagnostic_mesh(const DrawList& list) {
    MeshGatherer gatherer{list};
    const auto add_all = [&](const auto& things) {
        for (const auto& thing : things) gatherer.add(thing);
    };
    add_all(list.ground.meshes);
    if (list.options().diagnostic_view == DiagnosticView::regions) return std::move(gatherer.vertices);
    add_all(list.vehicle);
    add_all(list.objects.solids);
    add_all(list.objects.trees);
    add_all(list.objects.faces);
    add_all(list.objects.quadrics);
    return std::move(gatherer.vertices);
}

}  // namespace eyepoint
