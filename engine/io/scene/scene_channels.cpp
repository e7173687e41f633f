// [[channel]]
#include <fmt/format.h>

#include "io/scene/scene_parts.h"

namespace eyepoint {
namespace {

// From the optical axis to two opposite edges.
dvec2 edges_in(const Section& section, std::string_view first, std::string_view second,
               std::optional<double> fallback) {
    constexpr Range edge_deg{-85.0, 85.0};
    constexpr double narrowest_deg = 0.1;
    const dvec2 edges_deg{section.number(first, edge_deg, fallback),
                          section.number(second, edge_deg, fallback)};
    if (edges_deg.x + edges_deg.y < narrowest_deg)
        section.fail(
            second,
            fmt::format("and {} must add up to at least {}; each is measured outward from the channel's axis",
                        first, narrowest_deg));
    return edges_deg;
}

}  // namespace

std::vector<Channel> read_channels(const Section& root) {
    std::vector<Channel> channels;
    double right_edge_deg = 0.0;
    bool any_aimed = false;
    for (const Section& section : root.sections("channel", {"heading_deg", "pitch_deg", "roll_deg",
                                                            "left_deg", "right_deg", "down_deg", "up_deg"})) {
        if (channels.size() == most_channels)
            section.fail("heading_deg",
                         fmt::format("begins one channel too many; the most is {}", most_channels));
        const dvec2 across_deg = edges_in(section, "left_deg", "right_deg", 20.0);
        const double abutting_deg = channels.empty() ? 0.0 : right_edge_deg + across_deg.x;
        Channel& channel =
            channels.emplace_back(Channel{{section.number("heading_deg", any_heading_deg, abutting_deg),
                                           section.number("pitch_deg", {-90.0, 90.0}, 0.0),
                                           section.number("roll_deg", any_heading_deg, 0.0)},
                                          across_deg.x,
                                          across_deg.y});
        if (section.has("down_deg") || section.has("up_deg"))
            channel.down_and_up_deg = edges_in(section, "down_deg", "up_deg", {});
        right_edge_deg = channel.turn.heading_deg + channel.right_deg;
        any_aimed = any_aimed || section.has("heading_deg");
    }
    if (any_aimed || channels.size() < 2) return channels;
    const double middle_deg = 0.5 * (right_edge_deg - channels.front().left_deg);
    for (Channel& channel : channels) channel.turn.heading_deg -= middle_deg;
    return channels;
}

}  // namespace eyepoint
