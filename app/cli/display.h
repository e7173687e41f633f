// How a command lays out its picture: one plain view, or channels.
#pragma once

#include "sim/simulator.h"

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

    // From now on it is this channel alone, counting from 0. That has the whole size, and is just as it would
    // be among others of that size.
    void show_only(std::size_t channel) { alone_ = channel; }

    // A host's field takes the place of any channels.
    void adopt_field(const Field& field);

    [[nodiscard]] ivec2 size_px() const { return size_px_; }
    [[nodiscard]] bool size_was_given() const { return size_was_given_; }
    [[nodiscard]] std::size_t channel_count() const { return std::max(channels_.size(), std::size_t{1}); }
    // With one size, the channels stand side by side in it; otherwise there is one for each.
    [[nodiscard]] std::vector<View> views(const Pose& eye, std::span<const ivec2> sizes_px) const;
    // Those that are shown, at its own size.
    [[nodiscard]] std::vector<View> views(const Pose& eye) const;
    [[nodiscard]] Frame frame_of(Simulator& simulator, const Pose& eye,
                                 SeenFrom from = SeenFrom::outside) const;

private:
    ivec2 size_px_;
    bool size_was_given_;
    std::optional<double> fov_deg_;
    std::vector<Channel> channels_;
    std::optional<std::size_t> alone_;
};

}  // namespace eyepoint
