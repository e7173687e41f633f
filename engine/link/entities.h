// The entities that a CIGI host has made.
#pragma once

#include <set>

#include "core/map.h"
#include "link/cigi_packets.h"
#include "scene/objects/entity_type.h"
#include "scene/world/snapshot.h"

namespace eyepoint::cigi {

// Between CIGI's forward, right, down and our right, forward, up, either way.
[[nodiscard]] inline dvec3 swapped(const dvec3& offset) { return {offset.y, offset.x, -offset.z}; }

// Nothing if the object is not one of the host's.
[[nodiscard]] inline std::optional<std::uint16_t> entity_of(ObjectId object) {
    const auto entity = static_cast<std::uint16_t>(object);
    return host_object_id(entity) == object ? std::optional{entity} : std::nullopt;
}

// Six freedoms, and their rates.
struct Mount {
    dvec3 offset_m{0.0};    // along our axes
    dvec3 angles_deg{0.0};  // roll, pitch and yaw
    RateControl rates{};

    void set(const Freedoms& freedoms);
    void advance(double seconds);
    [[nodiscard]] Pose pose() const {
        return {offset_m, to_rotation({angles_deg.z, angles_deg.y, angles_deg.x})};
    }
};

// What it is given must outlive it.
class Entities {
public:
    static constexpr std::size_t most = 4096;

    Entities(const Terrain& terrain, const Map& map, const EntityTypes& types)
        : terrain_{terrain}, map_{map}, types_{types} {}

    // Each throws BadDatagram if it cannot be obeyed.
    void obey(const EntityControl& packet);
    void obey(const PartControl& packet);
    void obey(const RateControl& packet);
    void obey(const ClampedControl& packet);
    void switch_lamp(std::uint16_t id, bool lit);
    void advance(double seconds);

    [[nodiscard]] bool has(std::uint16_t id) const { return entities_.contains(id); }
    // Nothing if there is no such entity, its parents make a cycle, or they lead far off the map. `depth` has
    // no effect.
    [[nodiscard]] std::optional<Pose> pose_of(std::uint16_t id, int depth = 0) const;
    // Nothing for one at the top level.
    [[nodiscard]] std::optional<Pose> pose_on_parent(std::uint16_t id) const;

    struct Active {
        Pose pose;
        bool detects_collisions;
    };
    // Nothing unless it and all its ancestors are active.
    [[nodiscard]] std::optional<Active> active(std::uint16_t id) const;

    struct PartPose {
        Pose on_entity;
        Pose moved;  // from where the model has it
    };
    [[nodiscard]] std::optional<PartPose> pose_of_part(std::uint16_t id, std::uint8_t part) const;

    struct Shown {
        std::uint16_t id;
        Pointer pointer;
        bool at_rest;
    };
    [[nodiscard]] std::vector<Shown> shown() const;

    struct Lit {
        Pose pose;
        SharedNode model;  // may be null
    };
    // The active ones whose lamps are on.
    [[nodiscard]] std::vector<Lit> lit() const;

private:
    struct Part {
        Mount mount;
        bool shown = true;
    };
    // What an entity's ancestors make of it.
    struct Resolved {
        std::uint64_t revision = 0;
        std::optional<Pose> pose;
        bool active = false;
        bool clear = false;  // its alpha is 0
    };
    struct Entity {
        EntityControl control{};
        Mount mount;
        std::map<std::uint8_t, Part> parts;
        double still_s = 0.0;
        bool lamp_lit = false;
        mutable Resolved resolved;
    };

    [[nodiscard]] Entity& known(std::uint16_t id);
    [[nodiscard]] Part& known_part(std::uint16_t id, std::uint8_t part);
    void destroy(std::uint16_t id);
    [[nodiscard]] Pose clamped_pose(const Entity& entity) const;
    [[nodiscard]] const Resolved& resolve(const Entity& entity) const;
    [[nodiscard]] static std::optional<Placement> find_part(const Node& node, const EntityType& type,
                                                            std::uint8_t part);
    [[nodiscard]] static SharedNode articulated(const SharedNode& node, const EntityType& type,
                                                const Entity& entity);

    const Terrain& terrain_;
    const Map& map_;
    const EntityTypes& types_;
    std::map<std::uint16_t, Entity> entities_;
    std::set<std::pair<std::uint16_t, std::uint16_t>> links_;  // parent and child
    std::uint64_t revision_ = 1;  // counts changes, so that what was resolved before one is known to be stale
};

}  // namespace eyepoint::cigi
