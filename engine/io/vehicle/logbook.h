// A user's best scores, and the files that they last opened. They are kept in scores.toml and recent.toml.
#pragma once

#include <filesystem>
#include <string>

#include "vehicles/tasks/score.h"
#include "vehicles/vehicle.h"

namespace eyepoint {

inline constexpr std::array<std::string_view, 4> assist_names{"off", "rate", "attitude", "position"};

struct BestScore {
    std::string scene;  // a built-in name, or a whole path
    std::string task;
    Assist assist = Assist::position;  // the most that was used
    double points = 0.0;
    Grade grade = Grade::failed;
};

class Logbook {
public:
    static constexpr std::size_t most_recent = 8;

    // With an empty path, nothing is read or saved.
    explicit Logbook(std::filesystem::path folder);

    // What was wrong with its files, and what became of them.
    [[nodiscard]] const std::vector<std::string>& complaints() const { return complaints_; }
    // Null if there is none.
    [[nodiscard]] const BestScore* best(const std::string& scene, const std::string& task,
                                        Assist assist) const;
    // The newest first.
    [[nodiscard]] const std::vector<std::string>& recent() const { return recent_; }

    // Both read their file again first, since another window may have changed it, and throw
    // std::runtime_error if they cannot save. This returns whether the score is a new best; a failure never
    // is.
    bool add(const BestScore& score);
    void note_opened(const std::filesystem::path& file);

private:
    // Each returns whether the file may be saved.
    bool read_scores();
    bool read_recent();
    [[nodiscard]] std::filesystem::path path_of(const char* name) const {
        return folder_.empty() ? folder_ : folder_ / name;
    }

    std::filesystem::path folder_;
    std::vector<BestScore> scores_;
    std::vector<std::string> recent_;
    std::vector<std::string> complaints_;
};

}  // namespace eyepoint
