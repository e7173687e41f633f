// Channels: several views of one database from one eye, which together make a wide display.
#pragma once

#include <span>
#include <vector>

#include "core/view.h"

namespace eyepoint {

inline constexpr std::size_t most_channels = 8;

struct Channel {
    Attitude turn;  // of its optical axis from the eye's
    // From that axis to each edge. One that is negative lies on the other side of it.
    double left_deg = 20.0;
    double right_deg = 20.0;
    std::optional<dvec2> down_and_up_deg;  // if left out, it is centred and its pixels are square
};

// Equal channels that abut, from left to right about straight ahead.
[[nodiscard]] std::vector<Channel> even_channels(int count, double each_deg);

// The widths that fill a picture side by side. Where heights are left out, each channel is to the same scale
// as the next at their common edge. There must be a pixel for each.
[[nodiscard]] std::vector<ivec2> side_by_side(std::span<const Channel> channels, ivec2 picture_px);

[[nodiscard]] std::vector<View> channel_views(std::span<const Channel> channels,
                                              std::span<const ivec2> sizes_px, const Pose& eye);

}  // namespace eyepoint
