// Where a CIGI host has put its views and their groups.
#pragma once

#include "link/entities.h"

namespace eyepoint::cigi {

class Views {
public:
    // A pose on the entity that carries it.
    struct Carried {
        std::uint16_t entity = 0;
        Pose pose;
    };

    void obey(const ViewControl& packet) {
        Seat& seat = packet.group != 0 ? groups_[packet.group] : views_[packet.view].seat;
        seat.entity = packet.entity;
        seat.mount.set(packet.freedoms);
    }
    void join(std::uint16_t view, std::uint8_t group) { views_[view].group = group; }

    // One that the host has not moved is at entity 0.
    [[nodiscard]] Carried view(std::uint16_t id) const {
        const auto found = views_.find(id);
        if (found == views_.end()) return {};
        const Seat& seat = found->second.seat;
        if (!groups_.contains(found->second.group)) return {seat.entity, seat.mount.pose()};
        const Carried carrier = group(found->second.group);
        return {carrier.entity, carrier.pose.apply(seat.mount.pose())};
    }
    [[nodiscard]] Carried group(std::uint8_t id) const {
        const auto found = groups_.find(id);
        return found == groups_.end() ? Carried{} : Carried{found->second.entity, found->second.mount.pose()};
    }

private:
    struct Seat {
        std::uint16_t entity = 0;
        Mount mount;
    };
    struct Member {
        Seat seat;
        std::uint8_t group = 0;
    };

    std::map<std::uint16_t, Member> views_;
    std::map<std::uint8_t, Seat> groups_;
};

}  // namespace eyepoint::cigi
