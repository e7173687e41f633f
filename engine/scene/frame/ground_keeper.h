// Holds the ground that frames are built on, and has it painted again as the sun and the settings change.
#pragma once

#include <future>

#include "scene/ground/ground.h"

namespace eyepoint {

// A file shows exactly what was asked for. In a live view the light follows the sun at once, but the ground
// keeps its old cast shadows until new ones are ready.
enum class Pacing { exact, live };

class GroundKeeper {
public:
    explicit GroundKeeper(Pacing pacing) : pacing_{pacing} {}

    // Call once for each frame. A live view's next ground is painted for what is `seen`, before it is shown.
    void keep_up_with(const World& world, const GroundOptions& wanted, std::vector<GroundRequest> seen);

    // Null before that.
    [[nodiscard]] const std::shared_ptr<const Ground>& ground() const { return ground_; }
    [[nodiscard]] bool repainting() const { return next_ground_.valid(); }

private:
    [[nodiscard]] bool serves_for(const GroundOptions& wanted) const;

    Pacing pacing_;
    Sun last_sun_;
    std::uint64_t frames_since_sun_moved_ = 0;
    std::shared_ptr<const Ground> ground_;
    std::future<std::shared_ptr<const Ground>> next_ground_;
};

}  // namespace eyepoint
