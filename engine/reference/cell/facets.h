// The host's work: the terrain, solids, faces and trees of a DrawList, as triangles with their coefficients.
#pragma once

#include <deque>
#include <map>

#include "reference/cell/span.h"
#include "reference/cell/translucency_multiplier.h"
#include "scene/drawing/cell_quads.h"

namespace eyepoint::cell {

struct Facet {
    enum class Kind : std::uint8_t { terrain, solid, face, tree };

    ScreenTriangle triangle;
    Kind kind;
    Label label;
    int opacity = opaque;
    glm::mat3 corners_m{0.0f};
    glm::mat3 colours{0.0f};  // the light on a textured one, or a solid's albedo
    glm::mat3 normals{0.0f};  // of a solid, as are these two
    float shine = 0.0f;
    float sunlit = 1.0f;
    const FaceStyle* style = nullptr;
    std::vector<Pattern> patterns;  // the ground has two
    std::size_t first_point =
        0;  // takes the mask's first byte; it differs from face to face, so faint ones add up
};

class Facets {
public:
    explicit Facets(const DrawList& list);

    // Those that are sure to be opaque come first, so that what they hide need not be textured.
    std::deque<Facet> all;

private:
    void add_terrain();
    void add_solid(const DrawnSolid& solid);
    template <class Finish>
    void add_quads(std::span<const CellVertex> vertices, const Finish& finish);
    void add_face(const DrawnFace& face);
    void add_tree(const DrawnTree& tree);
    // Null if it cannot be seen.
    Facet* add(const glm::mat3& corners_m, Facet::Kind kind, Label label);
    Pattern& add_pattern(Facet& facet, const std::array<dvec2, 3>& on_map, const CellMemory* memory) const;
    [[nodiscard]] const CellMemory& memory_of(const CellMap& map, int blend_cells = 0,
                                              bool brightness_is_opacity = false);

    const DrawList& list_;
    QuadBuilder quads_;
    std::map<std::tuple<const CellMap*, int, bool>, CellMemory> memories_;
};

}  // namespace eyepoint::cell
