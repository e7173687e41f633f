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

std::vector<Crater> read_crater_catalogue(const std::filesystem::path& path, Body body, LatLon origin,
                                          std::optional<double> unit_m) {
    constexpr std::size_t most_craters = 2'000'000;
    constexpr double largest_m = 1'000'000.0;
    constexpr std::array<std::string_view, 15> names{
        "radius_m",  "diameter_m", "diameter_km",  "radius",        "diameter",
        "east_m",    "north_m",    "latitude_deg", "longitude_deg", "latitude",
        "longitude", "depth_m",    "rim_radius_m", "rim_height_m",  "floor_radius_m"};
    const Table table{path, names};
    if (table.rows() > most_craters)
        throw InputError{table.source(most_craters),
                         fmt::format("a catalogue may hold {} craters", most_craters)};
    const auto* const size =
        std::find_if(names.data(), &names[5], [&](std::string_view name) { return table.has(name); });
    if (size == &names[5])
        throw InputError{table.header(), "the header needs radius_m, diameter_m or diameter_km"};
    if (size >= &names[3] && !unit_m)
        throw InputError{
            table.header(),
            fmt::format("{} names no unit; give the scene's [[catalogue]] unit = \"km\" or \"m\"", *size)};
    const double radius_per_unit_m =
        std::array{1.0, 0.5, 500.0, unit_m.value_or(1.0), 0.5 * unit_m.value_or(1.0)}.at(
            static_cast<std::size_t>(size - names.data()));

    std::vector<Crater> craters;
    for (const Place place : places_in(table, body, origin, Distant::kept)) {
        const std::size_t row = craters.size();
        const auto length_m = [&](std::string_view name) { return table.number(row, name, 0.0, largest_m); };
        const double radius_m = radius_per_unit_m * table.number(row, *size, 0.001 / radius_per_unit_m,
                                                                 largest_m / radius_per_unit_m);
        // With sizes alone, it is of middle age, with a low rim. Large ones slump, to the depth that Pike
        // (1977) found.
        const double usual_depth_m = std::min(0.2 * radius_m, 1044.0 * std::pow(radius_m / 500.0, 0.301));
        const bool shaped = table.has("depth_m");
        const Crater& crater = craters.emplace_back(
            Crater{place, radius_m, shaped ? length_m("depth_m") : usual_depth_m,
                   shaped || table.has("rim_radius_m") ? length_m("rim_radius_m") : 1.5 * radius_m,
                   shaped || table.has("rim_height_m") ? length_m("rim_height_m") : 0.15 * usual_depth_m,
                   length_m("floor_radius_m")});
        if (const auto fault = fault_of(crater))
            throw InputError{table.source(row), fmt::format("{} {}", fault->first, fault->second)};
        if (crater.depth_m > 2.0 * radius_m)
            throw InputError{
                table.source(row),
                fmt::format("depth_m is more than the crater's diameter, which is {} m", 2.0 * radius_m)};
    }
    std::erase_if(craters,
                  [](const Crater& crater) { return !(glm::length(crater.centre) <= world_limit_m); });
    return craters;
}

}  // namespace eyepoint
