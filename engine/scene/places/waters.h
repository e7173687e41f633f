// Sea, lakes and rivers. They level the terrain, so that its surface is theirs, and ease it to their banks.
#pragma once

#include "scene/places/flat_waters.h"
#include "scene/places/map_features.h"
#include "terrain/terrain.h"

namespace eyepoint {

// Where two overlap, the later gives the level.
enum class WaterKind { river, lake, sea };

struct WaterPlan {
    std::optional<double> sea_level_m;        // all lower ground is flooded
    std::shared_ptr<const FlatWaters> flats;  // may be null
    bool flat_lakes = false;                  // or else only the sea is taken from those
};

// What the waters near a place make of it.
class Shore {
public:
    // To the nearest water's edge, and negative within it. It is infinite where that is far off.
    [[nodiscard]] double distance_m() const { return distance_m_; }
    [[nodiscard]] WaterKind kind() const { return kind_; }
    [[nodiscard]] double levelled_m(double ground_m) const {
        return ground_m + (weighted_m_ - weight_ * ground_m) / (1.0 + weight_);
    }
    void add(WaterKind kind, double distance_m, double level_m, double bank_m);

private:
    double distance_m_ = infinity;
    WaterKind kind_ = WaterKind::lake;
    double weight_ = 0.0;
    double weighted_m_ = 0.0;
};

class Waters final : public Levelling {
public:
    // `bare` is the terrain without them.
    Waters(const MapFeatures& map, WaterPlan plan, Terrain bare);

    [[nodiscard]] Shore shore_at(Place place) const;
    // At each post. Its heights are not used.
    [[nodiscard]] Image<Shore> shores_over(const HeightPatch& patch) const;

    [[nodiscard]] double levelled_m(Place place, double ground_m) const override {
        return shore_at(place, ground_m).levelled_m(ground_m);
    }
    void level(HeightPatch& patch) const override;

private:
    struct Lake {
        Polygon polygon;
        Outline shore;
        double level_m;
        double bank_m;
        bool flows;
    };
    struct Course {
        double width_m;
        std::vector<double> levels_m;  // at each of its points
    };

    void lay_rivers(std::span<const River> rivers);
    [[nodiscard]] Shore shore_at(Place place, double ground_m) const;
    [[nodiscard]] Image<Shore> shores_of(const HeightPatch& bare) const;
    [[nodiscard]] double level_of(const Outline::Hit& on_river) const;
    void add_lake(const Lake& lake, Place place, double distance_m, Shore& shore) const;
    void add_river(const Outline::Hit& hit, Shore& shore) const;
    // `inland_m` is from a coastline, if one is near.
    void add_sea_and_flats(Place place, double ground_m, std::optional<double> inland_m, Shore& shore) const;

    WaterPlan plan_;
    Terrain bare_;
    std::vector<Lake> lakes_;
    AreaTree lake_tree_;
    std::vector<Course> courses_;
    Outline rivers_;
    double river_reach_m_ = 0.0;
    Outline coasts_;
    double coast_reach_m_;
};

}  // namespace eyepoint
