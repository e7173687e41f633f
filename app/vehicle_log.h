// The vehicle's path, as CSV.
#pragma once

#include "app/simulation.h"
#include "io/text/output_file.h"

namespace eyepoint {

class VehicleLog {
public:
    static constexpr int steps_per_row = steps_per_second / 20;

    // Throws InputError if the file cannot be written. The scene must have a vehicle.
    VehicleLog(const std::string& path, const Simulation& simulation);

    // Call after each step.
    void follow(const Simulation& simulation);
    // Ends with a row for this instant, and moves the file into place.
    void finish(const Simulation& simulation);
    // Moves the file into place with the rows that it has.
    void salvage() noexcept { file_.salvage(); }

private:
    void write_row(const Simulation& simulation);

    OutputFile file_;
};

}  // namespace eyepoint
