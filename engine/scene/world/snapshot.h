// Everything that changes, at one instant, as drawing and queries see it.
#pragma once

#include "scene/world/world.h"

namespace eyepoint {

// A turning rotor, which shades what is under it and blows on it.
struct RotorDisc {
    Pose hub;
    double radius_m = 0.0;
    double downwash_m_s = 0.0;
};

// What other vehicles bump into. Both of a pair work from the same spheres, so their forces are equal and
// opposite.
struct Bumper {
    std::vector<Sphere> spheres;  // in the body
    double mass_kg = 0.0;
};

// A vehicle as it stands at one instant.
struct Figure {
    SharedNode node;
    Pose pose;
    double speed_m_s = 0.0;
    std::optional<Pose> lamp;        // in the body, shining forward, while it is lit
    std::optional<RotorDisc> rotor;  // in the body
    dvec3 velocity_m_s{0.0};
    std::uint32_t entity = 0;  // its number among the vehicles, which it keeps from frame to frame
    std::shared_ptr<const Bumper> bumper;  // without one, its mesh is an obstacle that does not yield
};

// What the panel can change in the sky and the textures. Where one is not given, the world's own serves.
struct Adjustments {
    std::optional<Patterns> patterns;
    std::optional<double> cloud_cover;
    std::optional<double> layer_cover;
    std::optional<double> visibility_m;
    std::optional<Fog> fog;
    std::optional<CloudLayer> cloud_layer;
    std::optional<CircuitLevels> circuit_levels;
    std::optional<Rain> rain;

    // Each is given the world's own.
    [[nodiscard]] double cloud_cover_over(const std::optional<CloudPlan>& own) const {
        return cloud_cover.value_or(own.value_or(CloudPlan{}).cover);
    }
    [[nodiscard]] std::optional<CloudLayer> cloud_layer_over(const std::optional<CloudLayer>& own) const {
        std::optional<CloudLayer> layer = cloud_layer ? cloud_layer : own;
        if (layer) layer->cover = layer_cover.value_or(layer->cover);
        return layer;
    }
};

// A coloured map that lies on the ground.
struct GroundOverlay {
    Area area;
    Image<Rgba8> colours;  // in sRGB, with the northmost row first
};

struct Snapshot {
    Sun sun;
    double time_s = 0.0;
    Wind wind;
    Adjustments adjusted;
    std::optional<Figure> vehicle;  // counts as the first of `vehicles`
    std::vector<std::shared_ptr<const TrackRun>> tracks;
    // Of the live objects; either may be null. The ground's shadows are looked at again when `still` is
    // another node.
    SharedNode still;
    SharedNode moving;
    std::vector<LightPoint> lights;  // besides the world's
    std::optional<Pose> lamp;        // in the world, shining forward; a vehicle's lit lamp takes its place
    std::vector<Figure> vehicles;    // the one that the eye is with comes first
    std::optional<Heavens> heavens;  // in place of the world's, once the sun's clock has run
    SharedNode dust;                 // it is drawn, but casts no shadow, and no query meets it; may be null
    std::shared_ptr<const GroundOverlay> overlay;  // mostly null

    // Null if there is none.
    [[nodiscard]] const Figure* first_vehicle() const {
        return vehicle ? &*vehicle : vehicles.empty() ? nullptr : vehicles.data();
    }
    template <class Visit>
    void for_each_vehicle(const Visit& visit) const {
        if (vehicle) visit(*vehicle);
        for (const Figure& figure : vehicles) visit(figure);
    }
};

}  // namespace eyepoint
