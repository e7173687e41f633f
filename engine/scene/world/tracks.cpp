#include "scene/world/tracks.h"

namespace eyepoint {

void Tracks::follow(std::span<const std::optional<Tread>> wheels) {
    if (runs_.size() > most_runs) {
        runs_.erase(runs_.begin(), runs_.begin() + most_runs / 10);
        open_.clear();
    }
    open_.resize(wheels.size());
    for (std::size_t wheel = 0; wheel < wheels.size(); ++wheel) {
        const std::optional<Tread>& tread = wheels[wheel];
        std::optional<std::size_t>& open = open_[wheel];
        if (!tread) continue;
        const double gap_m =
            open ? glm::distance(runs_[*open]->prints.back().middle_m, tread->middle_m) : infinity;
        if (gap_m < TrackRun::spacing_m) continue;

        TrackRun run = open && gap_m < 2.0 * TrackRun::spacing_m ? *runs_[*open] : TrackRun{wheel};
        if (run.prints.size() == TrackRun::most_prints) {
            run.prints = {run.prints.back()};
            run.prints[0].along_m = glm::fract(run.prints[0].along_m);
            open.reset();
        }
        if (run.prints.empty() || !open) {
            open = runs_.size();
            runs_.emplace_back();
        }
        run.prints.push_back(
            {tread->middle_m, tread->to_right_m,
             run.prints.empty() ? 0.0f : run.prints.back().along_m + static_cast<float>(gap_m)});
        runs_[*open] = std::make_shared<const TrackRun>(std::move(run));
    }
}

}  // namespace eyepoint
