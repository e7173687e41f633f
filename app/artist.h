// From a simulation and an eye to pictures, with no window.
#pragma once

#include <fmt/format.h>

#include <set>

#include "app/display.h"
#include "app/simulation.h"
#include "core/text.h"
#include "reference/machine.h"
#include "render/context.h"
#include "render/renderer.h"
#include "scene/front_end.h"

namespace eyepoint {

// `alone` counts from 1, and is 0 for all the channels. One alone has the whole size, and is just as it would
// be among others of that size.
struct Cameraman {
    const Display& display;
    int alone;
    FrontEnd front_end;

    // Of all the channels.
    [[nodiscard]] std::vector<View> views(const Pose& eye) const {
        return display.views(eye, std::vector(alone > 0 ? display.channel_count() : 1, display.size_px()));
    }

    [[nodiscard]] Frame frame_of(const Simulation& simulation, const Pose& eye,
                                 SeenFrom from = SeenFrom::outside) {
        const Scene& scene = simulation.scene;
        FrameRequest request{views(eye)};
        const bool sharing_budget = scene.settings.value("overload_budget") > 0;
        if (alone > 0 && !sharing_budget)
            request.views = {request.views[static_cast<std::size_t>(alone - 1)]};
        Frame frame = front_end.build(simulation.snapshot(from), request, scene.settings);
        if (alone > 0 && sharing_budget)
            frame.channels = {frame.channels[static_cast<std::size_t>(alone - 1)]};
        return frame;
    }
};

inline void append_right(Pictures& left, const Pictures& right) {
    append_right(left.colour, right.colour);
    append_right(left.depth_m, right.depth_m);
    append_right(left.labels, right.labels);
}

// Draws frames through one pipeline.
class Artist {
public:
    explicit Artist(const Pipeline* pipeline, std::optional<std::string> tap = {})
        : pipeline_{pipeline}, tap_{std::move(tap)} {
        if (pipeline == nullptr) gl_ = std::make_unique<Gl>();
    }

    // A pixel that is off the picture is not traced.
    [[nodiscard]] Pictures draw(const Frame& frame, bool surveyed, ivec2 traced_px = ivec2{-1}) {
        Pictures whole;
        for (const DrawList& list : frame.channels)
            append_right(whole, gl_ ? draw_with_gl(list, surveyed)
                                    : draw_on_machine(list, traced_px - ivec2{whole.colour.width(), 0}));
        return whole;
    }

    void name_what_was_left_out() const {
        if (!left_out_.empty())
            fmt::print(stderr, "eyepoint: the {} pipeline left out: {}\n", pipeline_->name,
                       fmt::join(left_out_, "; "));
    }

private:
    struct Gl {
        HeadlessContext context;
        Renderer renderer;
    };

    [[nodiscard]] Pictures draw_with_gl(const DrawList& list, bool surveyed) {
        gl_->renderer.draw(list);
        Image<Rgba8> colour = gl_->renderer.read_colour();
        Survey survey = surveyed ? gl_->renderer.survey(list) : Survey{};
        return {std::move(colour), std::move(survey.depth_m), std::move(survey.labels)};
    }

    [[nodiscard]] Pictures draw_on_machine(const DrawList& list, ivec2 traced_px) {
        const std::unique_ptr<Machine> machine = pipeline_->load(list);
        if (traced_px == glm::clamp(traced_px, ivec2{0}, list.view.size_px - 1))
            for (const auto& [stage, value] : machine->trace(traced_px))
                fmt::print("{:<18} {}\n", stage, value);
        if (tap_) {
            const std::span<const std::string_view> taps = machine->taps();
            const auto found = std::ranges::find(taps, lowercase(*tap_));
            if (found == taps.end())
                throw InputError{{"--tap"},
                                 taps.empty() ? "only the segment pipeline has a test bus"
                                              : "there is no such stage; " + suggestion(*tap_, taps)};
            fmt::print("{}", machine->tapped(static_cast<std::size_t>(found - taps.begin())));
        }
        for (const std::string& name : machine->left_out()) left_out_.insert(name);
        return machine->draw();
    }

    const Pipeline* pipeline_;
    std::optional<std::string> tap_;
    std::unique_ptr<Gl> gl_;
    std::set<std::string> left_out_;
};

// A helicopter that starts in the air holds its height.
inline void run_until(Simulation& simulation, double time_s) {
    const Scene& scene = simulation.scene;
    const Controls hands_off{.collective = scene.vehicle && scene.vehicle->above_ground_m > 0.0 ? 0.5 : 0.0};
    while (simulation.steps() < steps_in(time_s)) simulation.step(hands_off);
}

}  // namespace eyepoint
