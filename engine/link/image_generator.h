// Eyepoint's side of a CIGI session. It knows nothing of sockets or clocks.
#pragma once

#include "core/view.h"
#include "link/anchor.h"
#include "link/collisions.h"
#include "link/lamps.h"
#include "link/request_queue.h"
#include "link/views.h"
#include "link/weather.h"

namespace eyepoint::cigi {

// What it is given must outlive it.
class ImageGenerator {
public:
    ImageGenerator(const World& world, const Map& map, const EntityTypes& types, std::uint16_t view)
        : world_{world}, map_{map}, types_{types}, view_id_{view} {}

    // For a scene with no origin of its own: it is put under the host's first position.
    void follow_host(Anchor::MoveOrigin move_origin);
    // For a synchronous host: Start of Frame is sent even before it has been heard from.
    void speak_first();

    // Returns why a packet of it could not be obeyed, or nothing.
    std::string obey(HostMessage message);
    // Moves on a frame. Returns what is to be sent, if there is a host yet.
    [[nodiscard]] std::vector<Datagram> begin_frame(double seconds, Curvature curvature);
    // The same, where lines of sight and collisions also meet the scene's own live objects and vehicles.
    [[nodiscard]] std::vector<Datagram> begin_frame(double seconds, Curvature curvature,
                                                    const LiveState& live);
    // Why that frame left a request without a response, or nothing.
    [[nodiscard]] const std::string& unanswered() const { return unanswered_; }

    [[nodiscard]] std::optional<Pose> eye() const;
    [[nodiscard]] const std::optional<Field>& field() const { return field_; }
    [[nodiscard]] const Weather& weather() const { return weather_; }
    [[nodiscard]] LocalWeather weather_at_eye() const;
    [[nodiscard]] std::span<const Entities::Shown> shown() const { return shown_; }
    // Nothing until the host has switched a light.
    [[nodiscard]] const std::optional<CircuitLevels>& circuit_levels() const { return circuit_levels_; }
    void show_lamps_in(Snapshot& snapshot) const;

private:
    static constexpr dvec4 usual_edges_deg{-35.0, 35.0, 21.5, -21.5};

    void reset();
    void set_edges(const dvec4& edges_deg);
    void obey(const EntityControl& packet);
    void obey(const CelestialControl& packet);
    void obey(const AtmosphereControl& packet) { weather_.air = packet; }
    void obey(const WeatherControl& packet);
    void obey(const ComponentControl& packet);
    void obey(const ViewControl& packet) { views_.obey(packet); }
    void obey(const ViewDefinition& packet);
    void obey(const Request& request) { requests_.add(request); }
    void obey(const SegmentDefinition& packet) { collisions_.obey(packet, *entities_); }
    void obey(const VolumeDefinition& packet) { collisions_.obey(packet, *entities_); }
    void obey(const auto& packet) { entities_->obey(packet); }

    const World& world_;
    const Map& map_;
    const EntityTypes& types_;
    std::uint16_t view_id_;
    std::optional<HostMessage> host_;  // its last, less the packets
    std::uint32_t frame_ = 0;
    double time_s_ = 0.0;
    std::int8_t database_ = 0;  // as Start of Frame gives it: negative while it loads
    std::string unanswered_;
    mutable Lamps lamps_;

    // A reset undoes all of these.
    Anchor anchor_;
    std::optional<Entities> entities_{std::in_place, world_.terrain(), map_, types_};
    std::vector<Entities::Shown> shown_;
    Views views_;
    dvec4 edges_deg_ = usual_edges_deg;
    std::optional<Field> field_;
    Weather weather_;
    std::optional<CircuitLevels> circuit_levels_;
    RequestQueue requests_;
    Collisions collisions_;
};

}  // namespace eyepoint::cigi
