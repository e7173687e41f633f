#include "io/crater_catalogue.h"

#include "io/points_file.h"

namespace eyepoint {

std::optional<std::pair<std::string_view, std::string>> fault_of(const Crater& crater) {
    if ((crater.rim_radius_m > 0.0 || crater.rim_height_m > 0.0) && crater.rim_radius_m <= crater.radius_m)
        return std::pair{"rim_radius_m",
                         fmt::format("must be more than radius_m, which is {}", crater.radius_m)};
    if (crater.floor_radius_m >= crater.radius_m)
        return std::pair{"floor_radius_m",
                         fmt::format("must be less than radius_m, which is {}", crater.radius_m)};
    return std::nullopt;
}

std::vector<Crater> read_crater_catalogue(const std::filesystem::path& path, Body body, LatLon origin) {
    constexpr std::size_t most_craters = 2'000'000;
    constexpr double largest_m = 100'000.0;
    constexpr std::array<std::string_view, 11> names{
        "east_m",      "north_m", "latitude_deg", "longitude_deg", "radius_m",      "diameter_m",
        "diameter_km", "depth_m", "rim_radius_m", "rim_height_m",  "floor_radius_m"};
    const Table table{path, names, Table::Others::ignored};
    if (table.rows() > most_craters)
        throw InputError{table.source(most_craters),
                         fmt::format("a catalogue may hold {} craters", most_craters)};
    const auto* const size =
        std::find_if(&names[4], &names[7], [&](std::string_view name) { return table.has(name); });
    if (size == &names[7])
        throw InputError{table.header(), "the header needs radius_m, diameter_m or diameter_km"};
    const double radius_per_unit_m =
        std::array{1.0, 0.5, 500.0}.at(static_cast<std::size_t>(size - &names[4]));

    std::vector<Crater> craters;
    for (const Place place : places_in(table, body, origin)) {
        const std::size_t row = craters.size();
        const auto length_m = [&](std::string_view name) { return table.number(row, name, 0.0, largest_m); };
        const double radius_m = radius_per_unit_m * table.number(row, *size, 0.001 / radius_per_unit_m,
                                                                 largest_m / radius_per_unit_m);
        // With sizes alone, it is of middle age: a tenth of its diameter deep, with a low rim.
        const bool shaped = table.has("depth_m");
        const Crater& crater = craters.emplace_back(
            Crater{place, radius_m, shaped ? length_m("depth_m") : 0.2 * radius_m,
                   shaped || table.has("rim_radius_m") ? length_m("rim_radius_m") : 1.5 * radius_m,
                   shaped || table.has("rim_height_m") ? length_m("rim_height_m") : 0.03 * radius_m,
                   length_m("floor_radius_m")});
        if (const auto fault = fault_of(crater))
            throw InputError{table.source(row), fmt::format("{} {}", fault->first, fault->second)};
        if (crater.depth_m > 2.0 * radius_m)
            throw InputError{
                table.source(row),
                fmt::format("depth_m is more than the crater's diameter, which is {} m", 2.0 * radius_m)};
    }
    return craters;
}

}  // namespace eyepoint
