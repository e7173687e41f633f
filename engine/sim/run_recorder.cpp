#include "sim/run_recorder.h"

#include <utility>

namespace eyepoint {
namespace {

RecordedInstant instant_of(const Simulator& simulator, std::int64_t& task_begun_step) {
    RecordedInstant instant{simulator.environment().sun,
                            simulator.environment().wind,
                            {},
                            index_of(simulator.seat()),
                            {simulator.sun_clock().reading_s(), simulator.environment().sun_rate}};
    if (const Judge* judge = simulator.judge()) {
        instant.task = judge->plan().name;
        const std::int64_t begun = steps_in(simulator.task_began_s());
        instant.task_is_new = std::exchange(task_begun_step, begun) != begun &&
                              simulator.steps() - begun <= Recording::steps_per_row;
    }
    for (std::uint32_t i = 0; const VehiclePlan& plan : simulator.scenario().vehicles()) {
        const Entity& entity = simulator.entity(EntityId{i++});
        instant.vehicles.push_back({plan.start.kind, entity.dynamics.get(), entity.lamp_lit});
    }
    return instant;
}

}  // namespace

RunRecorder::RunRecorder(const std::filesystem::path& path, const Simulator& simulator)
    : writer_{path, simulator.scene(), instant_of(simulator, task_begun_step_)} {}

void RunRecorder::follow(const Simulator& simulator) {
    if (simulator.steps() % Recording::steps_per_row == 0)
        writer_.add(instant_of(simulator, task_begun_step_));
}

}  // namespace eyepoint
