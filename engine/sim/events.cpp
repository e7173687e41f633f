#include "sim/events.h"

#include <utility>

namespace eyepoint {

void EventWatch::observe(const VehiclePlan& plan, const Vehicle& vehicle, const Event& now,
                         std::vector<Event>& events) {
    constexpr int settling_steps = steps_per_second / 4;  // a bounce or a scrape is one event, and not many
    const bool begun = std::exchange(begun_, true);
    const auto report = [&](auto what) {
        if (begun) events.push_back({now.time_s, now.entity, std::move(what)});
    };

    if (vehicle.on_ground() && steps_in_air_ >= settling_steps) report(Touchdown{sink_m_s_});
    steps_in_air_ = vehicle.on_ground() ? 0 : std::min(steps_in_air_ + 1, settling_steps);
    sink_m_s_ = -vehicle.body().velocity_m_s.z;

    const std::optional<Strike> strike = vehicle.telemetry().strike;
    if (strike && steps_clear_ >= settling_steps) report(*strike);
    steps_clear_ = strike ? 0 : std::min(steps_clear_ + 1, settling_steps);

    const bool was_wrecked = std::exchange(wrecked_, vehicle.wrecked());
    if (wrecked_ && !was_wrecked) report(Crash{vehicle.crash()});

    const Warnings before = std::exchange(
        warnings_, wrecked_ ? Warnings{} : plan.type().warnings(plan.start, vehicle, warnings_));
    for (std::size_t i = 0; i < warning_names.size(); ++i)
        if (const auto warning = static_cast<Warning>(i); warnings_.has(warning) && !before.has(warning))
            report(warning);
}

}  // namespace eyepoint
