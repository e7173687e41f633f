#include "vehicles/recording.h"

#include <algorithm>

namespace eyepoint {

Replay::Replay(std::shared_ptr<const Recording> recording, std::unique_ptr<Vehicle> model)
    : recording_{std::move(recording)}, model_{std::move(model)} {
    seek(0);
}

void Replay::seek(std::int64_t step) {
    step_ = std::clamp<std::int64_t>(step, 0, recording_->last_step());
    const std::span<const double> row = recording_->row(step_ / Recording::steps_per_row);
    now_.assign(row.begin(), row.end());
    const auto vector_in = [](std::span<const double> values, std::size_t at) {
        return dvec3{values[at], values[at + 1], values[at + 2]};
    };
    const auto body_in = [&](std::span<const double> values) {
        return RigidBody{{vector_in(values, Recording::position),
                          {values[Recording::rotation], vector_in(values, Recording::rotation + 1)}},
                         vector_in(values, Recording::velocity)};
    };
    body_ = body_in(row);
    const double share = static_cast<double>(step_ % Recording::steps_per_row) / Recording::steps_per_row;
    if (share == 0.0) return;

    const std::span<const double> next = recording_->row(step_ / Recording::steps_per_row + 1);
    body_.pose = pose_between(body_.pose, body_in(next).pose, share);
    for (std::size_t i = Recording::first_joint; i < now_.size(); ++i)
        now_[i] = glm::mix(row[i], next[i], share);
}

std::vector<Reading> Replay::readings() const {
    std::vector<Reading> readings;
    for (const std::string& name : recording_->readings)
        readings.push_back({name, now_[Recording::first_joint + recording_->joints + readings.size()]});
    return readings;
}

std::string Replay::crash() const {
    const auto number = static_cast<std::size_t>(now_[Recording::crash]);
    return number == 0 ? "" : recording_->crashes[number - 1];
}

std::vector<double> Replay::joints() const {
    const auto joints = std::span{now_}.subspan(Recording::first_joint, recording_->joints);
    return {joints.begin(), joints.end()};
}

}  // namespace eyepoint
