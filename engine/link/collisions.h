// The segments and volumes that a CIGI host has fixed to its entities, and what they run into.
#pragma once

#include "link/entities.h"
#include "scene/query/world_query.h"

namespace eyepoint::cigi {

class Collisions {
public:
    static constexpr std::size_t most = 256;  // of each kind that are enabled; all are tried in every frame
    static constexpr std::size_t most_volume_notifications = 1024;  // in a frame

    // Each throws BadDatagram if there is no such entity, or no room.
    void obey(const SegmentDefinition& packet, const Entities& entities);
    void obey(const VolumeDefinition& packet, const Entities& entities);
    // Those of entities that have been destroyed.
    void forget_lost(const Entities& entities);

    [[nodiscard]] bool empty() const { return segments_.empty() && volumes_.empty(); }
    // The query must hold the entities.
    [[nodiscard]] std::vector<SegmentNotification> test_segments(const Entities& entities,
                                                                 const WorldQuery& query) const;
    [[nodiscard]] std::vector<VolumeNotification> test_volumes(const Entities& entities,
                                                               const WorldQuery& query) const;

private:
    using Key = std::pair<std::uint16_t, std::uint8_t>;  // the entity, and its own number

    std::map<Key, SegmentDefinition> segments_;
    std::map<Key, VolumeDefinition> volumes_;
};

}  // namespace eyepoint::cigi
