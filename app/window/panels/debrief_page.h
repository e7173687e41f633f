// What a pilot is told after a task: the grade, one line of advice, each measure against its limits, and the
// track.
#pragma once

#include "app/window/instruments/chart.h"
#include "app/window/panels/requests.h"

namespace eyepoint {

class DebriefPage {
public:
    // The simulator must have a judge. `remark` says how the score stands with the best.
    [[nodiscard]] Request draw(const Simulator& simulator, const std::string& remark);

private:
    Chart chart_;
};

}  // namespace eyepoint
