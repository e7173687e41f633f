// A map's features, indexed for the ground's paint, the woods, labels and the moving map.
#pragma once

#include "core/label.h"
#include "scene/places/waters.h"

namespace eyepoint {

// What a map says of the trees at a post.
struct Growth {
    float known = 0.0f;  // how far it overrules the woods that would grow by themselves
    float wooded = 0.0f;
    float leaves_known = 0.0f;
    float conifers = 0.0f;
    float lone_trees = 0.0f;  // the share of plots that have one, outside woods
    float shrubs = 0.0f;
};

struct GeographyPlan {
    MapFeatures map;
    WaterPlan water;
    bool southern = false;  // dry grass, shutters and low roofs
    Triangulator triangulate;
};

class Geography {
public:
    // `bare` is the terrain before the waters level it.
    Geography(GeographyPlan plan, const Terrain& bare);

    [[nodiscard]] const GeographyPlan& plan() const { return plan_; }
    [[nodiscard]] const MapFeatures& map() const { return plan_.map; }
    [[nodiscard]] const std::shared_ptr<const Waters>& waters() const { return waters_; }
    // Its lines are the map's ways, in order.
    [[nodiscard]] const Outline& ways() const { return ways_; }
    [[nodiscard]] const Outline& wires() const { return wires_; }
    [[nodiscard]] double widest_way_m() const { return widest_way_m_; }

    // If not, there is no need to ask about that area.
    [[nodiscard]] bool bears_on(const Area& area) const { return overlap(area, reach_); }

    // The largest first, since the smaller lie within them.
    [[nodiscard]] std::vector<const LandArea*> land_in(const Area& area) const;
    // Indices among the map's buildings, in order.
    [[nodiscard]] std::vector<std::size_t> buildings_in(const Area& area) const;
    // The map's single trees.
    [[nodiscard]] Line trees_in(const Area& area) const;
    // The share of the ground round a place that is under roofs.
    [[nodiscard]] float built_share(Place place) const { return built_.at(place); }
    [[nodiscard]] bool may_be_built_in(const Area& area) const { return built_.reaches(area); }

    // If not, all of its growth there is 0.
    [[nodiscard]] bool governs_growth_in(const Area& area) const {
        return plan_.southern || built_.reaches(area) || surveyed_.reaches(area) || !land_in(area).empty();
    }
    [[nodiscard]] Image<Growth> growth_over(const HeightPatch& patch) const;
    // Whether a crown so wide would stand clear of ways, water, buildings and wires.
    [[nodiscard]] bool has_room_for_tree(Place place, double crown_radius_m) const;
    [[nodiscard]] bool is_under_water(Place place) const {
        return waters_->shore_at(place).distance_m() < 0.0;
    }
    [[nodiscard]] bool is_under_roof(Place place) const;
    // Water, road or terrain.
    [[nodiscard]] Label label_at(Place place) const;

private:
    // Sums over square cells, blurred. It is 0 outside them.
    struct Density {
        Place origin{0.0};
        double cell_m = 1.0;
        Image<float> values{ivec2{1}};

        [[nodiscard]] static Density of(std::span<const dvec3> places_and_amounts, double least_cell_m);
        // If not, it is 0 all over the area.
        [[nodiscard]] bool reaches(const Area& area) const;
        [[nodiscard]] float at(Place place) const {
            return values.smooth(vec2{glm::clamp((place - origin) / cell_m, -1.0, 1e5)});
        }
    };

    GeographyPlan plan_;
    std::shared_ptr<const Waters> waters_;
    Outline ways_;
    double widest_way_m_ = 0.0;
    Outline wires_;
    AreaTree land_tree_;
    AreaTree building_tree_;
    AreaTree single_trees_;
    Area reach_;
    Density built_;
    Density surveyed_;  // where the map has so much that it would show any wood
};

// A short one is painted on the ground too, so that its road has no gap from afar.
[[nodiscard]] bool lies_on_ground(const Way& way);

}  // namespace eyepoint
