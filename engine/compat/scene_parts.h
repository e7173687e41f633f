#pragma once

#include "io/scene/scene_parts.h"

namespace eyepoint {

[[nodiscard]] inline std::vector<TaskPlan> read_tasks(const Section& root,
                                                      const std::optional<VehicleStart>& vehicle) {
    return read_tasks(root, vehicle ? std::vector{ListedVehicle{*vehicle}} : std::vector<ListedVehicle>{});
}

}  // namespace eyepoint
