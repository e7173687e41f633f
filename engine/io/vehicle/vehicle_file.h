#pragma once

#include <filesystem>

#include "vehicles/vehicle.h"

namespace eyepoint {

// Reads the parameters of the start's kind into it. Throws InputError.
void read_vehicle_file(const std::filesystem::path& path, VehicleStart& start);

}  // namespace eyepoint
