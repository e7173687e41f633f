#include "reference/profile/shadow_controller.h"

#include <algorithm>

namespace eyepoint::profile {

ShadowController::ShadowController(const DrawList& list) : list_{list}, memory_{list} {
    for (const auto& run : list.tracks)
        for (const Print& print : std::span{run->prints}.first(run->prints.size() - 1))
            for_each_cell(Area::around(Place{print.middle_m},
                                       2.0 * TrackRun::spacing_m + glm::length(print.to_right_m)),
                          1.0, [&](ivec2 cell) {
                              prints_.emplace(PageKey{0, cell}, &print);
                          });
}

float ShadowController::unblanked(vec3 position_m, glsl::Shading& shading) const {
    const vec4 paint = memory_.at(position_m, shading);
    const float sunlit = list_.body == Body::moon ? ease(0.375f, 0.625f, paint.z) : paint.z;
    return on_track(Place{list_.view.eye.position_m} + dvec2{position_m}) ? 0.7f * sunlit : sunlit;
}

bool ShadowController::on_track(Place place) const {
    const auto [first, end] = prints_.equal_range({0, floor_to_int(place)});
    return std::any_of(first, end, [&](const auto& entry) {
        const Print* print = entry.second;
        const dvec2 step_m{print[1].middle_m - print->middle_m};
        const dvec2 offset_m = place - Place{print->middle_m};
        const double along = saturate(glm::dot(offset_m, step_m) / glm::dot(step_m, step_m));
        return glm::distance(offset_m, along * step_m) < glm::length(print->to_right_m);
    });
}

}  // namespace eyepoint::profile
