// Moves evenly through the poses that packets bring, a packet and a half behind the newest.
#pragma once

#include <algorithm>
#include <deque>

#include "core/frames.h"

namespace eyepoint {

class PoseSmoother {
public:
    void add(const Pose& pose, double now_s) {
        const double gap_s = poses_.empty() ? infinity : now_s - heard_s_;
        heard_s_ = now_s;
        if (gap_s > longest_gap_s)
            poses_.clear();  // after a silence it leaps
        else
            interval_s_ = glm::mix(interval_s_, gap_s, poses_.size() == 1 ? 1.0 : 0.05);
        // Packets are read a frame at a time, so their times are evened out.
        const double due_s = poses_.empty() ? now_s : poses_.back().first + interval_s_;
        poses_.emplace_back(
            std::max(glm::mix(due_s, now_s, 0.25), poses_.empty() ? now_s : poses_.back().first), pose);
        if (poses_.size() > most_kept) poses_.pop_front();
    }

    // There must have been one. It stops at the newest.
    [[nodiscard]] Pose at(double now_s) const {
        const double shown_s = now_s - 1.5 * interval_s_;
        const auto next = std::ranges::upper_bound(poses_, shown_s, {}, &TimedPose::first);
        if (next == poses_.end()) return poses_.back().second;
        if (next == poses_.begin()) return next->second;
        const auto& [last_s, last] = next[-1];
        const double share = (shown_s - last_s) / (next->first - last_s);
        return pose_between(last, next->second, share);
    }

private:
    using TimedPose = std::pair<double, Pose>;
    static constexpr double longest_gap_s = 1.5;
    static constexpr std::size_t most_kept = 256;

    std::deque<TimedPose> poses_;
    double heard_s_ = 0.0;
    double interval_s_ = 0.0;
};

}  // namespace eyepoint
