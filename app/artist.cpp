#include "app/artist.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/text.h"

namespace eyepoint {

Artist::Artist(const Pipeline* pipeline, const DeviceChoice& device, std::optional<std::string> tap)
    : pipeline_{pipeline}, tap_{std::move(tap)} {
    if (pipeline == nullptr) gl_ = std::make_unique<HeadlessRenderer>(device);
}

Pictures Artist::draw(const Frame& frame, bool surveyed, ivec2 traced_px) {
    Pictures whole;
    for (const DrawList& list : frame.channels) {
        const Pictures channel = gl_ ? draw_with_gl(list, surveyed)
                                     : draw_on_machine(list, traced_px - ivec2{whole.colour.width(), 0});
        append_right(whole.colour, channel.colour);
        append_right(whole.depth_m, channel.depth_m);
        append_right(whole.labels, channel.labels);
    }
    return whole;
}

void Artist::name_what_was_left_out() const {
    if (!left_out_.empty())
        fmt::print(stderr, "eyepoint: the {} pipeline left out: {}\n", pipeline_->name,
                   fmt::join(left_out_, "; "));
}

Pictures Artist::draw_with_gl(const DrawList& list, bool surveyed) {
    gl_->renderer.draw(list);
    Image<Rgba8> colour = gl_->renderer.read_colour();
    Survey survey = surveyed ? gl_->renderer.survey(list) : Survey{};
    gl_->check();
    return {std::move(colour), std::move(survey.depth_m), std::move(survey.labels)};
}

Pictures Artist::draw_on_machine(const DrawList& list, ivec2 traced_px) {
    const std::unique_ptr<Machine> machine = pipeline_->load(list);
    if (traced_px == glm::clamp(traced_px, ivec2{0}, list.view.size_px - 1))
        for (const auto& [stage, value] : machine->trace(traced_px)) fmt::print("{:<18} {}\n", stage, value);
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

}  // namespace eyepoint
