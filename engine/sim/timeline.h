// Keeps the last ten minutes of a run, so that any moment of them can be seen again, saved, or flown on from.
//
// It holds a State every few seconds, and what the user did between them. Any other moment is simulated
// again, which gives the same result to the bit. Between States, only the controls of the vehicle in the seat
// are kept.
#pragma once

#include <deque>
#include <filesystem>

#include "sim/simulator.h"

namespace eyepoint {

class Timeline {
public:
    static constexpr double kept_s = 600.0;

    // Call before each step, once its controls are set, and once more before going back. All that was kept of
    // later moments is forgotten.
    void note(const Simulator& simulator);

    [[nodiscard]] bool empty() const { return states_.empty(); }
    // These three need it not to be empty.
    [[nodiscard]] std::int64_t first_step() const { return states_.front().state->steps; }
    [[nodiscard]] std::int64_t last_step() const { return last_step_; }
    // The features that only change the picture stay as the simulator has them now.
    void seek(Simulator& simulator, std::int64_t step) const;
    // One step on from where seek() left it, as it went before. It stays at the last.
    void replay_step(Simulator& simulator) const;

    // Throws InputError or std::runtime_error. A copy may do this on another thread.
    void save(const std::filesystem::path& path) const;

private:
    // All that the user can change between two steps, and that the vehicles or the sun then depend on.
    struct Inputs {
        std::int64_t step = 0;  // from which they hold
        Controls controls;
        bool lamp_lit = false;
        std::array<double, 6> wind_and_sun{};
        std::array<int, 3> settings{};

        [[nodiscard]] static Inputs of(const Simulator& simulator);
        [[nodiscard]] bool same_as(const Inputs& other) const;
        void apply_to(Simulator& simulator) const;
    };
    struct Kept {
        std::shared_ptr<const State> state;
        bool interrupts = false;  // it does not follow from the one before
    };

    [[nodiscard]] const Kept& kept_at(std::int64_t step) const;
    void apply_inputs(Simulator& simulator) const;

    std::deque<Kept> states_;
    std::deque<Inputs> inputs_;
    std::int64_t last_step_ = 0;
};

}  // namespace eyepoint
