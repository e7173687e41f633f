#include "link/anchor.h"

namespace eyepoint::cigi {
namespace {

struct HostPosition {
    enum class Of { request, entity, ownship };  // the later, the surer a sign of where the host is
    Of of;
    LatLon point;
    std::optional<double> altitude_m;
};

std::optional<HostPosition> position_in(const HostPacket& packet) {
    if (const auto* entity = std::get_if<EntityControl>(&packet)) {
        if (entity->parent || entity->state == EntityControl::State::destroyed) return std::nullopt;
        return HostPosition{
            entity->id == 0 ? HostPosition::Of::ownship : HostPosition::Of::entity,
            {entity->position.x, entity->position.y},
            entity->clamp == EntityControl::Clamp::none ? std::optional{entity->position.z} : std::nullopt};
    }
    const auto* request = std::get_if<Request>(&packet);
    if (request == nullptr) return std::nullopt;
    const Point* point = nullptr;
    if (const auto* height = std::get_if<HeightRequest>(&request->asks)) point = &height->point;
    if (const auto* sight = std::get_if<SightRequest>(&request->asks)) point = &sight->from;
    if (point == nullptr || point->entity) return std::nullopt;
    return HostPosition{HostPosition::Of::request, {point->position.x, point->position.y}};
}

}  // namespace

void Anchor::look_at(std::span<const HostPacket> packets) {
    if (!move_origin_ || state_ == State::placed) return;
    std::optional<HostPosition> best;
    for (const HostPacket& packet : packets)
        if (const auto position = position_in(packet); position && (!best || position->of > best->of))
            best = position;
    if (!best || (state_ == State::at_zero && best->of != HostPosition::Of::ownship)) return;

    // The scene lies at latitude and longitude 0 until it is moved. A host near there either knows that, or
    // has yet to fill in its position, and then its ownship will leap away.
    const LatLon point{best->point.latitude_deg, wrap_signed_deg(best->point.longitude_deg)};
    const double near_deg = state_ == State::free ? 1.0 : 10.0;
    const bool near_zero = std::hypot(point.latitude_deg, point.longitude_deg) < near_deg;
    if (near_zero && state_ == State::at_zero) return;
    state_ = near_zero ? State::at_zero : State::placed;
    move_origin_(near_zero ? LatLon{} : point);

    // CIGI does not say where the host's ground is. The scene's heights serve unless they would bury the
    // host; then the ground goes to sea level, or under a host that is lower still.
    constexpr double buried_m = 0.5;
    constexpr double eye_height_m = 2.0;
    const double altitude_m = best->altitude_m.value_or(infinity);
    lift_m_ = !near_zero && altitude_m < ground_m_ - buried_m
                  ? ground_m_ - std::min(altitude_m - eye_height_m, 0.0)
                  : 0.0;
}

}  // namespace eyepoint::cigi
