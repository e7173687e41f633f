#include "link/image_generator.h"

#include <fmt/format.h>

#include <utility>

#include "link/requests.h"

namespace eyepoint::cigi {
namespace {

constexpr std::size_t largest_reply_bytes = 1400;
constexpr unsigned standby_mode = 0;

// Its count of frames is back at the start: by more than datagrams overtake each other, and not by wrapping.
bool has_restarted(std::uint32_t last_frame, std::uint32_t frame) {
    constexpr std::uint32_t few = 8;
    constexpr std::uint32_t near_wrapping = 0xffff'0000;
    return frame < few && last_frame > frame + few && last_frame < near_wrapping;
}

bool destroys_entity(const HostPacket& packet) {
    const auto* entity = std::get_if<EntityControl>(&packet);
    return entity != nullptr && entity->state == EntityControl::State::destroyed;
}

bool has_lost_its_entity(const Request& request, const Entities& entities) {
    const auto lost = [&](const Point& point) { return point.entity && !entities.has(*point.entity); };
    if (const auto* height = std::get_if<HeightRequest>(&request.asks)) return lost(height->point);
    if (const auto* sight = std::get_if<SightRequest>(&request.asks))
        return lost(sight->from) || (sight->to && lost(*sight->to));
    return std::get<PositionRequest>(request.asks).object <= PositionRequest::Object::part &&
           !entities.has(request.id);
}

}  // namespace

void ImageGenerator::follow_host(Anchor::MoveOrigin move_origin) {
    anchor_ = {std::move(move_origin), world_.terrain().height_m(Place{0.0})};
}

void ImageGenerator::speak_first() {
    if (!host_) host_ = HostMessage{};
}

void ImageGenerator::reset() {
    anchor_.release();
    entities_.emplace(world_.terrain(), map_, types_);
    views_ = {};
    if (field_) set_edges(usual_edges_deg);
    weather_ = {};
    circuit_levels_.reset();
    requests_ = {};
    collisions_ = {};
}

std::string ImageGenerator::obey(HostMessage message) {
    std::vector<HostPacket> packets = std::exchange(message.packets, {});
    const IgControl control = message.control;
    // Packets are obeyed in standby too, since some hosts never leave it.
    if (host_ && ((control.mode == standby_mode && host_->control.mode != standby_mode) ||
                  has_restarted(host_->control.frame, control.frame)))
        reset();
    if (control.database > 0 && control.database != database_)
        database_ = static_cast<std::int8_t>(-control.database);
    host_ = std::move(message);

    anchor_.look_at(packets);
    std::string refusal;
    const auto obey_all = [&](bool requests) {
        for (const HostPacket& packet : packets) {
            if (std::holds_alternative<Request>(packet) != requests) continue;
            try {
                std::visit([this](const auto& each) { this->obey(each); }, packet);
            } catch (const BadDatagram& error) {
                refusal = error.what();
            }
        }
    };
    // Requests come last, since they may ask about what the same message makes.
    obey_all(false);
    if (std::ranges::any_of(packets, destroys_entity))
        requests_.stop_repeating(
            [&](const Request& request) { return has_lost_its_entity(request, *entities_); });
    obey_all(true);
    return refusal;
}

void ImageGenerator::obey(const EntityControl& packet) {
    EntityControl lifted = packet;
    if (!packet.parent && packet.clamp == EntityControl::Clamp::none) lifted.position.z += anchor_.lift_m();
    entities_->obey(lifted);
    if (packet.state == EntityControl::State::destroyed) collisions_.forget_lost(*entities_);
}

void ImageGenerator::obey(const CelestialControl& packet) {
    if (packet.days_after_2000) weather_.days_after_2000 = packet.days_after_2000;
    weather_.running = packet.running;
    weather_.stars = packet.stars;
}

void ImageGenerator::obey(const WeatherControl& packet) {
    if (!packet.global) throw BadDatagram{"the weather of a region or an entity has no effect"};
    weather_.layers.insert_or_assign(packet.layer, packet);
}

void ImageGenerator::obey(const ComponentControl& packet) {
    constexpr unsigned entity_class = 0;
    constexpr unsigned global_terrain_class = 8;
    if (packet.component_class == entity_class && packet.component == 0)
        return entities_->switch_lamp(packet.instance, packet.state != 0);
    if (packet.component_class != global_terrain_class || packet.component > CircuitLevels{}.size())
        throw BadDatagram{
            fmt::format("component {} of class {} has no effect", packet.component, packet.component_class)};

    // A host that sets only the state leaves the data at 0, or puts something else there.
    const auto share = std::bit_cast<float>(packet.first_word);
    const float level = packet.state == 0 ? 0.0f : share >= 1e-4f && share <= 1.0f ? share : 1.0f;
    if (!circuit_levels_) circuit_levels_.emplace().fill(1.0f);
    if (packet.component == 0)
        circuit_levels_->fill(level);
    else
        circuit_levels_->at(packet.component - 1U) = level;
}

void ImageGenerator::set_edges(const dvec4& edges_deg) {
    edges_deg_ = edges_deg;
    const dvec4 tangents = glm::tan(glm::radians(edges_deg));
    field_ = {{tangents[0], tangents[3]}, {tangents[1], tangents[2]}};
}

void ImageGenerator::obey(const ViewDefinition& packet) {
    views_.join(packet.view, packet.group);
    if (packet.view != view_id_) return;
    dvec4 edges_deg = edges_deg_;
    for (int i = 0; const std::optional<double>& edge_deg : packet.edges_deg) {
        edges_deg[i] = edge_deg.value_or(edges_deg[i]);
        ++i;
    }
    if (edges_deg != glm::clamp(edges_deg, -85.0, 85.0) ||
        std::min(edges_deg[1] - edges_deg[0], edges_deg[2] - edges_deg[3]) < 0.1)
        throw BadDatagram{"a view's edges must be within 85 deg, with left below right and bottom below top"};
    if (std::ranges::any_of(packet.edges_deg, &std::optional<double>::has_value)) set_edges(edges_deg);
}

std::vector<Datagram> ImageGenerator::begin_frame(double seconds, Curvature curvature) {
    return begin_frame(seconds, curvature, {.time_s = time_s_ + seconds});
}

std::vector<Datagram> ImageGenerator::begin_frame(double seconds, Curvature curvature,
                                                  const LiveState& live) {
    time_s_ += seconds;
    unanswered_.clear();
    entities_->advance(seconds);
    shown_ = entities_->shown();
    if (weather_.running && weather_.days_after_2000) *weather_.days_after_2000 += seconds / 86'400.0;
    if (!host_) return {};

    // The scene stands for whichever database is asked for, and takes one frame to load.
    host_->control.database = std::exchange(database_, static_cast<std::int8_t>(std::abs(database_)));
    const Datagram opening = start_of_frame(*host_, ++frame_, time_s_);
    std::vector<Datagram> replies{opening};
    const auto send = [&](const Datagram& packet) {
        if (replies.back().size() + packet.size() > largest_reply_bytes) replies.push_back(opening);
        replies.back().insert(replies.back().end(), packet.begin(), packet.end());
    };
    const std::vector<Request> requests = requests_.next_frame();
    if (requests.empty() && collisions_.empty()) return replies;

    const Surveyor surveyor{world_, map_, curvature, *entities_, shown_, anchor_.lift_m(), &views_, live};
    for (const Request& request : requests) {
        const Answer answer =
            std::visit([&](const auto& asks) { return surveyor.answer(asks); }, request.asks);
        // Position Response has no way to say that there is no such thing.
        if (const auto* position = std::get_if<PositionRequest>(&request.asks);
            position != nullptr && !answer.valid) {
            unanswered_ =
                fmt::format("object {} of class {} has no position in coordinate system {}", request.id,
                            static_cast<int>(position->object), static_cast<int>(position->frame));
            continue;
        }
        send(response(*host_, request, answer));
    }
    for (const SegmentNotification& collision : collisions_.test_segments(*entities_, surveyor.query()))
        send(notification(*host_, collision));
    for (const VolumeNotification& collision : collisions_.test_volumes(*entities_, surveyor.query()))
        send(notification(*host_, collision));
    return replies;
}

std::optional<Pose> ImageGenerator::eye() const {
    const Views::Carried view = views_.view(view_id_);
    const std::optional<Pose> carrier = entities_->pose_of(view.entity);
    if (!carrier) return std::nullopt;
    Pose eye = carrier->apply(view.pose);
    eye.position_m = glm::clamp(eye.position_m, -world_limit_m, world_limit_m);
    return eye;
}

LocalWeather ImageGenerator::weather_at_eye() const {
    const std::optional<Pose> pose = eye();
    return weather_at(weather_, world_.plan(),
                      pose ? pose->position_m.z : world_.terrain().height_m(Place{0.0}), anchor_.lift_m());
}

void ImageGenerator::show_lamps_in(Snapshot& snapshot) const {
    lamps_.show_in(snapshot, world_, entities_->lit(), eye().value_or(Pose{}).position_m);
}

}  // namespace eyepoint::cigi
