#include "io/geo/points_file.h"

#include <fmt/format.h>

#include <array>

#include "io/geo/geodesy.h"
#include "io/text/table.h"

namespace eyepoint {
namespace {

// A library's caller may have asked for these with no unit.
std::string_view either_name(const Table& table, std::string_view with_unit) {
    const std::string_view stem = with_unit.substr(0, with_unit.find('_'));
    return table.has(stem) ? stem : with_unit;
}

}  // namespace

std::vector<Place> read_points(const std::filesystem::path& path, Body body, LatLon origin) {
    constexpr std::array<std::string_view, 4> names{"east_m", "north_m", "latitude_deg", "longitude_deg"};
    const Table table{path, names};
    std::vector<Place> places = places_in(table, body, origin);
    table.warn_of_unused_columns();
    return places;
}

bool places_are_on_globe(const Table& table) {
    const bool on_globe =
        table.has(either_name(table, "latitude_deg")) && table.has(either_name(table, "longitude_deg"));
    const bool on_map = table.has("east_m") && table.has("north_m");
    if (!on_globe && !on_map)
        throw InputError{table.header(),
                         "the header needs east_m and north_m, or latitude_deg and longitude_deg"};
    // An x and a y beside a latitude are likely those of some other projection.
    return on_globe && !(table.naming("east_m") == Naming::exact && table.naming("north_m") == Naming::exact);
}

std::vector<Place> places_in(const Table& table, Body body, LatLon origin, Distant distant) {
    std::vector<Place> places;
    if (!places_are_on_globe(table)) {
        const double most_m = distant == Distant::kept ? std::numeric_limits<double>::max() : world_limit_m;
        for (std::size_t row = 0; row < table.rows(); ++row)
            places.push_back({table.number(row, "east_m", -most_m, most_m),
                              table.number(row, "north_m", -most_m, most_m)});
        return places;
    }
    const std::string_view latitude = either_name(table, "latitude_deg");
    const std::string_view longitude = either_name(table, "longitude_deg");
    const MapProjection projection{body, origin};
    for (std::size_t row = 0; row < table.rows(); ++row) {
        places.push_back(projection.place_of(
            {table.number(row, latitude, -90.0, 90.0), table.number(row, longitude, -360.0, 360.0)}));
        if (distant == Distant::refused && !(glm::length(places.back()) <= world_limit_m))
            throw InputError{
                table.source(row),
                fmt::format(
                    "the point is over {} km from the scene's origin at latitude {:.4f}, longitude {:.4f}",
                    world_limit_m / 1000.0, origin.latitude_deg, origin.longitude_deg)};
    }
    return places;
}

}  // namespace eyepoint
