#include "link/collisions.h"

#include <fmt/format.h>

namespace eyepoint::cigi {
namespace {

template <class Definitions, class Definition>
void define_collider(Definitions& definitions, const Definition& packet, const Entities& entities,
                     std::string_view kind) {
    if (!entities.has(packet.entity)) throw BadDatagram{fmt::format("there is no entity {}", packet.entity)};
    const std::pair key{packet.entity, packet.id};
    if (!packet.enabled) return static_cast<void>(definitions.erase(key));
    if (definitions.size() >= Collisions::most && !definitions.contains(key))
        throw BadDatagram{fmt::format("there may be {} collision {}", Collisions::most, kind)};
    definitions.insert_or_assign(key, packet);
}

Probe probe_of(const VolumeDefinition& volume, const Pose& entity) {
    const Pose pose = entity.apply(Mount{swapped(volume.centre_m), volume.angles_deg}.pose());
    return volume.cuboid ? Probe::box(pose, {volume.width_m, volume.depth_m, volume.height_m})
                         : Probe::ball(pose.position_m, volume.height_m);
}

// Each is a ball or a box. Two boxes are apart only if one of fifteen axes separates them (Gottschalk, 1996).
bool volumes_meet(const Probe& one, const Probe& other) {
    if (glm::distance(one.centre_m, other.centre_m) > one.reach_m() + other.reach_m()) return false;
    if (!other.is_box()) return one.distance_m(other.centre_m) <= other.rounding_m;
    if (!one.is_box()) return other.distance_m(one.centre_m) <= one.rounding_m;
    const glm::dmat3 ones = one.box_axes();
    const glm::dmat3 others = other.box_axes();
    const auto separates = [&](const dvec3& axis) {
        return std::abs(glm::dot(other.centre_m - one.centre_m, axis)) >
               glm::dot(glm::abs(axis * ones), one.half_size_m) +
                   glm::dot(glm::abs(axis * others), other.half_size_m) + 1e-9;
    };
    for (int i = 0; i < 3; ++i) {
        if (separates(ones[i]) || separates(others[i])) return false;
        for (int j = 0; j < 3; ++j)
            if (separates(glm::cross(ones[i], others[j]))) return false;
    }
    return true;
}

}  // namespace

void Collisions::obey(const SegmentDefinition& packet, const Entities& entities) {
    define_collider(segments_, packet, entities, "segments");
}

void Collisions::obey(const VolumeDefinition& packet, const Entities& entities) {
    define_collider(volumes_, packet, entities, "volumes");
}

void Collisions::forget_lost(const Entities& entities) {
    const auto lost = [&](const auto& entry) { return !entities.has(entry.first.first); };
    std::erase_if(segments_, lost);
    std::erase_if(volumes_, lost);
}

std::vector<SegmentNotification> Collisions::test_segments(const Entities& entities,
                                                           const WorldQuery& query) const {
    std::vector<SegmentNotification> notifications;
    for (const auto& [key, segment] : segments_) {
        const std::optional<Entities::Active> entity = entities.active(segment.entity);
        if (!entity || !entity->detects_collisions) continue;
        const dvec3 from_m = entity->pose.apply(swapped(segment.from_m));
        const dvec3 across_m = query.curvature().seen_from(from_m, entity->pose.apply(swapped(segment.to_m)));
        // A host that does not care about materials often leaves the mask at 0.
        const RayHit hit = query.cast({from_m, glm::normalize(across_m + 1e-12), 0.0, glm::length(across_m)},
                                      {ObjectSet::all - ObjectSet::clouds, host_object_id(segment.entity),
                                       segment.material_mask == 0 ? ~0U : segment.material_mask});
        if (hit.label != Label::sky)
            notifications.push_back({segment.entity, segment.id, entity_of(hit.object),
                                     static_cast<std::uint32_t>(hit.label), hit.distance_m});
    }
    return notifications;
}

std::vector<VolumeNotification> Collisions::test_volumes(const Entities& entities,
                                                         const WorldQuery& query) const {
    struct Placed {
        Key key;
        Probe probe;
        bool detects;
    };
    std::vector<Placed> volumes;
    for (const auto& [key, volume] : volumes_)
        if (const std::optional<Entities::Active> entity = entities.active(volume.entity))
            volumes.push_back({key, probe_of(volume, entity->pose), entity->detects_collisions});

    std::vector<VolumeNotification> notifications;
    for (const Placed& source : volumes) {
        if (!source.detects || notifications.size() >= most_volume_notifications) continue;
        const auto [entity, id] = source.key;
        if (std::ranges::any_of(query.overlaps(source.probe, {.ignored = host_object_id(entity)}),
                                [](const Nearest& thing) { return !entity_of(thing.object); }))
            notifications.push_back({entity, id});
        for (const Placed& other : volumes)
            if (other.key.first != entity && volumes_meet(source.probe, other.probe))
                notifications.push_back({entity, id, other.key.first, other.key.second});
    }
    notifications.resize(std::min(notifications.size(), most_volume_notifications));
    return notifications;
}

}  // namespace eyepoint::cigi
