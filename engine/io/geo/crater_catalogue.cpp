#include "io/geo/crater_catalogue.h"

#include "core/text.h"
#include "io/geo/points_file.h"
#include "io/text/input_record.h"

namespace eyepoint {
namespace {

constexpr std::size_t most_craters = 2'000'000;
constexpr double largest_crater_m = 1'000'000.0;  // in radius
constexpr double drawn_ground_m = 250'000.0;

class CatalogueReader {
public:
    CatalogueReader(const Table& table, std::optional<double> unit_m) : table_{table} {
        constexpr auto left_out = Naming{3};
        const bool by_radius =
            table.naming("radius_m").value_or(left_out) <= table.naming("diameter_m").value_or(left_out);
        size_ = by_radius ? "radius_m" : "diameter_m";
        if (!table.has(size_))
            throw InputError{table.header(), "the header needs radius_m, diameter_m or diameter_km"};
        const bool has_unit = table.naming(size_) != Naming::without_unit;
        if (!has_unit && !unit_m)
            throw InputError{
                table.header(),
                fmt::format("{} names no unit; give the scene's [[catalogue]] unit = \"km\" or \"m\"",
                            in_quotes(table.heading(size_)))};
        if (has_unit && unit_m)
            note_warning(table.header(), fmt::format("the scene's unit has no effect, since {} names its own",
                                                     in_quotes(table.heading(size_))));
        radius_per_unit_m_ = (by_radius ? 1.0 : 0.5) * (has_unit ? 1.0 : unit_m.value_or(1.0));
    }

    [[nodiscard]] Crater crater_in(std::size_t row, Place place) const {
        const double radius_m = radius_per_unit_m_ * table_.number(row, size_, 0.001 / radius_per_unit_m_,
                                                                   largest_crater_m / radius_per_unit_m_);
        // With sizes alone, it is of middle age, with a low rim. Large ones slump, to the depth that Pike
        // (1977) found.
        const double usual_depth_m = std::min(0.2 * radius_m, 1044.0 * std::pow(radius_m / 500.0, 0.301));
        const std::optional<double> depth_m = length_m(row, "depth_m");
        const Crater crater{place,
                            radius_m,
                            depth_m.value_or(usual_depth_m),
                            length_m(row, "rim_radius_m").value_or(depth_m ? 0.0 : 1.5 * radius_m),
                            length_m(row, "rim_height_m").value_or(depth_m ? 0.0 : 0.15 * usual_depth_m),
                            length_m(row, "floor_radius_m").value_or(0.0)};
        if (const auto fault = fault_of(crater))
            throw InputError{table_.source(row), fmt::format("{} {}", fault->first, fault->second)};
        if (crater.depth_m > 2.0 * radius_m)
            throw InputError{
                table_.source(row),
                fmt::format("depth_m is more than the crater's diameter, which is {} m", 2.0 * radius_m)};
        return crater;
    }

    // Of a row that makes no crater: whether it might have shown from the origin.
    [[nodiscard]] bool may_matter(std::size_t row, Place place) const {
        double radius_m = 0.0;
        try {
            radius_m =
                radius_per_unit_m_ * table_.number(row, size_, 0.0, largest_crater_m / radius_per_unit_m_);
        } catch (const InputError&) {
            radius_m = 0.0;  // it can be judged only by its place
        }
        return glm::length(place) - 1.5 * radius_m < drawn_ground_m;
    }

private:
    // Depths are often in metres where diameters are in kilometres, so these must name their own unit.
    [[nodiscard]] std::optional<double> length_m(std::size_t row, std::string_view name) const {
        if (table_.naming(name) == Naming::without_unit) return std::nullopt;
        return table_.optional_number(row, name, 0.0, largest_crater_m);
    }

    const Table& table_;
    std::string_view size_;
    double radius_per_unit_m_ = 1.0;
};

}  // namespace

std::optional<std::pair<std::string_view, std::string>> fault_of(const Crater& crater) {
    if ((crater.rim_radius_m > 0.0 || crater.rim_height_m > 0.0) && crater.rim_radius_m <= crater.radius_m)
        return std::pair{"rim_radius_m",
                         fmt::format("must be more than radius_m, which is {}", crater.radius_m)};
    if (crater.floor_radius_m >= crater.radius_m)
        return std::pair{"floor_radius_m",
                         fmt::format("must be less than radius_m, which is {}", crater.radius_m)};
    return std::nullopt;
}

std::vector<Crater> read_crater_catalogue(const std::filesystem::path& path, Body body, LatLon origin,
                                          std::optional<double> unit_m) {
    constexpr std::array<std::string_view, 10> names{
        "radius_m",      "diameter_m", "east_m",       "north_m",      "latitude_deg",
        "longitude_deg", "depth_m",    "rim_radius_m", "rim_height_m", "floor_radius_m"};
    const Table table{path, names};
    const CatalogueReader reader{table, unit_m};
    const std::vector<Place> places = places_in(table, body, origin, Distant::kept);
    std::vector<Crater> craters;
    std::string first_fault;
    std::size_t faults = 0;
    for (std::size_t row = 0; row < places.size(); ++row) {
        if (!(glm::length(places[row]) <= world_limit_m)) continue;
        if (craters.size() == most_craters)
            throw InputError{table.source(row),
                             fmt::format("a catalogue may hold {} craters on the scene's map", most_craters)};
        try {
            craters.push_back(reader.crater_in(row, places[row]));
        } catch (const InputError& fault) {
            if (reader.may_matter(row, places[row])) throw;
            if (faults++ == 0) first_fault = fault.what();
        }
    }
    if (faults > 0)
        note_warning({path},
                     fmt::format("{} of its far craters make no sense, and are left out; the first is at {}",
                                 faults, first_fault));
    if (craters.empty())
        note_warning({path}, fmt::format("it has no crater within {} km of the scene's origin",
                                         world_limit_m / 1000.0));
    else
        table.warn_of_unused_columns();
    return craters;
}

}  // namespace eyepoint
