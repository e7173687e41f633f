#include "scene/places/waters.h"

#include <map>

namespace eyepoint {
namespace {

constexpr double widest_bank_m = 30.0;

// An elevation file rises into the trees round a lake, so the lower part of its shore is the truer.
double level_round(const Polygon& lake, const Terrain& bare) {
    const Line& ring = lake.rings().front();
    std::vector<double> heights_m;
    for (std::size_t i = 0; i < ring.size(); i += 1 + ring.size() / 40)
        heights_m.push_back(bare.height_m(ring[i]));
    const auto low = heights_m.begin() + std::ssize(heights_m) / 5;
    std::ranges::nth_element(heights_m, low);
    return *low;
}

}  // namespace

// The ground is a weighted mean, in which a level counts without bound as its water is neared.
void Shore::add(WaterKind kind, double distance_m, double level_m, double bank_m) {
    if (distance_m < distance_m_) {
        distance_m_ = distance_m;
        kind_ = kind;
    }
    constexpr std::array least_shares{1e-7, 1e-12, 1e-17};
    constexpr double lip_m = 0.5;  // so that water stands below its banks
    const double ground_share = ease(0.0, bank_m, distance_m);
    const double weight =
        (1.0 - ground_share) / (ground_share + least_shares.at(static_cast<std::size_t>(kind)));
    weight_ += weight;
    weighted_m_ += weight * (level_m + lip_m * ease(0.0, 4.0, distance_m));
}

Waters::Waters(const MapFeatures& map, WaterPlan plan, Terrain bare)
    : plan_{std::move(plan)},
      bare_{std::move(bare)},
      coasts_{map.coasts},
      // Farther off, the elevation file tells sea from land, if it can.
      coast_reach_m_{plan_.sea_level_m || (plan_.flats && plan_.flats->has_level(0.0)) ? 500.0 : 20'000.0} {
    std::vector<AreaTree::Item> items;
    for (const WaterArea& water : map.water) {
        const double bank_m = std::clamp(0.5 * std::sqrt(water.polygon.area_m2()), 4.0, widest_bank_m);
        items.push_back({water.polygon.bounds().grown(bank_m), lakes_.size()});
        lakes_.push_back(
            {water.polygon, Outline{water.polygon}, level_round(water.polygon, bare_), bank_m, water.flows});
    }
    lake_tree_ = AreaTree{std::move(items)};
    lay_rivers(map.rivers);
}

// A river never rises, so it cuts through whatever the ground puts in its way.
void Waters::lay_rivers(std::span<const River> rivers) {
    std::vector<Line> lines;
    std::multimap<std::pair<double, double>, std::size_t> by_source;
    std::vector<std::size_t> unsettled;
    for (const River& river : rivers) {
        Line& line = lines.emplace_back(subdivided(river.line, 30.0));
        constexpr double drawn_upstream_m = 10.0;
        if (bare_.height_m(line.back()) > bare_.height_m(line.front()) + drawn_upstream_m)
            std::ranges::reverse(line);
        by_source.emplace(std::pair{line.front().x, line.front().y}, courses_.size());
        unsettled.push_back(courses_.size());
        Course& course = courses_.emplace_back(Course{river.width_m});
        for (const Place point : line) course.levels_m.push_back(bare_.height_m(point) - 0.5);
        river_reach_m_ = std::max(river_reach_m_, 0.5 * river.width_m + widest_bank_m);
    }
    while (!unsettled.empty()) {
        const std::size_t index = unsettled.back();
        unsettled.pop_back();
        std::vector<double>& levels_m = courses_[index].levels_m;
        for (std::size_t i = 1; i < levels_m.size(); ++i)
            levels_m[i] = std::min(levels_m[i], levels_m[i - 1]);
        for (auto [next, end] = by_source.equal_range({lines[index].back().x, lines[index].back().y});
             next != end; ++next)
            if (double& source_m = courses_[next->second].levels_m.front(); source_m > levels_m.back()) {
                source_m = levels_m.back();
                unsettled.push_back(next->second);
            }
    }
    rivers_ = Outline{lines};
}

double Waters::level_of(const Outline::Hit& on_river) const {
    const std::vector<double>& levels_m = courses_[on_river.edge->line].levels_m;
    return glm::mix(levels_m[on_river.edge->point], levels_m[on_river.edge->point + 1], on_river.share);
}

void Waters::add_lake(const Lake& lake, Place place, double distance_m, Shore& shore) const {
    constexpr double widest_river_m = 2000.0;
    const std::optional<Outline::Hit> river =
        lake.flows ? rivers_.nearest(place, 0.5 * widest_river_m) : std::nullopt;
    shore.add(lake.flows ? WaterKind::river : WaterKind::lake, distance_m,
              river ? level_of(*river) : lake.level_m, lake.bank_m);
}

void Waters::add_river(const Outline::Hit& hit, Shore& shore) const {
    shore.add(WaterKind::river, hit.distance_m - 0.5 * courses_[hit.edge->line].width_m, level_of(hit),
              widest_bank_m);
}

void Waters::add_sea_and_flats(Place place, double ground_m, std::optional<double> inland_m,
                               Shore& shore) const {
    const double sea_level_m = plan_.sea_level_m.value_or(0.0);
    if (inland_m) shore.add(WaterKind::sea, *inland_m, sea_level_m, widest_bank_m);
    if (const auto flat = plan_.flats ? plan_.flats->at(place) : std::nullopt) {
        const bool is_sea = std::abs(flat->level_m - sea_level_m) < 1.0;
        if (is_sea ? !inland_m : plan_.flat_lakes && flat->level_m > plan_.sea_level_m.value_or(-infinity))
            shore.add(is_sea ? WaterKind::sea : WaterKind::lake, flat->shore_m,
                      is_sea ? sea_level_m : flat->level_m, plan_.flats->spacing_m());
    }
    constexpr double beach_slope = 0.06;
    if (plan_.sea_level_m && !inland_m)
        shore.add(WaterKind::sea, (ground_m - sea_level_m - 0.01) / beach_slope, sea_level_m, 0.01);
}

Shore Waters::shore_at(Place place) const {
    return shore_at(place, plan_.sea_level_m ? bare_.height_m(place) : 0.0);
}

Shore Waters::shore_at(Place place, double ground_m) const {
    Shore shore;
    lake_tree_.for_each_touching({place, place}, [&](std::size_t index) {
        const Lake& lake = lakes_[index];
        // Its own edges say which side this is on, far sooner than a count of them all would.
        const Area& bounds = lake.polygon.bounds();
        if (const auto hit = lake.shore.nearest(place, glm::distance(bounds.low, bounds.high) + lake.bank_m))
            add_lake(lake, place, -hit->left_m().value_or(0.0), shore);
    });
    if (const auto hit = rivers_.nearest(place, river_reach_m_)) add_river(*hit, shore);
    const auto coast = coasts_.nearest(place, coast_reach_m_);
    add_sea_and_flats(place, ground_m, coast ? coast->left_m() : std::nullopt, shore);
    return shore;
}

Image<Shore> Waters::shores_over(const HeightPatch& patch) const {
    return shores_of(plan_.sea_level_m ? bare_.patch(patch.origin, patch.spacing_m, patch.heights_m.size())
                                       : patch);
}

Image<Shore> Waters::shores_of(const HeightPatch& bare) const {
    const ivec2 size = bare.heights_m.size();
    Image<Shore> shores{size};
    lake_tree_.for_each_touching(bare.area().grown(bare.spacing_m), [&](std::size_t index) {
        const Lake& lake = lakes_[index];
        if (lake.polygon.area_m2() < square(bare.spacing_m)) return;
        Image<std::uint8_t> by_shore{size};
        lake.shore.for_each_post(
            bare, std::max(widest_bank_m, bare.spacing_m), [&](int x, int y, const Outline::Hit& hit) {
                by_shore(x, y) = 1;
                add_lake(lake, bare.place(x, y), -hit.left_m().value_or(0.0), shores(x, y));
            });
        lake.polygon.for_each_covered(bare, [&](int x, int y, float share) {
            if (by_shore(x, y) == 0 && share > 0.5f)
                add_lake(lake, bare.place(x, y), -infinity, shores(x, y));
        });
    });
    if (bare.spacing_m < 2.0 * river_reach_m_)
        rivers_.for_each_post(bare, river_reach_m_,
                              [&](int x, int y, const Outline::Hit& hit) { add_river(hit, shores(x, y)); });
    if (coasts_.empty() && !plan_.flats && !plan_.sea_level_m) return shores;
    Image<std::optional<double>> inland_m{size};
    coasts_.for_each_post(bare, coast_reach_m_,
                          [&](int x, int y, const Outline::Hit& hit) { inland_m(x, y) = hit.left_m(); });
    for_each_post_in(bare, bare.area().grown(bare.spacing_m), [&](int x, int y) {
        add_sea_and_flats(bare.place(x, y), bare.heights_m(x, y), inland_m(x, y), shores(x, y));
    });
    return shores;
}

void Waters::level(HeightPatch& patch) const {
    const Area area = patch.area().grown(std::max(river_reach_m_, patch.spacing_m));
    bool any = !coasts_.empty() || plan_.flats || plan_.sea_level_m;
    lake_tree_.for_each_touching(area, [&](std::size_t) { any = true; });
    rivers_.for_each_edge(area, [&](const Outline::Edge&) { any = true; });
    if (!any) return;
    const Image<Shore> shores = shores_of(patch);
    for (std::size_t i = 0; double& height_m : patch.heights_m.values())
        height_m = shores.values()[i++].levelled_m(height_m);
}

}  // namespace eyepoint
