// The entities that a CIGI host has made.
#pragma once

#include "core/map.h"
#include "link/cigi_packets.h"
#include "scene/entity_type.h"
#include "scene/world.h"

namespace eyepoint::cigi {

// Between CIGI's forward, right, down and our right, forward, up, either way.
[[nodiscard]] inline dvec3 swapped(const dvec3& offset) { return {offset.y, offset.x, -offset.z}; }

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
    void advance(double seconds);

    // Nothing if there is no such entity, or its parents make a cycle.
    [[nodiscard]] std::optional<Pose> pose_of(std::uint16_t id, int depth = 0) const;

    struct Shown {
        std::uint16_t id;
        Pointer pointer;
        bool at_rest;
    };
    [[nodiscard]] std::vector<Shown> shown() const;

private:
    struct Part {
        Mount mount;
        bool shown = true;
    };
    struct Entity {
        EntityControl control{};
        Mount mount;
        std::map<std::uint8_t, Part> parts;
        double still_s = 0.0;
    };

    [[nodiscard]] Entity& known(std::uint16_t id);
    [[nodiscard]] static SharedNode articulated(const SharedNode& node, const EntityType& type,
                                                const Entity& entity);

    const Terrain& terrain_;
    const Map& map_;
    const EntityTypes& types_;
    std::map<std::uint16_t, Entity> entities_;
};

}  // namespace eyepoint::cigi
