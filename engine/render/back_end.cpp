#include "render/back_end.h"

#include "core/parallel.h"
#include "core/stopwatch.h"

namespace eyepoint {

RenderReport BackEnd::draw(Pass& pass, Targets& targets, bool time_passes) const {
    RenderReport report;
    Stopwatch stopwatch;
    const auto wanted = [&](const PassStep& step) { return !step.wanted || step.wanted(pass); };
    const auto take = [&](const PassStep& step) {
        if (!wanted(step)) return;
        step.run(pass, targets);
        if (!time_passes) return;
        glFinish();
        const auto known = std::ranges::find(report.passes, step.name, &PassTime::name);
        (known != report.passes.end() ? *known : report.passes.emplace_back(PassTime{step.name})).ms +=
            stopwatch.lap_ms();
    };
    for (const PassGroup& group : groups_) {
        const auto take_steps = [&] { std::ranges::for_each(group.steps, take); };
        const auto take_aside = [&] {
            if (group.aside) take(*group.aside);
        };
        if (group.aside && wanted(*group.aside) && !time_passes) {
            side_by_side(take_steps, take_aside);
        } else {
            take_aside();
            take_steps();
        }
    }
    report.triangles = pass.triangles;
    return report;
}

}  // namespace eyepoint
