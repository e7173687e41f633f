// Answers a CIGI host's questions about the terrain, lines of sight and positions.
#pragma once

#include "link/views.h"
#include "scene/query/world_query.h"

namespace eyepoint::cigi {

struct Surveyor {
    const World& world;
    const Map& map;
    Curvature curvature;
    const Entities& entities;
    std::span<const Entities::Shown> shown;
    double lift_m = 0.0;           // from the host's altitudes to the scene's heights
    const Views* views = nullptr;  // without them, no view has a position
    LiveState live;                // the scene's own
    SharedNode moving = with_entities(live.moving);

    // Over the scene and the entities. This must outlive it.
    [[nodiscard]] WorldQuery query() const;
    [[nodiscard]] Answer answer(const HeightRequest& request) const;
    // It passes through the entity that it starts from.
    [[nodiscard]] Answer answer(const SightRequest& request) const;
    // Not valid if there is no such object, or it has no place in the frame that is asked for.
    [[nodiscard]] Answer answer(const PositionRequest& request) const;

private:
    [[nodiscard]] SharedNode with_entities(const Node* own) const;
    // Latitude, longitude and the host's altitude.
    [[nodiscard]] dvec3 geodetic(const dvec3& position_m) const;
    // With its axes, which for a point on the globe are level and toward true north. Nothing if it is off the
    // map.
    [[nodiscard]] std::optional<Pose> locate(const Point& point) const;
    [[nodiscard]] dvec2 angles_deg(const dvec3& normal, Place place) const;
};

}  // namespace eyepoint::cigi
