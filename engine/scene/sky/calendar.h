// Dates as the almanac counts them.
#pragma once

#include <chrono>

namespace eyepoint {

// Of the midnight that starts a day. The count is from noon on 1 January 2000, the epoch J2000.0.
[[nodiscard]] constexpr double days_after_2000_of(std::chrono::sys_days day) {
    constexpr std::chrono::sys_days first_day{std::chrono::year{2000} / 1 / 1};
    return static_cast<double>((day - first_day).count()) - 0.5;
}

}  // namespace eyepoint
