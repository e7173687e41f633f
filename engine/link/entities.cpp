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

Entities::Part& Entities::known_part(std::uint16_t id, std::uint8_t part) {
    Entity& entity = known(id);
    const auto type = types_.find(entity.control.type);
    if (type == types_.end() ||
        std::ranges::none_of(type->second.parts, [&](const auto& named) { return named.second == part; }))
        throw BadDatagram{fmt::format("entity {} has no part {}", id, part)};
    return entity.parts[part];
}

// With all its descendants.
void Entities::destroy(std::uint16_t id) {
    for (std::vector doomed{id}; !doomed.empty();) {
        const std::uint16_t next = doomed.back();
        doomed.pop_back();
        const auto found = entities_.find(next);
        if (found != entities_.end()) {
            if (const auto parent = found->second.control.parent) links_.erase({*parent, next});
            entities_.erase(found);
        }
        for (auto link = links_.lower_bound({next, 0}); link != links_.end() && link->first == next; ++link)
            doomed.push_back(link->second);
    }
}

void Entities::obey(const EntityControl& packet) {
    ++revision_;
    if (packet.state == EntityControl::State::destroyed) return destroy(packet.id);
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
    if (packet.type != entity.control.type) entity.parts.clear();
    if (entity.control.parent) links_.erase({*entity.control.parent, packet.id});
    if (packet.parent) links_.emplace(*packet.parent, packet.id);
    entity.control = packet;
    entity.mount = {offset_m, angles_deg, entity.mount.rates};
    if (packet.type != 0 && !types_.contains(packet.type))
        throw BadDatagram{fmt::format("the scene has no [[entity]] of type {}", packet.type)};
}

// Its roll, pitch, height and kind of clamp stay as they are.
void Entities::obey(const ClampedControl& packet) {
    const Entity& entity = known(packet.entity);
    if (entity.control.parent)
        throw BadDatagram{
            fmt::format("entity {} has a parent, so it takes no latitude and longitude", packet.entity)};
    EntityControl control = entity.control;
    control.position = {packet.latitude_deg, packet.longitude_deg, entity.mount.offset_m.z};
    control.angles_deg = {entity.mount.angles_deg.x, entity.mount.angles_deg.y, packet.yaw_deg};
    obey(control);
}

void Entities::switch_lamp(std::uint16_t id, bool lit) { known(id).lamp_lit = lit; }

void Entities::obey(const PartControl& packet) {
    Entity& entity = known(packet.entity);
    Part& part = known_part(packet.entity, packet.part);
    const Part before = part;
    part.mount.set(packet.freedoms);
    part.shown = packet.shown;
    if (part.shown != before.shown || part.mount.offset_m != before.mount.offset_m ||
        part.mount.angles_deg != before.mount.angles_deg)
        entity.still_s = 0.0;
}

void Entities::obey(const RateControl& packet) {
    (packet.part ? known_part(packet.entity, *packet.part).mount : known(packet.entity).mount).rates = packet;
}

void Entities::advance(double seconds) {
    ++revision_;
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

Pose Entities::clamped_pose(const Entity& entity) const {
    const EntityControl& control = entity.control;
    Pose pose = entity.mount.pose();
    if (control.clamp == EntityControl::Clamp::none) return pose;
    const GroundPoint ground = terrain_.at(Place{pose.position_m});
    pose.position_m.z += ground.height_m;
    if (control.clamp == EntityControl::Clamp::conformal)
        pose.rotation = glm::dquat{up_axis, ground.normal()} * pose.rotation;
    return pose;
}

// Climbs to an ancestor that is already resolved, and works back down, so that each entity is visited once
// however deep it lies. Those on the way up are marked as having no pose, which is what a cycle then finds.
const Entities::Resolved& Entities::resolve(const Entity& entity) const {
    std::vector<const Entity*> line;
    const Entity* above = &entity;
    while (above != nullptr && above->resolved.revision != revision_) {
        above->resolved = {revision_};
        line.push_back(above);
        const auto parent = above->control.parent ? entities_.find(*above->control.parent) : entities_.end();
        above = parent == entities_.end() ? nullptr : &parent->second;
    }
    for (; !line.empty(); above = line.back(), line.pop_back()) {
        const Entity& next = *line.back();
        const bool active = next.control.state == EntityControl::State::active;
        const bool clear = next.control.alpha == 0;
        if (!next.control.parent)
            next.resolved = {revision_, clamped_pose(next), active, clear};
        else if (const Resolved parent = above != nullptr ? above->resolved : Resolved{}; parent.pose)
            next.resolved = {revision_, parent.pose->apply(next.mount.pose()), active && parent.active,
                             clear || (next.control.inherits_alpha && parent.clear)};
        // A long line of offsets could lead anywhere.
        if (next.resolved.pose && !within_world(next.resolved.pose->position_m)) next.resolved.pose.reset();
    }
    return entity.resolved;
}

std::optional<Pose> Entities::pose_of(std::uint16_t id, int /*depth*/) const {
    const auto found = entities_.find(id);
    return found == entities_.end() ? std::nullopt : resolve(found->second).pose;
}

std::optional<Pose> Entities::pose_on_parent(std::uint16_t id) const {
    const auto found = entities_.find(id);
    if (found == entities_.end() || !found->second.control.parent) return std::nullopt;
    return found->second.mount.pose();
}

std::optional<Entities::Active> Entities::active(std::uint16_t id) const {
    const auto found = entities_.find(id);
    if (found == entities_.end()) return std::nullopt;
    const Resolved& resolved = resolve(found->second);
    if (!resolved.pose || !resolved.active) return std::nullopt;
    return Active{*resolved.pose, found->second.control.detects_collisions};
}

std::optional<Placement> Entities::find_part(const Node& node, const EntityType& type, std::uint8_t part) {
    for (const Pointer& pointer : node.pointers) {
        const auto named =
            pointer.node->traits ? type.parts.find(pointer.node->traits->name) : type.parts.end();
        if (named != type.parts.end() && named->second == part) return pointer.placement;
        if (const std::optional<Placement> within = find_part(*pointer.node, type, part))
            return pointer.placement.apply(*within);
    }
    return std::nullopt;
}

std::optional<Entities::PartPose> Entities::pose_of_part(std::uint16_t id, std::uint8_t part) const {
    const auto found = entities_.find(id);
    const auto type = found == entities_.end() ? types_.end() : types_.find(found->second.control.type);
    if (type == types_.end()) return std::nullopt;
    Entity entity = found->second;
    for (auto& each : entity.parts) each.second.shown = true;  // a hidden part is still somewhere
    const std::optional<Placement> at =
        find_part(*articulated(type->second.node, type->second, entity), type->second, part);
    if (!at) return std::nullopt;
    return PartPose{{at->position_m, at->rotation}, entity.parts[part].mount.pose()};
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
        if (type == types_.end()) continue;
        if (const Resolved& resolved = resolve(entity); resolved.pose && resolved.active && !resolved.clear)
            all.push_back(
                {id,
                 {articulated(type->second.node, type->second, entity), *resolved.pose, host_object_id(id)},
                 entity.still_s > resting_s && !entity.control.parent});
    }
    return all;
}

std::vector<Entities::Lit> Entities::lit() const {
    std::vector<Lit> all;
    for (const auto& [id, entity] : entities_) {
        if (!entity.lamp_lit) continue;
        const auto type = types_.find(entity.control.type);
        if (const Resolved& resolved = resolve(entity); resolved.pose && resolved.active)
            all.push_back({*resolved.pose, type == types_.end() ? nullptr : type->second.node});
    }
    return all;
}

}  // namespace eyepoint::cigi
