#include "scene/frame/channels.h"

namespace eyepoint {
namespace {

double tan_deg(double angle_deg) { return std::tan(glm::radians(angle_deg)); }
double cos_deg(double angle_deg) { return std::cos(glm::radians(angle_deg)); }

}  // namespace

std::vector<Channel> even_channels(int count, double each_deg) {
    std::vector<Channel> channels(static_cast<std::size_t>(count));
    for (int i = 0; Channel & channel : channels)
        channel = {{.heading_deg = (i++ - 0.5 * (count - 1)) * each_deg}, 0.5 * each_deg, 0.5 * each_deg};
    return channels;
}

std::vector<ivec2> side_by_side(std::span<const Channel> channels, ivec2 picture_px) {
    // Two flat screens meet where their edges are equally far from the eye.
    std::vector<double> right_edges;
    double edge_distance = 1.0;
    double width = 0.0;
    for (const Channel& channel : channels) {
        const double focal = edge_distance * cos_deg(channel.left_deg);
        right_edges.push_back(width += focal * (tan_deg(channel.left_deg) + tan_deg(channel.right_deg)));
        edge_distance = focal / cos_deg(channel.right_deg);
    }
    std::vector<ivec2> sizes_px;
    for (int left_px = 0, to_come = static_cast<int>(channels.size()); const double edge : right_edges) {
        const int right_px = std::clamp(floor_to_int(edge / width * picture_px.x + 0.5), left_px + 1,
                                        picture_px.x - --to_come);
        sizes_px.emplace_back(right_px - left_px, picture_px.y);
        left_px = right_px;
    }
    return sizes_px;
}

std::vector<View> channel_views(std::span<const Channel> channels, std::span<const ivec2> sizes_px,
                                const Pose& eye) {
    std::vector<View> views;
    double finest_focal_px = 0.0;
    for (const Channel& channel : channels) {
        const ivec2 size_px = sizes_px[views.size()];
        const dvec2 across{-tan_deg(channel.left_deg), tan_deg(channel.right_deg)};
        const dvec2 up =
            channel.down_and_up_deg
                ? dvec2{-tan_deg(channel.down_and_up_deg->x), tan_deg(channel.down_and_up_deg->y)}
                : dvec2{-0.5, 0.5} * (across[1] - across[0]) * double(size_px.y) / double(size_px.x);
        views.push_back({.eye = eye.apply(Pose{.rotation = to_rotation(channel.turn)}),
                         .size_px = size_px,
                         .channel = View::Channel{{{across[0], up[0]}, {across[1], up[1]}}}});
        finest_focal_px = std::max(finest_focal_px, views.back().focal_px());
    }
    for (View& view : views) view.channel = {view.field(), finest_focal_px};
    return views;
}

}  // namespace eyepoint
