#include "scene/places/geography.h"

namespace eyepoint {
namespace {

template <class Feature, class Part>
std::vector<Part> parts_of(const std::vector<Feature>& features, Part Feature::*part) {
    std::vector<Part> parts;
    parts.reserve(features.size());
    for (const Feature& feature : features) parts.push_back(feature.*part);
    return parts;
}

template <class Feature>
AreaTree tree_of(const std::vector<Feature>& features, Polygon Feature::*polygon) {
    std::vector<AreaTree::Item> items;
    items.reserve(features.size());
    for (const Feature& feature : features) items.push_back({(feature.*polygon).bounds(), items.size()});
    return AreaTree{std::move(items)};
}

Growth growth_of(const LandArea& land) {
    switch (land.use) {
        case LandUse::wood: return {1.0f, 1.0f, land.conifers ? 1.0f : 0.0f, land.conifers.value_or(0.0f)};
        case LandUse::park: return {.known = 1.0f, .lone_trees = 0.3f, .shrubs = 0.12f};
        case LandUse::orchard: return {.known = 1.0f, .lone_trees = 0.6f};
        case LandUse::homes: return {.known = 1.0f, .lone_trees = 0.16f, .shrubs = 0.2f};
        case LandUse::scrub: return {.known = 1.0f, .lone_trees = 0.1f, .shrubs = 0.8f};
        case LandUse::heath:
        case LandUse::marsh: return {.known = 1.0f, .shrubs = 0.1f};
        default: return {.known = 1.0f};
    }
}

Area reach_of(const GeographyPlan& plan) {
    const MapFeatures& map = plan.map;
    if (plan.water.flats || plan.water.sea_level_m || !map.coasts.empty())
        return Area::around(Place{0.0}, infinity);
    Line corners = map.trees;
    const auto add = [&](const Area& area) { corners.insert(corners.end(), {area.low, area.high}); };
    for (const LandArea& land : map.land) add(land.polygon.bounds());
    for (const WaterArea& water : map.water) add(water.polygon.bounds());
    for (const Building& building : map.buildings) add(building.footprint.bounds());
    for (const Way& way : map.ways) add(area_round(way.line));
    for (const River& river : map.rivers) add(area_round(river.line));
    for (const PowerLine& line : map.power_lines) add(area_round(line.supports));
    return area_round(corners).grown(map.land.empty() ? 300.0 : 2000.0);
}

}  // namespace

bool lies_on_ground(const Way& way) {
    return !way.bridge || glm::distance(way.line.front(), way.line.back()) < 25.0;
}

Geography::Density Geography::Density::of(std::span<const dvec3> places_and_amounts, double least_cell_m) {
    if (places_and_amounts.empty()) return {};
    const Area bounds = area_round(Line{places_and_amounts.begin(), places_and_amounts.end()});
    const dvec2 extent_m = bounds.high - bounds.low;
    constexpr double most_cells = 2000.0;
    constexpr int margin = 4;
    const double cell_m = std::max(least_cell_m, std::max(extent_m.x, extent_m.y) / most_cells);
    Density density{bounds.low - margin * cell_m, cell_m,
                    Image<float>{ivec2{extent_m / cell_m} + 2 * margin + 2}};
    for (const dvec3& each : places_and_amounts) {
        const ivec2 cell{glm::round((Place{each} - density.origin) / cell_m)};
        density.values(cell.x, cell.y) += static_cast<float>(each.z / square(cell_m));
    }
    for (const ivec2 way : {ivec2{1, 0}, {0, 1}, {1, 0}, {0, 1}})
        density.values = Image<float>::from(density.values.size(), [&, &old = density.values](int x, int y) {
            return 0.5f * old(x, y) +
                   0.25f * (old.clamped(x - way.x, y - way.y) + old.clamped(x + way.x, y + way.y));
        });
    return density;
}

bool Geography::Density::reaches(const Area& area) const {
    const auto cell_of = [&](Place place) {
        return ivec2{glm::clamp((place - origin) / cell_m, dvec2{0.0}, dvec2{values.size() - 1})};
    };
    const ivec2 first = cell_of(area.low - cell_m);
    const ivec2 last = cell_of(area.high + 2.0 * cell_m);
    for (int y = first.y; y <= last.y; ++y)
        if (std::any_of(&values(first.x, y), &values(last.x, y) + 1,
                        [](float value) { return value != 0.0f; }))
            return true;
    return false;
}

Geography::Geography(GeographyPlan plan, const Terrain& bare)
    : plan_{std::move(plan)},
      waters_{std::make_shared<Waters>(plan_.map, plan_.water, bare)},
      ways_{parts_of(plan_.map.ways, &Way::line)},
      wires_{parts_of(plan_.map.power_lines, &PowerLine::supports)},
      building_tree_{tree_of(plan_.map.buildings, &Building::footprint)},
      reach_{reach_of(plan_)} {
    MapFeatures& map = plan_.map;
    std::ranges::stable_sort(map.land, std::greater{},
                             [](const LandArea& land) { return land.polygon.area_m2(); });
    land_tree_ = tree_of(map.land, &LandArea::polygon);
    std::vector<AreaTree::Item> trees;
    trees.reserve(map.trees.size());
    for (const Place tree : map.trees) trees.push_back({{tree, tree}, trees.size()});
    single_trees_ = AreaTree{std::move(trees)};
    std::vector<dvec3> amounts;
    amounts.reserve(map.buildings.size());
    for (const Building& building : map.buildings)
        amounts.emplace_back(building.footprint.bounds().centre(),
                             std::min(building.footprint.area_m2(), 3000.0));
    built_ = Density::of(amounts, 35.0);

    amounts.clear();
    for (const Way& way : map.ways) {
        widest_way_m_ = std::max(widest_way_m_, way.width_m);
        // Main roads run on far outside an extract.
        for (std::size_t i = 1; i < way.line.size() && way.kind <= WayKind::street; ++i)
            amounts.emplace_back(way.line[i], glm::distance(way.line[i - 1], way.line[i]));
    }
    if (std::ranges::count(map.land, LandUse::wood, &LandArea::use) > 0)
        surveyed_ = Density::of(amounts, 400.0);
}

std::vector<const LandArea*> Geography::land_in(const Area& area) const {
    std::vector<const LandArea*> found;
    land_tree_.for_each_touching(area, [&](std::size_t index) { found.push_back(&map().land[index]); });
    std::ranges::sort(found);
    return found;
}

std::vector<std::size_t> Geography::buildings_in(const Area& area) const {
    std::vector<std::size_t> found;
    building_tree_.for_each_touching(area, [&](std::size_t index) { found.push_back(index); });
    std::ranges::sort(found);
    return found;
}

Line Geography::trees_in(const Area& area) const {
    Line found;
    single_trees_.for_each_touching(area, [&](std::size_t index) { found.push_back(map().trees[index]); });
    return found;
}

bool Geography::is_under_roof(Place place) const {
    return std::ranges::any_of(buildings_in({place, place}), [&](std::size_t index) {
        return map().buildings[index].footprint.contains(place);
    });
}

Image<Growth> Geography::growth_over(const HeightPatch& patch) const {
    const bool any_built = built_.reaches(patch.area());
    const bool any_surveyed = !plan_.southern && surveyed_.reaches(patch.area());
    Image<Growth> growths = Image<Growth>::from(patch.heights_m.size(), [&](int x, int y) {
        const float built = any_built ? built_share(patch.place(x, y)) : 0.0f;
        const float gardens = ease(0.008f, 0.05f, built) * (1.0f - 0.6f * ease(0.2f, 0.35f, built));
        // From the metres of way in a square one.
        const float surveyed = any_surveyed ? ease(0.8e-3f, 1.6e-3f, surveyed_.at(patch.place(x, y))) : 0.0f;
        // In the south, what no one has mapped is mostly wood and scrub, right up to the gardens.
        if (plan_.southern)
            return Growth{
                .known = ease(0.01f, 0.05f, built), .lone_trees = 0.3f * gardens + 0.06f, .shrubs = 0.3f};
        return Growth{.known = std::max(surveyed, ease(0.002f, 0.02f, built)),
                      .lone_trees = 0.16f * gardens + 0.0008f * surveyed,
                      .shrubs = 0.15f * gardens};
    });
    for (const LandArea* land : land_in(patch.area().grown(patch.spacing_m))) {
        const Growth own = growth_of(*land);
        land->polygon.for_each_covered(patch, [&](int x, int y, float share) {
            for (float Growth::*part : {&Growth::known, &Growth::wooded, &Growth::leaves_known,
                                        &Growth::conifers, &Growth::lone_trees, &Growth::shrubs})
                growths(x, y).*part = glm::mix(growths(x, y).*part, own.*part, share);
        });
    }
    return growths;
}

bool Geography::has_room_for_tree(Place place, double crown_radius_m) const {
    bool room = true;
    ways_.for_each_edge(
        Area::around(place, 0.5 * widest_way_m_ + crown_radius_m + 1.0), [&](const Outline::Edge& edge) {
            const Way& way = map().ways[edge.line];
            const double verge_m =
                way.kind <= WayKind::track ? 0.8 : crown_radius_m + 1.0;  // a track may run under crowns
            room = room && Outline::Hit::on(edge, place).distance_m > 0.5 * way.width_m + verge_m;
        });
    building_tree_.for_each_touching(Area::around(place, crown_radius_m + 0.5), [&](std::size_t index) {
        room = room && map().buildings[index].footprint.distance_m(place) > 0.8 * crown_radius_m + 0.5;
    });
    constexpr double under_pylons_m = 11.0;
    if (const auto wire = room ? wires_.nearest(place, under_pylons_m + crown_radius_m) : std::nullopt;
        wire && crown_radius_m > 1.5)
        room = !map().power_lines[wire->edge->line].on_pylons && wire->distance_m > 2.0 + crown_radius_m;
    return room && waters_->shore_at(place).distance_m() > 1.0 + 0.5 * crown_radius_m;
}

Label Geography::label_at(Place place) const {
    Label label = Label::terrain;
    ways_.for_each_edge(Area::around(place, 0.5 * widest_way_m_), [&](const Outline::Edge& edge) {
        const Way& way = map().ways[edge.line];
        if (label != Label::road && lies_on_ground(way) &&
            Outline::Hit::on(edge, place).distance_m < 0.5 * way.width_m)
            label = way.kind == WayKind::stream ? Label::water : Label::road;
    });
    return label == Label::terrain && is_under_water(place) ? Label::water : label;
}

}  // namespace eyepoint
