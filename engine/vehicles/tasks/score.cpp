#include "vehicles/tasks/score.h"

#include <algorithm>
#include <array>

namespace eyepoint {

void Measure::note(double value) {
    if (!taken || (value - worst) * (adequate - desired) > 0.0) worst = value;
    taken = true;
    now = value;
    history.push_back(static_cast<float>(value));
}

void Measure::note_at(double time_s, double signed_value) {
    note(two_sided ? std::abs(signed_value) : signed_value);
    trace.push_back({static_cast<float>(time_s), static_cast<float>(signed_value)});
}

double Measure::points() const {
    return taken ? std::clamp(80.0 - 30.0 * (worst - desired) / (adequate - desired), 0.0, 100.0) : 0.0;
}

Grade Measure::grade() const {
    return points() >= 80.0 ? Grade::desired : points() >= 50.0 ? Grade::adequate : Grade::failed;
}

Grade Score::grade() const {
    return finished && failure.empty() ? std::ranges::min_element(measures, {}, &Measure::grade)->grade()
                                       : Grade::failed;
}

double Score::points() const {
    if (!finished || !failure.empty()) return 0.0;
    double sum = 0.0;
    for (const Measure& measure : measures) sum += measure.points();
    return std::min(sum / static_cast<double>(measures.size()), grade() == Grade::failed ? 49.0 : 100.0);
}

const char* name_of(Grade grade) {
    return std::array{"failed", "adequate", "desired"}.at(static_cast<std::size_t>(grade));
}

}  // namespace eyepoint
