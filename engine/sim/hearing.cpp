#include "sim/hearing.h"

namespace eyepoint {

Soundscape soundscape_of(const Simulator& simulator, const Listener& listener) {
    constexpr std::size_t most_heard = 4;
    constexpr double earshot_m = 5000.0;
    Soundscape soundscape;
    const bool air = simulator.world().body() == Body::earth;
    const bool apart = listener.place == Listener::Place::apart || simulator.vehicle() == nullptr;
    const dvec3 listener_m_s = apart ? dvec3{0.0} : simulator.vehicle()->body().velocity_m_s;
    std::vector<std::pair<SoundPath, EntityId>> heard;
    for (std::uint32_t i = 0; i < simulator.vehicle_count(); ++i) {
        const RigidBody& body = simulator.vehicle(EntityId{i}).body();
        const SoundPath path =
            SoundPath::between(body.pose.position_m, body.velocity_m_s, listener.ears, listener_m_s);
        if (EntityId{i} == simulator.seat() && !apart && (listener.place == Listener::Place::cockpit || !air))
            heard.emplace_back(SoundPath{.aboard = true}, EntityId{i});
        else if (air && path.distance_m < earshot_m)
            heard.emplace_back(path, EntityId{i});
    }
    std::ranges::stable_sort(heard, {}, [](const auto& each) { return each.first.distance_m; });
    for (const auto& [path, id] : std::span{heard}.first(std::min(heard.size(), most_heard))) {
        const Entity& entity = simulator.entity(id);
        const Vehicle& vehicle = *entity.dynamics;
        const VehicleStart& start = simulator.scenario().plan_of(id).start;
        // On the ground the horn keeps quiet, or it would sound all through each start.
        const bool horn = id == simulator.seat() && !apart &&
                          entity.watch.warnings().has(Warning::low_rotor_speed) && !vehicle.on_ground();
        soundscape.sources.push_back({static_cast<std::uint32_t>(id), start.kind, start.helicopter,
                                      vehicle.telemetry(), glm::length(vehicle.body().velocity_m_s),
                                      vehicle.on_ground(), horn, path});
    }
    return soundscape;
}

std::optional<Knock> knock_of(const Event& event) {
    const auto entity = static_cast<std::uint32_t>(event.entity);
    if (const auto* touchdown = std::get_if<Touchdown>(&event.what))
        return Knock{entity, Knock::Kind::touchdown, touchdown->sink_m_s};
    if (const auto* strike = std::get_if<Strike>(&event.what))
        return Knock{entity, Knock::Kind::strike, strike->speed_m_s};
    if (std::holds_alternative<Crash>(event.what)) return Knock{entity, Knock::Kind::crash};
    return std::nullopt;
}

void SoundTrack::follow(const Simulator& simulator, std::span<const Event> events) {
    mixer_.hear(soundscape_of(simulator, {Listener::Place::cockpit, simulator.pilot_eye()}));
    for (const Event& event : events)
        if (const std::optional<Knock> knock = knock_of(event)) mixer_.add(*knock);
    std::array<vec2, samples_per_second / steps_per_second> samples{};
    mixer_.fill(samples);
    for (const vec2 sample : samples) file_.add(0.5f * (sample.x + sample.y));
}

}  // namespace eyepoint
