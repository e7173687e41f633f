#include "sim/run_recorder.h"

namespace eyepoint {
namespace {

RecordedInstant instant_of(const Simulator& simulator) {
    RecordedInstant instant{simulator.environment().sun,
                            simulator.environment().wind,
                            {},
                            index_of(simulator.seat()),
                            {simulator.sun_clock().reading_s(), simulator.environment().sun_rate}};
    for (std::uint32_t i = 0; const VehiclePlan& plan : simulator.scenario().vehicles()) {
        const Entity& entity = simulator.entity(EntityId{i++});
        instant.vehicles.push_back({plan.start.kind, entity.dynamics.get(), entity.lamp_lit});
    }
    return instant;
}

}  // namespace

RunRecorder::RunRecorder(const std::filesystem::path& path, const Simulator& simulator)
    : writer_{path, simulator.scene(), instant_of(simulator)} {}

void RunRecorder::follow(const Simulator& simulator) {
    if (simulator.steps() % Recording::steps_per_row == 0) writer_.add(instant_of(simulator));
}

}  // namespace eyepoint
