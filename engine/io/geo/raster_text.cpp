#include "io/geo/raster_text.h"

#include <fmt/format.h>

#include "core/text.h"
#include "io/text/table.h"
#include "io/text/table_header.h"

namespace eyepoint {

std::optional<std::string> plain_xyz(const std::string& text, const Source& source) {
    constexpr std::array<std::string_view, 7> names{"east_m",       "north_m", "up_m",    "longitude_deg",
                                                    "latitude_deg", "easting", "northing"};
    const std::array<Table::Layout, 1> layouts{std::span{names}.first(3)};
    if (!find_header(text, ColumnNames{names}, layouts)) return std::nullopt;
    const Table table{text, source.name, names, layouts};
    for (const std::size_t across : {0U, 5U, 3U}) {
        if (!table.has(names.at(across)) || !table.has(names.at(across + 1)) || !table.has("up_m")) continue;
        std::vector<std::array<double, 3>> points;
        for (std::size_t row = 0; row < table.rows(); ++row)
            if (const std::optional<double> height = table.optional_number(row, "up_m", -infinity, infinity))
                points.push_back({-table.number(row, names.at(across + 1), -1e9, 1e9),
                                  table.number(row, names.at(across), -1e9, 1e9), *height});
        table.warn_of_unused_columns();
        std::ranges::sort(points);
        std::string plain;
        for (const auto& [south, east, height] : points)
            fmt::format_to(std::back_inserter(plain), "{} {} {}\n", east, 0.0 - south, height);
        return plain;
    }
    return std::nullopt;
}

GeoTransform read_world_file(const RasterFiles::Sidecar& file) {
    std::vector<double> values;
    for (std::size_t line = 0; const std::string_view text : split(file.text, '\n')) {
        ++line;
        if (trimmed(text).empty()) continue;
        const std::optional<double> value = number_in_field(std::string{text});
        if (!value) throw InputError{{file.name, line}, "expected a number, found " + in_quotes(text)};
        values.push_back(*value);
    }
    if (values.size() != 6 || values[0] * values[3] == values[1] * values[2])
        throw InputError{{file.name},
                         "a world file must hold six numbers, one a line, that give its pixels a size"};
    return {values[4] - 0.5 * (values[0] + values[2]), values[0], values[2],
            values[5] - 0.5 * (values[1] + values[3]), values[1], values[3]};
}

}  // namespace eyepoint
