// Works out which of a frame's objects the sun and the lamps reach. See docs/light.md.
#pragma once

#include "scene/frame/draw_list.h"
#include "scene/shade/moving_shadows.h"
#include "scene/shade/object_shade.h"

namespace eyepoint {

class FrameShade {
public:
    struct Request {
        const Snapshot& snapshot;
        const Ground& ground;
        SharedNode still;  // never null
        bool hurried;
    };

    // If so, vehicles are to be listed with the terrain's shade alone, and shade() adds the rest.
    [[nodiscard]] static bool is_mutual(const Settings& settings) {
        return settings.on("object_shadows") && settings.on("mutual_shadows");
    }

    // Call before each frame.
    void begin(const std::shared_ptr<const World>& world, const Request& request);
    void paint_moving_shadows(DrawList& list, std::span<const Root> roots, const Request& request);
    // The list's objects were chosen from `chooser_m`.
    void shade(DrawList& list, const dvec3& chooser_m, const Request& request);

private:
    void shade_vehicles(DrawList& list);

    ObjectShade objects_;
    MovingShadows moving_;
};

}  // namespace eyepoint
