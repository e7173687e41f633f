#include "vehicles/recording.h"

#include <algorithm>

namespace eyepoint {
namespace {

RigidBody body_in(std::span<const double> row) {
    const auto vector_at = [&](std::size_t at) { return dvec3{row[at], row[at + 1], row[at + 2]}; };
    return {{vector_at(Recording::position), {row[Recording::rotation], vector_at(Recording::rotation + 1)}},
            vector_at(Recording::velocity)};
}

}  // namespace

Replay::Replay(std::shared_ptr<const Recording> recording, std::unique_ptr<Vehicle> model)
    : recording_{std::move(recording)}, model_{std::move(model)} {
    seek(0);
}

void Replay::seek(std::int64_t step) {
    step_ = std::clamp<std::int64_t>(step, 0, recording_->last_step());
    const std::span<const double> row = recording_->row(step_ / Recording::steps_per_row);
    now_.assign(row.begin(), row.end());
    body_ = body_in(row);
    const double share = static_cast<double>(step_ % Recording::steps_per_row) / Recording::steps_per_row;
    if (share == 0.0) return;

    const std::span<const double> next = recording_->row(step_ / Recording::steps_per_row + 1);
    body_.pose = pose_between(body_.pose, body_in(next).pose, share);
    for (std::size_t i = Recording::first_joint; i < now_.size(); ++i)
        now_[i] = glm::mix(row[i], next[i], share);
}

// Each crash has a number of its own, so its first row can be found by halving.
std::optional<Wreckage> Replay::wreckage() const {
    if (now_[Recording::crash] == 0.0) return std::nullopt;
    std::int64_t before = -1;
    std::int64_t first = step_ / Recording::steps_per_row;
    while (first - before > 1) {
        const std::int64_t middle = (before + first) / 2;
        (recording_->row(middle)[Recording::crash] == now_[Recording::crash] ? first : before) = middle;
    }
    return Wreckage{static_cast<double>(first * Recording::steps_per_row) / steps_per_second,
                    body_in(recording_->row(first)).pose};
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
