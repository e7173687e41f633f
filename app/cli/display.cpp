#include "app/cli/display.h"

#include "app/cli/arguments.h"

namespace eyepoint {

Display::Display(const DisplayOptions& options)
    : size_px_{parse_size(options.size.value_or("1280x720"))}, size_was_given_{options.size.has_value()} {
    if (options.fov) fov_deg_ = parse_within("--fov", *options.fov, 0.1, 170.0);
    if (!options.channels) return;
    const int count = parse_count("--channels", *options.channels, 1, static_cast<int>(most_channels));
    channels_ = even_channels(count, fov_deg_.value_or(Channel{}.left_deg + Channel{}.right_deg));
}

void Display::adopt_channels(const Scene& scene) {
    if (channels_.empty() && !fov_deg_) channels_ = scene.channels;
    if (std::ssize(channels_) > size_px_.x)
        throw InputError{{"--size"}, fmt::format("is too narrow for {} channels", channels_.size())};
}

void Display::adopt_field(const Field& field) {
    const dvec4 edges_deg = glm::degrees(glm::atan(dvec4{-field.low, field.high}));
    channels_ = {{.left_deg = edges_deg[0],
                  .right_deg = edges_deg[2],
                  .down_and_up_deg = dvec2{edges_deg[1], edges_deg[3]}}};
}

std::vector<View> Display::views(const Pose& eye, std::span<const ivec2> sizes_px) const {
    if (channels_.empty())
        return {{.eye = eye, .fov_deg = fov_deg_.value_or(View{}.fov_deg), .size_px = sizes_px[0]}};
    if (sizes_px.size() == channels_.size()) return channel_views(channels_, sizes_px, eye);
    const ivec2 picture_px = glm::max(sizes_px[0], ivec2{std::ssize(channels_), 1});
    return channel_views(channels_, side_by_side(channels_, picture_px), eye);
}

std::vector<View> Display::views(const Pose& eye) const {
    return alone_ ? std::vector{views(eye, std::vector(channel_count(), size_px_))[*alone_]}
                  : views(eye, {&size_px_, 1});
}

Frame Display::frame_of(Simulator& simulator, const Pose& eye, SeenFrom from) const {
    if (!alone_ || simulator.environment().settings.value("overload_budget") == 0)
        return simulator.build_frame({views(eye)}, from);
    // The channels share one budget, so what this one sheds depends on the others.
    Frame frame = simulator.build_frame({views(eye, std::vector(channel_count(), size_px_))}, from);
    frame.channels = {frame.channels[*alone_]};
    return frame;
}

}  // namespace eyepoint
