// Eyepoint's side of a CIGI session. It knows nothing of sockets or clocks.
#pragma once

#include <deque>

#include "link/entities.h"
#include "scene/view.h"

namespace eyepoint::cigi {

struct Weather {
    std::optional<double> days_after_2000;
    bool running = false;
    std::optional<bool> stars;
    std::optional<AtmosphereControl> air;
};

// What it is given must outlive it.
class ImageGenerator {
public:
    ImageGenerator(const World& world, const Map& map, const EntityTypes& types, std::uint16_t view)
        : world_{world}, map_{map}, types_{types}, view_id_{view} {}

    // Returns why a packet of it could not be obeyed, or nothing.
    std::string obey(HostMessage message);
    // Moves on a frame. Returns what is to be sent, if there is a host yet.
    [[nodiscard]] std::vector<Datagram> begin_frame(double seconds, Curvature curvature);

    [[nodiscard]] std::optional<Pose> eye() const;
    [[nodiscard]] const std::optional<Field>& field() const { return field_; }
    [[nodiscard]] const Weather& weather() const { return weather_; }
    [[nodiscard]] std::span<const Entities::Shown> shown() const { return shown_; }

private:
    struct Seat {
        std::uint16_t entity = 0;
        Mount mount;
    };

    void obey(const CelestialControl& packet);
    void obey(const AtmosphereControl& packet) { weather_.air = packet; }
    void obey(const ViewControl& packet);
    void obey(const ViewDefinition& packet);
    void obey(const Request& request);
    void obey(const auto& packet) { entities_->obey(packet); }

    const World& world_;
    const Map& map_;
    const EntityTypes& types_;
    std::uint16_t view_id_;
    std::optional<Entities> entities_{std::in_place, world_.terrain(), map_, types_};
    std::vector<Entities::Shown> shown_;
    std::optional<HostMessage> host_;  // its last, less the packets
    std::uint32_t frame_ = 0;
    double time_s_ = 0.0;

    Seat seat_;
    std::uint8_t group_ = 0;
    std::map<std::uint8_t, Seat> groups_;
    dvec4 edges_deg_{-35.0, 35.0, 21.5, -21.5};
    std::optional<Field> field_;
    Weather weather_;
    std::deque<Request> waiting_;
    std::map<std::pair<std::size_t, std::uint16_t>, Request> repeated_;  // by kind and number
};

}  // namespace eyepoint::cigi
