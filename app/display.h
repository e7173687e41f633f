// How a command lays out its picture: one plain view, or channels.
#pragma once

#include "io/scene/scene_file.h"

namespace eyepoint {

// The options, as the user typed them.
struct DisplayOptions {
    std::optional<std::string> size;
    std::optional<std::string> fov;
    std::optional<std::string> channels;
};

class Display {
public:
    // Throws InputError.
    explicit Display(const DisplayOptions& options);

    // The scene's own serve unless the options gave some.
    void adopt_channels(const Scene& scene);

    // A host's field takes the place of any channels.
    void adopt_field(const Field& field);

    [[nodiscard]] ivec2 size_px() const { return size_px_; }
    [[nodiscard]] bool size_was_given() const { return size_was_given_; }
    [[nodiscard]] std::size_t channel_count() const { return std::max(channels_.size(), std::size_t{1}); }
    // With one size, the channels stand side by side in it; otherwise there is one for each.
    [[nodiscard]] std::vector<View> views(const Pose& eye, std::span<const ivec2> sizes_px) const;
    [[nodiscard]] std::vector<View> views(const Pose& eye) const { return views(eye, {&size_px_, 1}); }

private:
    ivec2 size_px_;
    bool size_was_given_;
    std::optional<double> fov_deg_;
    std::vector<Channel> channels_;
};

}  // namespace eyepoint
