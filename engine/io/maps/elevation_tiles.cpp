#include "io/maps/elevation_tiles.h"

#include "core/area_tree.h"
#include "scene/places/outline.h"

namespace eyepoint {

ElevationTile::ElevationTile(ElevationRequest request) : request_{std::move(request)} {
    facts_ = raster().facts();
}

ElevationRaster& ElevationTile::raster() {
    if (!raster_) {
        raster_ = std::make_unique<ElevationRaster>(request_);
        raster_->leave_thread();
    }
    return *raster_;
}

void ElevationTiles::add(std::unique_ptr<ElevationTile> tile) {
    area_ = area_.joined(tile->facts().area);
    post_spacing_m_ = std::min(post_spacing_m_, tile->facts().post_spacing_m);
    tiles_.push_back(std::move(tile));
}

ElevationTile& ElevationTiles::nearest_to_origin() const {
    return **std::ranges::min_element(
        tiles_, {}, [](const auto& tile) { return tile->facts().area.distance_m(Place{0.0}); });
}

void ElevationTiles::measure(HeightPatch& patch) {
    const std::scoped_lock lock{mutex_};
    const GdalSession session;
    const GdalLocalOnly local_only;
    std::ranges::fill(patch.heights_m.values(), std::nan(""));
    for (const std::unique_ptr<ElevationTile>& tile : tiles_) {
        const auto [first, last] = posts_within(patch, tile->facts().area.grown(patch.spacing_m));
        if (first.x > last.x || first.y > last.y) continue;
        std::erase(open_, tile.get());
        open_.push_back(tile.get());
        if (open_.size() > most_open) {
            open_.front()->close();
            open_.erase(open_.begin());
        }
        ElevationRaster& raster = tile->raster();
        const double scale = std::min(tile->facts().post_spacing_m / patch.spacing_m, 1.0);
        // Only a patch that takes in much of a large file is quicker through an overview of it all.
        const double posts_read = (last.x - first.x + 1.0) * (last.y - first.y + 1.0) / square(scale);
        const GdalRaster overview =
            scale < 0.4 && posts_read > 2e7 ? raster.overview(patch.spacing_m, {}) : GdalRaster{};
        HeightPatch part{patch.place(first.x, first.y), patch.spacing_m, Image<double>{last - first + 1}};
        // A wider kernel is one-sided at a tile's edge, and would leave a band along the seam.
        raster.warp_into(part, overview ? overview : raster.file(), overview || scale > 0.33 ? 1.0 : scale);
        for (int y = first.y; y <= last.y; ++y)
            for (int x = first.x; x <= last.x; ++x)
                if (const double height_m = part.heights_m(x - first.x, y - first.y); !std::isnan(height_m))
                    patch.heights_m(x, y) = height_m;
    }
}

}  // namespace eyepoint
