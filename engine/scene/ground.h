// Chooses the tiles that a view needs, and keeps them with their paint from frame to frame.
#pragma once

#include <bitset>

#include "scene/ground_painter.h"
#include "scene/horizon.h"
#include "scene/view.h"

namespace eyepoint {

struct PaintedTile {
    PageKey key;
    std::shared_ptr<const Image<Rgba8>> texels;
};

struct ShownMesh {
    std::shared_ptr<const Tile> tile;
    std::bitset<square(mesh_blocks)> blocks;
};

struct GroundList {
    TileGrid grid;
    // Each level is painted within reach_texels() of the eye, which fits in a square of this many tiles a
    // side.
    int window_tiles = 8;
    double zoom = 1.0;  // a narrow view takes in so little that each level can reach this much farther
    std::vector<ShownMesh> meshes;  // from near to far
    std::vector<PaintedTile> paint;
    Horizon horizon;

    [[nodiscard]] double reach_texels() const {
        return zoom * ((window_tiles - 1) * tile_texels / 2.0 - 8.0);
    }
};

struct GroundOptions {
    PaintOptions paint;
    int window_tiles = 8;

    bool operator==(const GroundOptions&) const = default;
};

// The world must outlive it. Any thread may use it.
class Ground {
public:
    Ground(const World& world, const GroundOptions& options);

    [[nodiscard]] const GroundOptions& options() const { return options_; }
    [[nodiscard]] GroundList select(const View& view, bool cull_hidden) const;

    // The share of the sun that the terrain leaves to a point on the ground. `texel_m` says how finely to
    // look.
    class SunFinder {
    public:
        explicit SunFinder(const Ground& ground) : ground_{ground} {}
        [[nodiscard]] float sunlit(Place place, double texel_m);

    private:
        const Ground& ground_;
        std::shared_ptr<const Tile> last_;  // neighbouring objects share a tile
    };

private:
    struct Descent {
        std::vector<std::shared_ptr<const Tile>> leaves;  // from near to far
        std::vector<std::shared_ptr<const Tile>> to_paint;
    };
    // Nothing, if some level's paint would not fit its window.
    [[nodiscard]] std::optional<Descent> descend(const View& view, double reach_texels) const;

    const World& world_;
    GroundOptions options_;
    TilePyramid tiles_;
    mutable PageCache<Image<Rgba8>> paint_;
};

}  // namespace eyepoint
