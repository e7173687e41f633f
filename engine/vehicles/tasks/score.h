// What a task measures, and the grade that follows.
#pragma once

#include <string>
#include <vector>

namespace eyepoint {

enum class Grade { failed, adequate, desired };

// Less is better, unless the desired limit is the higher.
struct Measure {
    std::string name;  // with its unit
    double desired;
    double adequate;
    bool taken = false;
    double now = 0.0;
    double worst = 0.0;
    std::vector<float> history;  // of all that was noted
    bool two_sided = false;      // it is an error either way, and the values above are its size
    struct Point {
        float time_s;
        float value;  // with its sign
    };
    std::vector<Point> trace;

    void note(double value);
    void note_at(double time_s, double signed_value);
    [[nodiscard]] Grade grade() const;
    // 80 at the desired limit and 50 at the adequate, and on in line from 0 to 100.
    [[nodiscard]] double points() const;
};

struct Score {
    std::vector<Measure> measures;
    bool finished = false;
    std::string failure;  // why it ended early

    // The worst measure's.
    [[nodiscard]] Grade grade() const;
    // The mean, and below 50 for a failure.
    [[nodiscard]] double points() const;
};

[[nodiscard]] const char* name_of(Grade grade);

}  // namespace eyepoint
