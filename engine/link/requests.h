// Answers a CIGI host's questions about the terrain and lines of sight.
#pragma once

#include "link/entities.h"

namespace eyepoint::cigi {

struct Surveyor {
    const World& world;
    const Map& map;
    Curvature curvature;
    const Entities& entities;
    std::span<const Entities::Shown> shown;

    [[nodiscard]] Answer answer(const HeightRequest& request) const;
    // It passes through the entity that it starts from.
    [[nodiscard]] Answer answer(const SightRequest& request) const;

private:
    // With its axes, which for a point on the globe are level and toward true north. Nothing if it is off the
    // map.
    [[nodiscard]] std::optional<Pose> locate(const Point& point) const;
    [[nodiscard]] dvec2 angles_deg(const dvec3& normal, Place place) const;
};

}  // namespace eyepoint::cigi
