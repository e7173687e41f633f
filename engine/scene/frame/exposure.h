// How far the eye opens or closes for what is round it.
#pragma once

#include "core/view.h"
#include "scene/world/world.h"

namespace eyepoint {

// From 1 in the open. It depends on the eye's place alone, so channels agree and a turn changes nothing.
[[nodiscard]] float exposure_under_trees(const World& world, const dvec3& eye_m);

// On the Moon, soil is many times brighter down the sun's rays than up them, so Apollo's crews changed the
// aperture as they turned. This scales the exposure likewise, by the same amount for all the views.
[[nodiscard]] float exposure_toward(std::span<const View> views, vec3 sun_direction);

}  // namespace eyepoint
