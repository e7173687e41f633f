#include "io/vehicle/controls_file.h"

#include <fmt/format.h>

#include "io/text/table.h"
#include "vehicles/vehicle_type.h"

namespace eyepoint {

std::vector<TimedControls> read_controls(const std::filesystem::path& path, VehicleKind kind) {
    const std::span<const ControlColumn> columns = type_of(kind).controls;
    std::vector<std::string_view> names{"time_s"};
    for (const ControlColumn& column : columns) names.push_back(column.name);
    const Table table{path, names};
    table.refuse_other_numbers();
    if (!table.has("time_s")) throw InputError{table.header(), "the column time_s is missing"};

    std::vector<TimedControls> rows;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        const double time_s = table.number(row, "time_s", 0.0, 1e9);
        if (!rows.empty() && time_s < rows.back().time_s)
            throw InputError{table.source(row),
                             fmt::format("time_s goes back from {} to {}", rows.back().time_s, time_s)};
        Controls& controls = rows.emplace_back(TimedControls{time_s}).controls;
        for (const ControlColumn& column : columns)
            controls.*column.control = table.number_or_zero(row, column.name, column.least, 1.0);
    }
    table.warn_of_unused_columns();
    return rows;
}

}  // namespace eyepoint
