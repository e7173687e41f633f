// Puts a task's measures into plain words: their names, what to correct now, and what to do better next time.
#pragma once

#include "vehicles/tasks/judge.h"

namespace eyepoint {

// Of a measure that strays one way.
struct Fault {
    std::string_view word;        // for that side of a plot, as in "high"
    std::string_view advice;      // for the next attempt
    std::string_view correction;  // for now; empty if nothing can be done at once
    double Controls::*control = nullptr;
    int way = 1;
};

struct MeasureWords {
    std::string_view name;
    std::string_view title;
    std::string_view unit;
    Fault fault;
    Fault other_way;  // of an error that is negative
};

// Throws std::logic_error for a measure that no task has.
[[nodiscard]] const MeasureWords& words_for(const Measure& measure);

// As in "Desired within 0.61 m, adequate within 1.22".
[[nodiscard]] std::string limits_of(const Measure& measure);

// The correction of whatever is nearest to its limit, if anything is near; or else the stage's own prompt.
[[nodiscard]] Prompt instructor_prompt(const Judge& judge);
// One line, on what cost the most.
[[nodiscard]] std::string advice_on(const Score& score);

}  // namespace eyepoint
