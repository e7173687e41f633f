#include "io/maps/map_tags.h"

#include <fmt/format.h>

#include <charconv>

#include "core/text.h"

namespace eyepoint {
namespace {

// clang-format off
constexpr auto kind_keys = std::to_array<std::string_view>({
    "aeroway", "amenity", "building", "generator:source", "highway", "landuse", "leisure", "man_made", "natural",
    "place", "power", "railway", "waterway"});
constexpr auto detail_keys = std::to_array<std::string_view>({
    "area", "bridge", "building:colour", "building:levels", "covered", "height", "lanes", "layer", "leaf_type",
    "location", "name", "name:en", "oneway", "parking", "roof:colour", "roof:shape", "tunnel", "water", "width", "wood"});

template <class Meaning>
struct TagRow {
    std::string_view key;
    std::string_view values;  // each has a space on both sides
    Meaning meaning;
};

constexpr auto land_rows = std::to_array<TagRow<LandUse>>({
    {"landuse", " forest ", LandUse::wood}, {"natural", " wood ", LandUse::wood},
    {"landuse", " farmland farm ", LandUse::farmland},
    {"landuse", " meadow grass village_green greenfield ", LandUse::meadow}, {"natural", " grassland ", LandUse::meadow},
    {"leisure", " golf_course ", LandUse::meadow}, {"aeroway", " aerodrome ", LandUse::meadow},
    {"leisure", " park garden ", LandUse::park}, {"landuse", " cemetery recreation_ground allotments ", LandUse::park},
    {"landuse", " orchard plant_nursery ", LandUse::orchard}, {"landuse", " vineyard ", LandUse::vineyard},
    {"natural", " scrub ", LandUse::scrub}, {"natural", " heath fell moor ", LandUse::heath},
    {"natural", " wetland marsh ", LandUse::marsh}, {"natural", " glacier ", LandUse::ice},
    {"natural", " bare_rock rock scree shingle cliff ", LandUse::rock}, {"landuse", " quarry ", LandUse::rock},
    {"natural", " sand beach dune ", LandUse::sand}, {"landuse", " residential farmyard ", LandUse::homes},
    {"landuse", " industrial commercial retail railway construction brownfield ", LandUse::works},
    {"amenity", " parking ", LandUse::paved}, {"highway", " pedestrian footway service ", LandUse::paved},
    {"aeroway", " apron taxiway runway ", LandUse::paved}, {"man_made", " pier breakwater ", LandUse::paved},
    {"leisure", " pitch ", LandUse::pitch}, {"leisure", " swimming_pool ", LandUse::pool}});

struct WayClass {
    WayKind kind;
    double width_m;
};
constexpr auto way_rows = std::to_array<TagRow<WayClass>>({
    {"highway", " motorway ", {WayKind::motorway, 11.0}}, {"highway", " trunk primary ", {WayKind::road, 7.5}},
    {"highway", " secondary ", {WayKind::road, 6.8}}, {"highway", " tertiary ", {WayKind::road, 6.0}},
    {"highway", " motorway_link trunk_link primary_link secondary_link tertiary_link ", {WayKind::road, 5.0}},
    {"highway", " residential unclassified living_street pedestrian road ", {WayKind::street, 5.0}},
    {"highway", " service ", {WayKind::street, 3.5}}, {"highway", " track ", {WayKind::track, 2.8}},
    {"highway", " path footway cycleway bridleway steps ", {WayKind::path, 1.5}},
    {"man_made", " pier breakwater ", {WayKind::path, 3.0}},
    {"railway", " rail light_rail narrow_gauge preserved disused ", {WayKind::railway, 4.6}},
    {"waterway", " stream ", {WayKind::stream, 2.0}}, {"waterway", " ditch drain ", {WayKind::stream, 0.9}},
    {"aeroway", " taxiway ", {WayKind::taxiway, 15.0}}});

constexpr auto building_rows = std::to_array<TagRow<BuildingUse>>({
    {"building", " house detached semidetached_house terrace bungalow farm villa ", BuildingUse::house},
    {"building", " apartments hotel office hospital school dormitory ", BuildingUse::flats},
    {"building", " garage garages shed hut carport cabin service greenhouse ", BuildingUse::shed},
    {"building", " industrial warehouse barn farm_auxiliary stable cowshed hangar supermarket ", BuildingUse::hall},
    {"building", " church chapel cathedral ", BuildingUse::church}, {"amenity", " place_of_worship ", BuildingUse::church},
    {"building", " roof ", BuildingUse::canopy}});

constexpr auto roof_rows = std::to_array<TagRow<RoofShape>>({
    {"roof:shape", " flat ", RoofShape::flat}, {"roof:shape", " gabled gambrel saltbox round pitched ", RoofShape::gabled},
    {"roof:shape", " hipped half-hipped mansard ", RoofShape::hipped},
    {"roof:shape", " pyramidal dome onion cone ", RoofShape::pyramidal}, {"roof:shape", " skillion lean_to ", RoofShape::skillion}});

constexpr auto leaf_rows = std::to_array<TagRow<float>>({
    {"leaf_type", " needleleaved ", 1.0f}, {"wood", " coniferous ", 1.0f}, {"leaf_type", " broadleaved ", 0.0f},
    {"wood", " deciduous ", 0.0f}, {"leaf_type", " mixed ", 0.5f}, {"wood", " mixed ", 0.5f}});

constexpr auto rank_rows = std::to_array<TagRow<int>>({
    {"place", " city ", 4}, {"place", " town ", 3}, {"place", " village suburb ", 2},
    {"place", " hamlet quarter neighbourhood island ", 1}, {"natural", " peak ", 0}});

// As they look on a wall, which is paler than on a screen.
constexpr auto colour_rows = std::to_array<std::pair<std::string_view, unsigned>>({
    {"white", 0xf4f4f0}, {"black", 0x404044}, {"grey", 0x999999}, {"gray", 0x999999}, {"red", 0xb05c48},
    {"brown", 0x85634c}, {"beige", 0xe8dcc0}, {"yellow", 0xe8d490}, {"orange", 0xd99660}, {"pink", 0xe8b8ac},
    {"green", 0x709878}, {"blue", 0x7898b8}, {"silver", 0xc0c0c0}});
// clang-format on

class FeatureMaker {
public:
    FeatureMaker(TaggedShape shape, MapFeatures& map, Unused& unused)
        : shape_{std::move(shape)}, map_{map}, unused_{unused} {}

    bool add() {
        if (is("tunnel", " yes culvert building_passage ") ||
            is("location", " underground underwater indoor ") || is("parking", " underground ") ||
            (has("building") && value("layer").starts_with('-')))
            return true;
        if (is("natural", " coastline ") && shape_.kind != TaggedShape::Kind::point) {
            Line& coast = map_.coasts.emplace_back(std::move(shape_.parts[0]));
            if (shape_.kind == TaggedShape::Kind::polygon) coast.push_back(coast.front());
            return true;
        }
        if (shape_.kind == TaggedShape::Kind::line) return add_line();
        const bool marked = add_point(area_round(shape_.parts[0]).centre());
        return (shape_.kind == TaggedShape::Kind::polygon && add_polygon()) || marked;
    }

private:
    [[nodiscard]] std::string_view value(std::string_view key) const {
        const auto found = shape_.tags.find(key);
        return found != shape_.tags.end() ? trimmed(found->second) : std::string_view{};
    }
    [[nodiscard]] bool has(std::string_view key) const {
        return !value(key).empty() && !is(key, " no f false 0 ");
    }
    [[nodiscard]] bool is(std::string_view key, std::string_view values) const {
        const std::string_view own = value(key);
        return !own.empty() && values.find(' ' + lowercase(trimmed(own.substr(0, own.find(';')))) + ' ') !=
                                   std::string_view::npos;
    }
    template <class Meaning, std::size_t Count>
    [[nodiscard]] std::optional<Meaning> meaning_in(const std::array<TagRow<Meaning>, Count>& rows) const {
        for (const TagRow<Meaning>& row : rows)
            if (is(row.key, row.values)) return row.meaning;
        return std::nullopt;
    }
    std::optional<double> size(std::string_view key, double least, double most) {
        if (value(key).empty()) return std::nullopt;
        if (const std::optional<double> size = parse_length_m(value(key));
            size && *size >= least && *size <= most)
            return size;
        ++unused_[fmt::format("values of {} that are not understood, and were guessed", key)];
        return std::nullopt;
    }
    [[nodiscard]] std::optional<vec3> albedo(std::string_view key) const {
        const std::string word = lowercase(value(key));
        const auto* const named =
            std::ranges::find(colour_rows, word, &std::pair<std::string_view, unsigned>::first);
        unsigned bits = named != colour_rows.end() ? named->second : 0U;
        if (named == colour_rows.end() && (word.size() != 7 || word[0] != '#' ||
                                           std::from_chars(&word[1], &word[7], bits, 16).ptr != &word[7]))
            return std::nullopt;
        return 0.55f * glm::pow(vec3{bits >> 16U, bits >> 8U & 255U, bits & 255U} / 255.0f, vec3{2.2f});
    }

    // The window's typeface ends at Cyrillic, but for more Latin letters.
    [[nodiscard]] std::string_view legible_name() const {
        const bool beyond = std::ranges::any_of(
            value("name"), [](unsigned char byte) { return byte >= 0xD4 && byte != 0xE1 && byte != 0xE2; });
        return value(beyond && has("name:en") ? "name:en" : "name");
    }

    bool add_point(Place place) {
        const bool alone = shape_.kind == TaggedShape::Kind::point;
        if (const auto rank = meaning_in(rank_rows); rank && has("name"))
            map_.names.push_back({place, std::string{legible_name()}, *rank});
        else if (is("aeroway", " helipad "))
            map_.helipads.push_back(place);
        else if (alone && is("natural", " tree "))
            map_.trees.push_back(place);
        else if (alone && is("generator:source", " wind "))
            map_.masts.push_back(
                {place, MastKind::wind_turbine, size("height", 5.0, 300.0).value_or(140.0) / 1.43});
        else if (alone && is("man_made", " mast tower communications_tower antenna chimney "))
            map_.masts.push_back({place, is("man_made", " chimney ") ? MastKind::chimney : MastKind::lattice,
                                  size("height", 2.0, 900.0).value_or(28.0)});
        else
            return false;
        return true;
    }

    bool add_line() {
        Line& line = shape_.parts[0];
        if (const std::optional<WayClass> way = meaning_in(way_rows)) {
            const bool one_way = has("oneway") && way->kind == WayKind::road;
            const std::optional<double> lanes = size("lanes", 1.0, 16.0);
            const double usual_m =
                way->kind < WayKind::road ? way->width_m
                : lanes   ? std::max(3.2 * *lanes + (way->kind == WayKind::motorway ? 3.0 : 0.6), 4.5)
                : one_way ? std::min(way->width_m, 5.5)
                          : way->width_m;
            const double width_m = size("width", 0.3, 60.0).value_or(usual_m);
            map_.ways.push_back({std::move(line), way->kind, width_m,
                                 static_cast<int>(lanes.value_or(width_m > 5.6 ? 2.0 : 1.0)),
                                 way->kind != WayKind::stream && (has("bridge") || has("man_made"))});
        } else if (is("waterway", " river canal ")) {
            map_.rivers.push_back({std::move(line), size("width", 1.0, 500.0).value_or(10.0)});
        } else if (is("power", " line minor_line ")) {
            map_.power_lines.push_back({std::move(line), is("power", " line ")});
        } else if (is("aeroway", " runway ")) {
            map_.runways.push_back(
                {.line = std::move(line), .width_m = size("width", 5.0, 100.0).value_or(25.0)});
        } else if (is("natural", " tree_row ")) {
            std::ranges::copy(subdivided(line, 11.0), std::back_inserter(map_.trees));
        } else {
            return false;
        }
        return true;
    }

    bool add_polygon() {
        Polygon polygon{std::move(shape_.parts)};
        if (has("building")) {
            map_.buildings.push_back(
                {std::move(polygon), meaning_in(building_rows).value_or(BuildingUse::unknown),
                 size("height", 1.0, 900.0), size("building:levels", 0.5, 200.0), meaning_in(roof_rows),
                 albedo("building:colour"), albedo("roof:colour")});
        } else if (is("natural", " water ") || is("landuse", " reservoir basin ") ||
                   is("waterway", " riverbank dock ")) {
            map_.water.push_back(
                {std::move(polygon), is("waterway", " riverbank ") || is("water", " river canal ")});
        } else if (const std::optional<LandUse> use = meaning_in(land_rows)) {
            map_.land.push_back({std::move(polygon), *use, meaning_in(leaf_rows)});
        } else {
            return false;
        }
        return true;
    }

    TaggedShape shape_;
    MapFeatures& map_;
    Unused& unused_;
};

}  // namespace

bool keep_useful_tags(Tags& tags) {
    if (std::ranges::none_of(kind_keys, [&](std::string_view key) { return tags.contains(key); }))
        return false;
    std::erase_if(tags, [&](const auto& tag) {
        return std::ranges::count(kind_keys, tag.first) + std::ranges::count(detail_keys, tag.first) == 0;
    });
    return true;
}

bool add_feature(TaggedShape shape, MapFeatures& map, Unused& unused) {
    constexpr double least_step_m = 0.01;
    const bool closed = shape.kind == TaggedShape::Kind::polygon;
    for (Line& part : shape.parts) {
        const auto repeats = std::unique(part.begin(), part.end(),
                                         [](Place a, Place b) { return glm::distance(a, b) < least_step_m; });
        part.erase(repeats, part.end());
        if (closed && part.size() > 1 && glm::distance(part.front(), part.back()) < least_step_m)
            part.pop_back();
    }
    const auto is_nothing = [&](const Line& part) {
        return closed ? std::abs(signed_area_m2(part)) < 0.25
                      : part.size() < (shape.kind == TaggedShape::Kind::line ? 2U : 1U);
    };
    if (shape.parts.empty() || is_nothing(shape.parts[0])) {
        ++unused["shapes with no length or area"];
        return true;
    }
    std::erase_if(shape.parts, is_nothing);
    return FeatureMaker{std::move(shape), map, unused}.add();
}

std::optional<double> parse_length_m(std::string_view text) {
    constexpr double foot_m = 0.3048;
    std::string first = lowercase(trimmed(text.substr(0, text.find(';'))));
    std::ranges::replace(first, ',', '.');
    if (first.starts_with('~')) first.erase(0, 1);
    const std::size_t end = std::min(first.find_first_not_of("0123456789."), first.size());
    const std::optional<double> number = parse_number(std::string_view{first}.substr(0, end));
    const std::string_view unit = trimmed(std::string_view{first}.substr(end));
    if (!number) return std::nullopt;
    if (unit.empty() || unit == "m" || unit.starts_with("met")) return number;
    if (unit == "'" || unit == "ft" || unit == "feet") return foot_m * *number;
    if (unit.size() < 3 || !unit.starts_with('\'') || !unit.ends_with('"')) return std::nullopt;
    const std::optional<double> inches = parse_number(trimmed(unit.substr(1, unit.size() - 2)));
    return inches ? std::optional{foot_m * (*number + *inches / 12.0)} : std::nullopt;
}

}  // namespace eyepoint
