#include "sim/timeline.h"

#include "sim/run_recorder.h"

namespace eyepoint {
namespace {

constexpr std::array<FeatureKey, 3> flying_settings{"stability_assist", "assist_mode", "fuel_burn"};

void restore_keeping_looks(Simulator& simulator, State state) {
    state.environment.settings = simulator.environment().settings;
    state.environment.adjusted = simulator.environment().adjusted;
    simulator.restore(std::move(state));
}

}  // namespace

Timeline::Inputs Timeline::Inputs::of(const Simulator& simulator) {
    const Environment& now = simulator.environment();
    Inputs inputs{.step = simulator.steps(),
                  .wind_and_sun = {now.wind.speed_m_s, now.wind.from_deg, now.wind.gust_m_s,
                                   now.sun.azimuth_deg, now.sun.elevation_deg, now.sun_rate}};
    std::ranges::transform(flying_settings, inputs.settings.begin(),
                           [&](FeatureKey key) { return now.settings.value(key); });
    if (simulator.vehicle_count() == 0) return inputs;
    inputs.controls = simulator.entity(simulator.seat()).controller.held;
    inputs.lamp_lit = simulator.entity(simulator.seat()).lamp_lit;
    return inputs;
}

bool Timeline::Inputs::same_as(const Inputs& other) const {
    return controls == other.controls && lamp_lit == other.lamp_lit && wind_and_sun == other.wind_and_sun &&
           settings == other.settings;
}

void Timeline::Inputs::apply_to(Simulator& simulator) const {
    Environment& now = simulator.environment();
    now.wind = {wind_and_sun[0], wind_and_sun[1], wind_and_sun[2]};
    now.sun = {wind_and_sun[3], wind_and_sun[4]};
    now.sun_rate = wind_and_sun[5];
    for (std::size_t i = 0; i < settings.size(); ++i) now.settings.set(flying_settings.at(i), settings.at(i));
    if (simulator.vehicle_count() == 0) return;
    simulator.set_controls(controls);
    simulator.light_lamp(simulator.seat(), lamp_lit);
}

void Timeline::note(const Simulator& simulator) {
    // A State of many vehicles is large, so there are the fewer of them.
    const auto steps_between =
        static_cast<std::int64_t>(2 * steps_per_second * (1 + simulator.vehicle_count() / 8));
    const std::int64_t step = simulator.steps();
    while (!states_.empty() && states_.back().state->steps >= step) states_.pop_back();
    while (!inputs_.empty() && inputs_.back().step >= step) inputs_.pop_back();

    const bool interrupts = states_.empty() || step > last_step_ + 1 ||
                            states_.back().state->interruptions != simulator.interruptions() ||
                            states_.back().state->objects.edits() != simulator.objects().edits();
    if (interrupts || step % steps_between == 0)
        states_.push_back({std::make_shared<const State>(simulator.save()), interrupts});
    if (const Inputs now = Inputs::of(simulator); inputs_.empty() || !inputs_.back().same_as(now))
        inputs_.push_back(now);
    last_step_ = step;

    constexpr std::size_t most_states = 2000;  // which only a long drag of a live object reaches
    while (states_.size() > 1 &&
           (states_[1].state->steps <= step - steps_in(kept_s) || states_.size() > most_states))
        states_.pop_front();
    while (inputs_.size() > 1 && inputs_[1].step <= first_step()) inputs_.pop_front();
}

const Timeline::Kept& Timeline::kept_at(std::int64_t step) const {
    return *std::prev(
        std::ranges::upper_bound(states_, step, {}, [](const Kept& kept) { return kept.state->steps; }));
}

void Timeline::apply_inputs(Simulator& simulator) const {
    std::prev(std::ranges::upper_bound(inputs_, simulator.steps(), {}, &Inputs::step))->apply_to(simulator);
}

void Timeline::seek(Simulator& simulator, std::int64_t step) const {
    step = std::clamp(step, first_step(), last_step_);
    restore_keeping_looks(simulator, *kept_at(step).state);
    apply_inputs(simulator);
    while (simulator.steps() < step) replay_step(simulator);
    static_cast<void>(simulator.take_events());
}

void Timeline::replay_step(Simulator& simulator) const {
    if (simulator.steps() >= last_step_) return;
    apply_inputs(simulator);  // the panel may have changed them since
    simulator.step();
    if (const Kept& kept = kept_at(simulator.steps());
        kept.interrupts && kept.state->steps == simulator.steps())
        restore_keeping_looks(simulator, *kept.state);
    apply_inputs(simulator);
}

void Timeline::save(const std::filesystem::path& path) const {
    Simulator simulator{states_.front().state->scenario};
    seek(simulator, first_step());
    RunRecorder recorder{path, simulator};
    while (simulator.steps() < last_step_) {
        replay_step(simulator);
        recorder.follow(simulator);
    }
    recorder.finish();
}

}  // namespace eyepoint
