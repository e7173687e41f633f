// The marks that wheels leave.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/place.h"

namespace eyepoint {

struct Print {
    dvec3 middle_m;   // on the ground
    vec3 to_right_m;  // to its edge
    float along_m;    // the distance rolled, less some whole metres
};

// Unbroken, and short enough to be culled as one.
struct TrackRun {
    static constexpr std::size_t most_prints = 64;
    static constexpr double spacing_m = 0.25;

    std::size_t wheel = 0;
    std::vector<Print> prints;
};

class Tracks {
public:
    static constexpr std::size_t most_runs = 40'000;  // 300 km for two wheels; past that the oldest fade

    struct Tread {
        dvec3 middle_m;
        vec3 to_right_m;
    };
    // Nothing for a wheel that is in the air.
    void follow(std::span<const std::optional<Tread>> wheels);

    // A run never changes once it is handed out.
    [[nodiscard]] const std::vector<std::shared_ptr<const TrackRun>>& runs() const { return runs_; }

private:
    std::vector<std::shared_ptr<const TrackRun>> runs_;
    std::vector<std::optional<std::size_t>> open_;  // the run that each wheel is adding to
};

}  // namespace eyepoint
