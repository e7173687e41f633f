#include "scene/frame/ground_keeper.h"

#include <utility>

namespace eyepoint {

// While the sun creeps, a live view lets its shadows lag by less than the width of their own penumbra.
bool GroundKeeper::serves_for(const GroundOptions& wanted) const {
    constexpr double most_lag_deg = 0.1;
    constexpr std::uint64_t frames_to_rest = 30;
    GroundOptions held = ground_->options();
    const double lag_rad = glm::distance(held.paint.sun.direction(), wanted.paint.sun.direction());
    if (pacing_ == Pacing::live && lag_rad < glm::radians(most_lag_deg) &&
        frames_since_sun_moved_ < frames_to_rest) {
        held.paint.sun = wanted.paint.sun;
        held.paint.tiles.sun_azimuth_deg = wanted.paint.tiles.sun_azimuth_deg;
    }
    return held == wanted;
}

// A repainting that has begun is always finished and shown, so a fast sun cannot starve it.
void GroundKeeper::keep_up_with(const World& world, const GroundOptions& wanted,
                                std::vector<GroundRequest> seen) {
    const bool sun_moved = std::exchange(last_sun_, wanted.paint.sun) != wanted.paint.sun;
    frames_since_sun_moved_ = sun_moved ? 0 : frames_since_sun_moved_ + 1;
    if (repainting() && next_ground_.wait_for(std::chrono::seconds{0}) == std::future_status::ready)
        ground_ = next_ground_.get();
    if (repainting() || (ground_ && serves_for(wanted))) return;
    auto ground = std::make_shared<const Ground>(world, wanted, ground_.get());
    if (!ground_ || pacing_ == Pacing::exact) {
        ground_ = std::move(ground);
        return;
    }
    next_ground_ = std::async(std::launch::async, [ground, seen = std::move(seen)] {
        for (const GroundRequest& one : seen) static_cast<void>(ground->select(one));
        return ground;
    });
}

}  // namespace eyepoint
