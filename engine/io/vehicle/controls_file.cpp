#include "io/vehicle/controls_file.h"

#include <fmt/format.h>

#include "io/text/table.h"

namespace eyepoint {

std::vector<TimedControls> read_controls(const std::filesystem::path& path, VehicleKind kind) {
    using Names = std::vector<std::string_view>;
    const Names names = kind == VehicleKind::rover ? Names{"time_s", "throttle", "steer", "brake"}
                                                   : Names{"time_s",       "collective", "cyclic_forward",
                                                           "cyclic_right", "pedal",      "engine_failure"};
    const Table table{path, names};
    table.refuse_other_numbers();
    if (!table.has("time_s")) throw InputError{table.header(), "the column time_s is missing"};

    std::vector<TimedControls> rows;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        const double time_s = table.number(row, "time_s", 0.0, 1e9);
        if (!rows.empty() && time_s < rows.back().time_s)
            throw InputError{table.source(row),
                             fmt::format("time_s goes back from {} to {}", rows.back().time_s, time_s)};
        const auto control = [&](std::string_view name, double least) {
            return table.number_or_zero(row, name, least, 1.0);
        };
        rows.push_back({time_s,
                        {.collective = control("collective", 0.0),
                         .cyclic_forward = control("cyclic_forward", -1.0),
                         .cyclic_right = control("cyclic_right", -1.0),
                         .pedal = control("pedal", -1.0),
                         .throttle = control("throttle", -1.0),
                         .steer = control("steer", -1.0),
                         .brake = control("brake", 0.0),
                         .engine_failure = control("engine_failure", 0.0)}});
    }
    table.warn_of_unused_columns();
    return rows;
}

}  // namespace eyepoint
