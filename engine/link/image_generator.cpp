#include "link/image_generator.h"

#include <fmt/format.h>

#include <utility>

#include "link/requests.h"

namespace eyepoint::cigi {
namespace {

constexpr std::size_t most_requests = 4096;
constexpr std::size_t largest_reply_bytes = 1400;
// A frame's work, where a height counts 1. The rest wait for the next.
constexpr int work_per_frame = 1024;
constexpr int work_of_sight = 32;

}  // namespace

std::string ImageGenerator::obey(HostMessage message) {
    constexpr unsigned reset_mode = 0;
    if (host_ && message.control.mode == reset_mode && host_->control.mode != reset_mode) {
        entities_.emplace(world_.terrain(), map_, types_);
        repeated_.clear();
    }
    std::string refusal;
    for (const HostPacket& packet : std::exchange(message.packets, {})) {
        try {
            std::visit([this](const auto& each) { this->obey(each); }, packet);
        } catch (const BadDatagram& error) {
            refusal = error.what();
        }
    }
    host_ = std::move(message);
    return refusal;
}

void ImageGenerator::obey(const CelestialControl& packet) {
    weather_ = {packet.days_after_2000 ? packet.days_after_2000 : weather_.days_after_2000, packet.running,
                packet.stars, weather_.air};
}

void ImageGenerator::obey(const ViewControl& packet) {
    if (packet.group == 0 && packet.view != view_id_) return;
    Seat& seat = packet.group != 0 ? groups_[packet.group] : seat_;
    seat.entity = packet.entity;
    seat.mount.set(packet.freedoms);
}

void ImageGenerator::obey(const ViewDefinition& packet) {
    if (packet.view != view_id_) return;
    group_ = packet.group;
    dvec4 edges_deg = edges_deg_;
    for (int i = 0; const std::optional<double>& edge_deg : packet.edges_deg) {
        edges_deg[i] = edge_deg.value_or(edges_deg[i]);
        ++i;
    }
    if (edges_deg != glm::clamp(edges_deg, -85.0, 85.0) ||
        std::min(edges_deg[1] - edges_deg[0], edges_deg[2] - edges_deg[3]) < 0.1)
        throw BadDatagram{"a view's edges must be within 85 deg, with left below right and bottom below top"};
    const dvec4 tangents = glm::tan(glm::radians(edges_deg_ = edges_deg));
    if (std::ranges::any_of(packet.edges_deg, &std::optional<double>::has_value))
        field_ = {{tangents[0], tangents[3]}, {tangents[1], tangents[2]}};
}

void ImageGenerator::obey(const Request& request) {
    const std::pair key{request.asks.index(), request.id};
    repeated_.erase(key);
    if (waiting_.size() + repeated_.size() >= most_requests)
        throw BadDatagram{fmt::format("there may be {} requests waiting", most_requests)};
    waiting_.push_back(request);
    if (request.period > 0) repeated_.emplace(key, request);
}

std::vector<Datagram> ImageGenerator::begin_frame(double seconds, Curvature curvature) {
    time_s_ += seconds;
    entities_->advance(seconds);
    shown_ = entities_->shown();
    if (weather_.running && weather_.days_after_2000) *weather_.days_after_2000 += seconds / 86'400.0;
    if (!host_) return {};

    ++frame_;
    if (waiting_.empty())
        for (const auto& entry : repeated_)
            if (frame_ % entry.second.period == 0) waiting_.push_back(entry.second);
    const Datagram opening = start_of_frame(*host_, frame_, time_s_);
    std::vector<Datagram> replies{opening};
    const Surveyor surveyor{world_, map_, curvature, *entities_, shown_};
    for (int work = 0; work < work_per_frame && !waiting_.empty(); waiting_.pop_front()) {
        const Request& request = waiting_.front();
        work += std::holds_alternative<SightRequest>(request.asks) ? work_of_sight : 1;
        const Datagram packet =
            response(*host_, request,
                     std::visit([&](const auto& asks) { return surveyor.answer(asks); }, request.asks));
        if (replies.back().size() + packet.size() > largest_reply_bytes) replies.push_back(opening);
        replies.back().insert(replies.back().end(), packet.begin(), packet.end());
    }
    return replies;
}

std::optional<Pose> ImageGenerator::eye() const {
    const auto group = groups_.find(group_);
    const bool grouped = group != groups_.end();
    const std::optional<Pose> carrier = entities_->pose_of(grouped ? group->second.entity : seat_.entity);
    if (!carrier) return std::nullopt;
    Pose eye = (grouped ? carrier->apply(group->second.mount.pose()) : *carrier).apply(seat_.mount.pose());
    eye.position_m = glm::clamp(eye.position_m, -world_limit_m, world_limit_m);
    return eye;
}

}  // namespace eyepoint::cigi
