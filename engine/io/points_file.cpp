#include "io/points_file.h"

#include <fmt/format.h>

#include <array>

#include "io/geodesy.h"
#include "io/table.h"

namespace eyepoint {

std::vector<Place> read_points(const std::filesystem::path& path, Body body, LatLon origin) {
    constexpr std::array<std::string_view, 4> names{"east_m", "north_m", "latitude_deg", "longitude_deg"};
    return places_in(Table{path, names}, body, origin);
}

std::vector<Place> places_in(const Table& table, Body body, LatLon origin, Distant distant) {
    std::vector<Place> places;
    if (table.has("east_m") && table.has("north_m")) {
        for (std::size_t row = 0; row < table.rows(); ++row)
            places.emplace_back(table.number(row, "east_m", -world_limit_m, world_limit_m),
                                table.number(row, "north_m", -world_limit_m, world_limit_m));
        return places;
    }
    const char* latitude = table.has("latitude") ? "latitude" : "latitude_deg";
    const char* longitude = table.has("longitude") ? "longitude" : "longitude_deg";
    if (!table.has(latitude) || !table.has(longitude))
        throw InputError{table.header(),
                         "the header needs east_m and north_m, or latitude_deg and longitude_deg"};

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
