// Chooses the tiles that a view needs, and keeps them with their paint from frame to frame.
#pragma once

#include <bitset>

#include "core/pager.h"
#include "core/view.h"
#include "scene/ground/horizon.h"
#include "scene/ground/tile_paint.h"
#include "scene/world/world.h"

namespace eyepoint {

struct PaintedTile {
    PageKey key;
    TileImage texels;  // its paint
    TileImage cover;
    std::shared_ptr<const Tile> tile;  // its own, or an ancestor's that stands in; may be null
};

struct ShownMesh {
    std::shared_ptr<const Tile> tile;
    std::bitset<square(mesh_blocks)> blocks;
    // A level takes over in the shape of the coarser one, and grows into its own as the eye comes nearer.
    float coarseness = 0.0f;

    // From the tile's south-west post.
    [[nodiscard]] vec3 vertex_m(std::size_t index) const {
        return tile->mesh.vertices_m[index] + vec3{0.0f, 0.0f, coarseness * tile->mesh.to_coarser_m[index]};
    }
};

struct GroundList {
    TileGrid grid;
    // Each level is painted within reach_texels() of the eye, which fits in a square of this many tiles a
    // side.
    int window_tiles = 8;
    int painted_levels = 1;  // the coarser ones would lie deep in the haze
    double zoom = 1.0;       // a narrow view takes in so little that each level can reach this much farther
    std::vector<ShownMesh> meshes;  // from near to far
    std::vector<PaintedTile> paint;
    Horizon horizon;
    bool from_orbit = false;  // some of it is so far below the eye that it is moved onto the true sphere

    [[nodiscard]] double reach_texels() const {
        return zoom * ((window_tiles - 1) * tile_texels / 2.0 - 8.0);
    }
    // Among the squares of all the windows, which wrap around as the eye moves.
    [[nodiscard]] std::size_t slot_of(PageKey key) const {
        const ivec2 slot = key.cell & (window_tiles - 1);
        return static_cast<std::size_t>((key.level * window_tiles + slot.y) * window_tiles + slot.x);
    }
};

struct GroundOptions {
    PaintOptions paint;
    int window_tiles = 8;

    bool operator==(const GroundOptions&) const = default;
};

struct GroundRequest {
    View view;
    SharedNode still;  // the live objects that cast shadows
    bool cull_hidden = true;
    // With this, whatever is far off and not yet made is wished for, and its coarser parent stands in for it.
    // The wishes must not outlive the ground.
    PageRequests* wishes = nullptr;
    bool blend_levels = true;
    double visibility_m = infinity;
    double scale = 1.0;  // of the picture; a smaller one needs each level less far out
};

// How much finer than usual a view wants its ground: a power of two.
[[nodiscard]] double zoom_of(const View& view);

// Toward the horizon, such a view sees a long strip of each level, which needs a wider window.
[[nodiscard]] inline bool is_narrow(const View& view) { return zoom_of(view) >= 4.0; }
inline constexpr int narrow_window_tiles = 16;

// The world must outlive it. Any thread may use it.
class Ground {
public:
    // It takes over what it can from `earlier`, which must be of the same world.
    Ground(const World& world, const GroundOptions& options, const Ground* earlier = nullptr);

    [[nodiscard]] const GroundOptions& options() const { return options_; }
    [[nodiscard]] GroundList select(const GroundRequest& request) const;
    // Fills in the paint of tiles that have only their keys, whether or not they are in view.
    void paint(std::span<PaintedTile> tiles, const GroundRequest& request) const;
    // Forgets the tiles that have not been used since the last call, and that no turn here would bring back.
    void forget_left_behind(Place eye) const;

    // The share of the sun that the terrain leaves to a point on the ground. `texel_m` says how finely to
    // look; in a hurry it looks no more finely than the tiles that are ready.
    class SunFinder {
    public:
        SunFinder(const Ground& ground, bool hurried) : ground_{ground}, hurried_{hurried} {}
        [[nodiscard]] float sunlit(Place place, double texel_m);
        // How far the sun's middle stands above the skyline there.
        [[nodiscard]] double clearance_deg(Place place, double texel_m);

    private:
        const Ground& ground_;
        bool hurried_;
        std::unordered_map<PageKey, std::shared_ptr<const Tile>, PageKey::Hash> seen_;
    };

private:
    // A square of the grid, with its tile or else the nearest ancestor's.
    struct Square {
        PageKey key;
        std::shared_ptr<const Tile> tile;
        bool meshed = true;  // false once an ancestor's mesh covers it
        float coarseness = 0.0f;
    };
    struct Descent {
        std::vector<Square> leaves;  // from near to far
        std::vector<Square> to_paint;
    };
    void fetch(std::span<Square> squares, const GroundRequest& request) const;
    // Nothing, if some level's paint would not fit its window.
    [[nodiscard]] std::optional<Descent> descend(const GroundRequest& request, double reach_texels) const;

    const World& world_;
    GroundOptions options_;
    TilePyramid tiles_;
    TilePaint paint_;
};

}  // namespace eyepoint
