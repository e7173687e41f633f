// A scene's [[geodata]], [[feature]] and [water], and what `site_detail` adds where they are silent.
#pragma once

#include "io/maps/map_file.h"
#include "io/scene/palette.h"
#include "io/scene/scene_file.h"

namespace eyepoint {

// Its steps are called in this order, between the other parts of the scene reader.
class PlaceReader {
public:
    // Reads the maps. Where the scene gives no origin, the middle of the first becomes it.
    PlaceReader(const Section& root, const Opening& opening, SiteDetail asked, ElevationRequest& site);

    [[nodiscard]] bool adds_detail() const { return detail_; }
    // A scene that uses none of this keeps the ground that one elevation file has always given.
    [[nodiscard]] bool wants_mosaic() const { return detail_ || !maps_.empty() || root_.has("water"); }
    [[nodiscard]] bool has_maps() const { return !maps_.empty(); }

    // After the terrain, which it levels. `flats` may be null.
    void lay_out(std::shared_ptr<const FlatWaters> flats, WorldPlan& plan, Scene& scene);
    // After the scene's own woods, ground and clouds, which come first.
    void add_cover(const Palette& palette, const Scene& scene, WorldPlan& plan) const;

private:
    void project_maps(const Scene& scene, MapFeatures& features);

    const Section& root_;
    std::vector<MapFile> maps_;
    bool detail_;
};

}  // namespace eyepoint
