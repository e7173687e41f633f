#include "vehicles/tasks/instructor.h"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "vehicles/lander/lander_fuel.h"

namespace eyepoint {
namespace {

// clang-format off
constexpr auto measure_words = std::to_array<MeasureWords>({
    {"height_error_m", "Height error", "m",
     {"high", "You went high. Glance at the height often, and correct with small moves of the collective.", "You are high. Lower the collective a little.", &Controls::collective, -1},
     {"low", "You went low. Any lean costs lift, so add a little collective with it.", "You are low. Raise the collective a little.", &Controls::collective}},
    {"heading_error_deg", "Heading error", "deg",
     {"right", "The nose swung right. Add left pedal whenever you raise the collective.", "The nose is to the right. Left pedal.", &Controls::pedal, -1},
     {"left", "The nose swung left. Add right pedal whenever you lower the collective.", "The nose is to the left. Right pedal.", &Controls::pedal}},
    {"clearance_error_m", "Tip clearance error", "m",
     {"far", "You drifted away from the tree. Stop a drift as it starts, with a short touch of the cyclic.", "You are drifting away. Ease forward.", &Controls::cyclic_forward},
     {"close", "You came too close to the tree. Creep the last metres, and stop early.", "Too close. Ease back.", &Controls::cyclic_forward, -1}},
    {"track_error_m", "Distance from the line", "m",
     {"right", "You strayed to the right of the line. Pick a far point on it, and keep that still.", "You are to the right of the line of travel."},
     {"left", "You strayed to the left of the line. Pick a far point on it, and keep that still.", "You are to the left of the line of travel."}},
    {"glide_error_deg", "Glide slope error", "deg",
     {"high", "You went above the slope. Start down as you start forward: 1 m/s of sink for each 20 of speed.", "You are above the slope. Lower the collective.", &Controls::collective, -1},
     {"low", "You went below the slope. As you slow down, sink more slowly too.", "You are below the slope. Raise the collective.", &Controls::collective}},
    {"rotor_error_percent", "Rotor speed error", "%",
     {"fast", "The rotor ran too fast. Hold a little collective in the glide.", "The rotor is too fast. Raise the collective a little.", &Controls::collective},
     {"slow", "The rotor ran too slow. Lower the collective fully the moment that the engines fail.", "The rotor is slowing. Collective down!", &Controls::collective, -1}},
    {"position_error_m", "Distance from the mark", "m", {"", "You were too far from the mark. Slow down early, and judge your place by something beside you."}},
    {"drift_m", "Drift from the spot", "m", {"", "You drifted. Watch the ground beside you, and stop each drift as it starts."}},
    {"settling_s", "Time to settle", "s", {"", "You were slow to stop. Keep your speed until the mark is near, and then stop in one firm move."}},
    {"entry_speed_m_s", "Speed toward the mark", "m/s", {"", "You came in too slowly. Move to the mark at a jogging pace."}},
    {"time_s", "Time taken", "s", {"", "It took too long. Move off sooner, and keep going until the mark is near."}},
    {"speed_m_s", "Least speed", "m/s", {"", "You lost speed. Keep the nose down through the turns.", "You are too slow. Lower the nose.", &Controls::cyclic_forward}},
    {"glide_speed_m_s", "Least speed in the glide", "m/s", {"", "The glide was too slow. Speed is what you will spend in the flare, so keep the nose down.", "You are too slow. Lower the nose.", &Controls::cyclic_forward}},
    {"height_m", "Greatest height", "m", {"", "You climbed in the turns. Keep the nose on the horizon as you roll.", "You are too high. Lower the collective.", &Controls::collective, -1}},
    {"gate_offset_m", "Distance outside the marks", "m", {"", "You cut inside a mark. Start each turn before you pass the mark that you are at."}},
    {"exposed_s", "Time in sight", "s", {"", "You were seen for too long. Follow the lowest ground."}},
    {"clearance_m", "Least rotor clearance", "m", {"", "The rotor came too near to something. It reaches 5.5 m to each side of you.", "Watch the rotor: something is close."}},
    {"sink_m_s", "Sink at touchdown", "m/s", {"", "You landed hard. Check the sink in the last few metres, with a little more collective."}},
    {"run_on_m_s", "Speed at touchdown", "m/s", {"", "You touched down too fast. Flare earlier and more firmly, and level only at the end."}},
    {"slide_m", "Slide after touchdown", "m", {"", "You slid on the slope. Stop all drift before the first wheel touches."}},
    {"swing_deg", "Swing of the load", "deg", {"", "The load swung. Change speed gently, and move over the load to calm it.", "The load is swinging. Hold still, and let it settle."}},
    {"load_error_m", "Load's distance from the mark", "m", {"", "The load missed the mark. Stop over it, and let the swing die before you come down."}},
    {"load_sink_m_s", "Load's sink at touchdown", "m/s", {"", "The load landed hard. It hangs 8 m below you, so slow your descent early."}},
    {"pad_error_m", "Distance from the pad", "m", {"", "You missed the pad. Stop over it while you are still 15 m up, where you can see past the dust."}},
    {"descent_m_s", "Sink at touchdown", "m/s", {"", "You landed hard. Be down to 1 m/s by 10 m above the ground."}},
    {"drift_m_s", "Drift at touchdown", "m/s", {"", "You were still moving sideways. No air slows you, so lean against each drift until it stops."}},
    {"hover_left_s", "Fuel left", "s", {"", "You had little fuel left. Come down briskly while you are high: hovering costs as much as braking."}},
    {"resting_tilt_deg", "Tilt at rest", "deg", {"", "You stand on a slope or a rock. Choose level ground."}},
    {"energy_wh", "Energy used", "Wh", {"", "You used too much energy. Keep to level ground, and avoid wheelspin."}},
    {"tilt_deg", "Greatest tilt", "deg", {"", "You tilted too far. Go round craters, or straight across their rims.", "You are tilting. Steer for level ground."}},
});
// clang-format on

const Fault& fault_of(const Measure& measure, double signed_value) {
    const MeasureWords& words = words_for(measure);
    return measure.two_sided && signed_value < 0.0 ? words.other_way : words.fault;
}

}  // namespace

const MeasureWords& words_for(const Measure& measure) {
    const auto* const words = std::ranges::find(measure_words, measure.name, &MeasureWords::name);
    if (words == measure_words.end())
        throw std::logic_error{"there are no words for the measure " + measure.name};
    return *words;
}

std::string limits_of(const Measure& measure) {
    const char* const sense = measure.two_sided                    ? "within"
                              : measure.desired < measure.adequate ? "under"
                                                                   : "over";
    return fmt::format("Desired {0} {1:.3g} {2}, adequate {0} {3:.3g}", sense, measure.desired,
                       words_for(measure).unit, measure.adequate);
}

Prompt instructor_prompt(const Judge& judge) {
    Prompt prompt = judge.prompt();
    double worst = 0.0;  // in the steps from the desired limit to the adequate
    for (const Measure& measure : judge.score().measures) {
        if (measure.trace.empty() || measure.trace.back().time_s < judge.time_s() - 0.2) continue;
        // An error is best corrected before it reaches its limit.
        const double from = (measure.two_sided ? 0.7 : 1.0) * measure.desired;
        const double past = (measure.now - from) / (measure.adequate - measure.desired);
        const Fault& fault = fault_of(measure, measure.trace.back().value);
        if (past <= worst || fault.correction.empty()) continue;
        worst = past;
        prompt = {std::string{fault.correction}, fault.control, fault.way};
    }
    return prompt;
}

std::string advice_on(const Score& score) {
    if (score.failure == "time ran out")
        return "Follow the instructor's prompts, or watch the autopilot once.";
    if (score.failure.starts_with("the wheels"))
        return "Check the sink well above the ground, with more collective.";
    if (score.failure.starts_with("the legs"))
        return "Stop all drift, stand upright, and slow to 1 m/s while you are still 10 m up.";
    if (score.failure.find("struck") != std::string::npos)
        return "Go more slowly near things, and keep the aircraft level close to the ground.";
    const Measure* weakest = nullptr;
    for (const Measure& measure : score.measures)
        if (!measure.trace.empty() && (weakest == nullptr || measure.points() < weakest->points()))
            weakest = &measure;
    if (score.grade() == Grade::desired)
        return "Every limit was met. Go on to the next, or try this with less assist.";
    if (weakest == nullptr || weakest->grade() == Grade::desired) return "Read the briefing, and try again.";
    const auto farthest = std::ranges::max_element(
        weakest->trace, {}, [](Measure::Point point) { return std::abs(point.value); });
    return std::string{fault_of(*weakest, farthest->value).advice};
}

}  // namespace eyepoint
