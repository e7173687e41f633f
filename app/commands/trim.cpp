#include "vehicles/helicopter/trim.h"

#include <fmt/format.h>

#include "app/cli/standard_output.h"
#include "app/commands/commands.h"
#include "core/text.h"
#include "io/vehicle/helicopter_file.h"

namespace eyepoint {

void trim_command(const TrimOptions& options) {
    constexpr std::size_t most_speeds = 1000;
    const std::vector<std::string_view> speeds = split(options.speeds, ',');
    if (speeds.size() > most_speeds)
        throw InputError{{"--speeds"}, fmt::format("may list at most {}", most_speeds)};
    const HelicopterSpec spec = options.file ? read_helicopter_file(*options.file) : HelicopterSpec{};

    std::string table =
        "speed_m_s,power_kw,collective_deg,pitch_deg,roll_deg,cyclic_forward_deg,cyclic_right_deg,tail_deg,"
        "inflow_m_s\n";
    for (const std::string_view text : speeds) {
        const double speed_m_s = parse_within("--speeds", text, -25.0, 90.0);
        const Trim trim = trim_for(spec, speed_m_s);
        if (!trim.solved)
            throw InputError{{"--speeds"},
                             fmt::format("the helicopter cannot fly level at {} m/s", speed_m_s)};
        for (const double value :
             {speed_m_s, trim.power_w / 1000.0, trim.pitch.collective_deg, trim.attitude.pitch_deg,
              trim.attitude.roll_deg, trim.pitch.cyclic_deg.y, trim.pitch.cyclic_deg.x, trim.pitch.tail_deg,
              trim.aerodynamics.main.inflow_m_s})
            table += fixed_point(value, 2) + ',';
        table.back() = '\n';
    }
    flush_standard_output(table);
}

}  // namespace eyepoint
