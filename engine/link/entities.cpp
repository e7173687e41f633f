#include "link/entities.h"

#include <fmt/format.h>

#include <utility>

namespace eyepoint::cigi {

void Mount::set(const Freedoms& freedoms) {
    const dvec3 old_m = swapped(offset_m);
    offset_m = glm::clamp(swapped({freedoms[0].value_or(old_m.x), freedoms[1].value_or(old_m.y),
                                   freedoms[2].value_or(old_m.z)}),
                          -world_limit_m, world_limit_m);
    angles_deg = {freedoms[3].value_or(angles_deg.x), freedoms[4].value_or(angles_deg.y),
                  freedoms[5].value_or(angles_deg.z)};
}

void Mount::advance(double seconds) {
    const glm::dquat rotation = pose().rotation;
    const dvec3 travel_m = swapped(rates.velocity_m_s) * seconds;
    offset_m =
        glm::clamp(offset_m + (rates.local ? rotation * travel_m : travel_m), -world_limit_m, world_limit_m);
    const dvec3 turn_deg = rates.angles_deg_s * seconds;
    angles_deg += turn_deg;
    if (!rates.local || turn_deg == dvec3{0.0}) return;
    const Attitude turned = to_attitude(
        rotation * glm::angleAxis(glm::radians(glm::length(turn_deg)), glm::normalize(swapped(turn_deg))));
    angles_deg = {turned.roll_deg, turned.pitch_deg, turned.heading_deg};
}

Entities::Entity& Entities::known(std::uint16_t id) {
    const auto found = entities_.find(id);
    if (found == entities_.end()) throw BadDatagram{fmt::format("there is no entity {}", id)};
    return found->second;
}

void Entities::obey(const EntityControl& packet) {
    if (packet.state == EntityControl::State::destroyed) {
        std::erase_if(entities_, [&](const auto& entry) {
            return entry.first == packet.id || entry.second.control.parent == packet.id;
        });
        return;
    }
    dvec3 offset_m = swapped(packet.position);
    dvec3 angles_deg = packet.angles_deg;
    if (!packet.parent) {
        const LatLon point{packet.position.x, packet.position.y};
        offset_m = {map_.place_of(point), packet.position.z};
        if (!(glm::length(offset_m) <= world_limit_m))
            throw BadDatagram{fmt::format("entity {} is over {} km from the scene's origin", packet.id,
                                          world_limit_m / 1000.0)};
        angles_deg.z += map_.north_deg_at(point);
    }
    if (entities_.size() >= most && !entities_.contains(packet.id))
        throw BadDatagram{fmt::format("there may be {} entities", most)};
    Entity& entity = entities_[packet.id];
    if (offset_m != entity.mount.offset_m || angles_deg != entity.mount.angles_deg ||
        packet.type != entity.control.type)
        entity.still_s = 0.0;
    entity.control = packet;
    entity.mount = {offset_m, angles_deg, entity.mount.rates};
    if (packet.type != 0 && !types_.contains(packet.type))
        throw BadDatagram{fmt::format("the scene has no [[entity]] of type {}", packet.type)};
}

void Entities::obey(const PartControl& packet) {
    Entity& entity = known(packet.entity);
    const auto type = types_.find(entity.control.type);
    if (type == types_.end() || std::ranges::none_of(type->second.parts, [&](const auto& part) {
            return part.second == packet.part;
        }))
        throw BadDatagram{fmt::format("entity {} has no part {}", packet.entity, packet.part)};
    Part& part = entity.parts[packet.part];
    const Part before = part;
    part.mount.set(packet.freedoms);
    part.shown = packet.shown;
    if (part.shown != before.shown || part.mount.offset_m != before.mount.offset_m ||
        part.mount.angles_deg != before.mount.angles_deg)
        entity.still_s = 0.0;
}

void Entities::obey(const RateControl& packet) {
    if (packet.part) obey(PartControl{packet.entity, *packet.part, true});
    Entity& entity = known(packet.entity);
    (packet.part ? entity.parts[*packet.part].mount : entity.mount).rates = packet;
}

void Entities::advance(double seconds) {
    for (auto& entry : entities_) {
        Entity& entity = entry.second;
        entity.still_s += seconds;
        const auto move = [&](Mount& mount) {
            if (mount.rates.velocity_m_s == dvec3{0.0} && mount.rates.angles_deg_s == dvec3{0.0}) return;
            mount.advance(seconds);
            entity.still_s = 0.0;
        };
        move(entity.mount);
        for (auto& part : entity.parts) move(part.second.mount);
    }
}

std::optional<Pose> Entities::pose_of(std::uint16_t id, int depth) const {
    const auto found = entities_.find(id);
    if (found == entities_.end() || depth > 16) return std::nullopt;
    const EntityControl& control = found->second.control;
    Pose pose = found->second.mount.pose();
    if (control.parent) {
        const std::optional<Pose> parent = pose_of(*control.parent, depth + 1);
        return parent ? std::optional{parent->apply(pose)} : std::nullopt;
    }
    if (control.clamp == EntityControl::Clamp::none) return pose;
    const GroundPoint ground = terrain_.at(Place{pose.position_m});
    pose.position_m.z += ground.height_m;
    if (control.clamp == EntityControl::Clamp::conformal)
        pose.rotation = glm::dquat{up_axis, ground.normal()} * pose.rotation;
    return pose;
}

SharedNode Entities::articulated(const SharedNode& node, const EntityType& type, const Entity& entity) {
    if (entity.parts.empty() || node->pointers.empty()) return node;
    Parts parts = node->parts();
    for (Pointer pointer : std::exchange(parts.pointers, {})) {
        const auto named =
            pointer.node->traits ? type.parts.find(pointer.node->traits->name) : type.parts.end();
        pointer.node = articulated(pointer.node, type, entity);
        const auto part = named == type.parts.end() ? entity.parts.end() : entity.parts.find(named->second);
        if (part != entity.parts.end())
            pointer.placement = pointer.placement.apply(Placement{part->second.mount.pose()});
        if (part == entity.parts.end() || part->second.shown) parts.pointers.push_back(pointer);
    }
    return shared(bounded(std::move(parts)));
}

std::vector<Entities::Shown> Entities::shown() const {
    constexpr double resting_s = 1.0;
    std::vector<Shown> all;
    for (const auto& [id, entity] : entities_) {
        const auto type = types_.find(entity.control.type);
        if (type == types_.end() || entity.control.state != EntityControl::State::active ||
            entity.control.alpha == 0)
            continue;
        if (const std::optional<Pose> pose = pose_of(id))
            all.push_back({id,
                           {articulated(type->second.node, type->second, entity), *pose},
                           entity.still_s > resting_s && !entity.control.parent});
    }
    return all;
}

}  // namespace eyepoint::cigi
