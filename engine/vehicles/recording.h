// A run as it was seen: each vehicle's state 60 times a second. It holds results and no physics, so it plays
// the same whatever becomes of the models.
#pragma once

#include <map>
#include <string>

#include "vehicles/vehicle.h"

namespace eyepoint {

// The sun's clock at one instant.
struct ClockMark {
    double reading_s = 0.0;
    double rate = 0.0;

    [[nodiscard]] ClockMark after(std::int64_t steps) const {
        return {reading_s + rate * static_cast<double>(steps) / steps_per_second, rate};
    }
};

struct Recording {
    static constexpr int steps_per_row = 4;
    static constexpr double longest_s = 4 * 3600.0;

    // What each row begins with. The joints follow, and then the readings.
    enum Column : std::size_t {
        position = 0,
        rotation = 3,
        velocity = 7,
        on_ground = 10,
        crash,
        sun,
        wind = sun + 2,
        lamp = wind + 2,
        first_joint
    };

    std::string scene;  // its name or path
    std::string identity;
    VehicleKind kind = VehicleKind::helicopter;
    std::size_t joints = 0;
    std::vector<std::string> readings;
    std::vector<std::string> crashes;  // a row's crash counts from 1 among these
    std::vector<double> values;
    bool cut_off = false;
    // The rest is of the scene's first vehicle, and these are of its others, each with as many rows.
    std::vector<Recording> others;
    std::map<std::int64_t, std::size_t> seats;  // the vehicle that the user took, from each of these rows on
    std::map<std::int64_t, ClockMark> sun_clocks;  // at each row where it was set, or its rate changed
    std::map<std::int64_t, std::string>
        tasks;  // the one that begins at each of these rows; with no name, the last is left
    std::vector<std::string> site;  // how its scene was opened, where a name is not enough

    [[nodiscard]] std::size_t width() const { return first_joint + joints + readings.size(); }
    [[nodiscard]] std::int64_t rows() const { return static_cast<std::int64_t>(values.size() / width()); }
    [[nodiscard]] std::int64_t last_step() const { return (rows() - 1) * steps_per_row; }
    [[nodiscard]] std::size_t vehicles() const { return 1 + others.size(); }
    [[nodiscard]] const Recording& of_vehicle(std::size_t index) const {
        return index == 0 ? *this : others.at(index - 1);
    }
    [[nodiscard]] Recording& of_vehicle(std::size_t index) {
        return index == 0 ? *this : others.at(index - 1);
    }
    [[nodiscard]] std::size_t seat_at(std::int64_t step) const {
        const auto next = seats.upper_bound(step / steps_per_row);
        return next == seats.begin() ? 0 : std::prev(next)->second;
    }
    // As of the last row at or before this step.
    [[nodiscard]] ClockMark sun_clock_at(std::int64_t step) const {
        const auto next = sun_clocks.upper_bound(step / steps_per_row);
        if (next == sun_clocks.begin()) return {};
        const auto& [marked_row, mark] = *std::prev(next);
        return mark.after((step / steps_per_row - marked_row) * steps_per_row);
    }
    [[nodiscard]] std::span<const double> row(std::int64_t index) const {
        return std::span{values}.subspan(static_cast<std::size_t>(index) * width(), width());
    }
};

// A vehicle that does what a recording says.
class Replay final : public Vehicle {
public:
    // `model` gives its looks, and must have no more joints than the recording.
    Replay(std::shared_ptr<const Recording> recording, std::unique_ptr<Vehicle> model);

    // Between rows, it is interpolated.
    void seek(std::int64_t step);
    [[nodiscard]] const Recording& recording() const { return *recording_; }
    [[nodiscard]] Sun sun() const { return {now_[Recording::sun], now_[Recording::sun + 1]}; }
    [[nodiscard]] Wind wind() const { return {now_[Recording::wind], now_[Recording::wind + 1]}; }
    [[nodiscard]] bool lamp_lit() const { return now_[Recording::lamp] != 0.0; }
    // Nothing unless it is wrecked now.
    [[nodiscard]] std::optional<Wreckage> wreckage() const;

    void step(const Controls& /*controls*/, const Conditions& /*conditions*/) override { seek(step_ + 1); }
    [[nodiscard]] std::unique_ptr<Vehicle> clone() const override { return std::make_unique<Replay>(*this); }
    [[nodiscard]] const RigidBody& body() const override { return body_; }
    [[nodiscard]] std::vector<Reading> readings() const override;
    [[nodiscard]] bool on_ground() const override { return now_[Recording::on_ground] != 0.0; }
    [[nodiscard]] std::string crash() const override;
    [[nodiscard]] Viewpoints viewpoints() const override { return model_->viewpoints(); }
    [[nodiscard]] std::vector<double> joints() const override;
    [[nodiscard]] Figure figure_at(const Pose& pose, std::span<const double> joints,
                                   SeenFrom from) const override {
        return model_->figure_at(pose, joints, from);
    }
    [[nodiscard]] Treads treads_at(const Pose& pose, std::span<const double> joints) const override {
        return model_->treads_at(pose, joints);
    }

private:
    std::shared_ptr<const Recording> recording_;
    std::shared_ptr<const Vehicle> model_;
    std::int64_t step_ = 0;
    std::vector<double> now_;
    RigidBody body_;
};

}  // namespace eyepoint
