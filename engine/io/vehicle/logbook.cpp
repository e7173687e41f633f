#include "io/vehicle/logbook.h"

#include "io/vehicle/kept_file.h"

namespace eyepoint {

Logbook::Logbook(std::filesystem::path folder) : folder_{std::move(folder)} {
    read_scores();
    read_recent();
}

bool Logbook::read_scores() {
    const std::filesystem::path path = path_of("scores.toml");
    KeptFile file = read_kept_file(path, "Scores", [&](const toml::table& table) {
        constexpr std::array<std::string_view, 3> grades{"failed", "adequate", "desired"};
        std::vector<BestScore> scores;
        const Section root = versioned_root(table, path, "the scores", {"format", "best"});
        for (const Section& row : root.sections("best", {"scene", "task", "assist", "points", "grade"}))
            scores.push_back(
                {row.text("scene"), row.text("task"), static_cast<Assist>(row.choice("assist", assist_names)),
                 row.number("points", {0.0, 100.0}), static_cast<Grade>(row.choice("grade", grades))});
        scores_ = std::move(scores);
    });
    if (!file.complaint.empty()) complaints_.push_back(std::move(file.complaint));
    return file.may_save;
}

bool Logbook::read_recent() {
    const std::filesystem::path path = path_of("recent.toml");
    KeptFile file = read_kept_file(path, "Recent files", [&](const toml::table& table) {
        std::vector<std::string> recent;
        const Section root = versioned_root(table, path, "the recent files", {"format", "file"});
        for (const Section& row : root.sections("file", {"path"}))
            if (recent.size() < most_recent) recent.push_back(row.text("path"));
        recent_ = std::move(recent);
    });
    if (!file.complaint.empty()) complaints_.push_back(std::move(file.complaint));
    return file.may_save;
}

const BestScore* Logbook::best(const std::string& scene, const std::string& task, Assist assist) const {
    const auto found = std::ranges::find_if(scores_, [&](const BestScore& kept) {
        return kept.scene == scene && kept.task == task && kept.assist == assist;
    });
    return found != scores_.end() ? &*found : nullptr;
}

bool Logbook::add(const BestScore& score) {
    if (score.grade == Grade::failed) return false;
    const bool may_save = read_scores();
    const double points = std::round(10.0 * score.points) / 10.0;
    if (const BestScore* kept = best(score.scene, score.task, score.assist)) {
        if (std::pair{kept->grade, kept->points} >= std::pair{score.grade, points}) return false;
        scores_.erase(scores_.begin() + (kept - scores_.data()));
    }
    scores_.emplace_back(score).points = points;
    toml::array rows;
    for (const BestScore& kept : scores_)
        rows.push_back(toml::table{{"scene", kept.scene},
                                   {"task", kept.task},
                                   {"assist", assist_names.at(static_cast<std::size_t>(kept.assist))},
                                   {"points", kept.points},
                                   {"grade", name_of(kept.grade)}});
    if (may_save) write_kept_file(path_of("scores.toml"), toml::table{{"format", 1}, {"best", rows}});
    return true;
}

void Logbook::note_opened(const std::filesystem::path& file) {
    const bool may_save = read_recent();
    const std::string path = std::filesystem::absolute(file).lexically_normal();
    std::erase(recent_, path);
    recent_.insert(recent_.begin(), path);
    recent_.resize(std::min(recent_.size(), most_recent));
    toml::array rows;
    for (const std::string& each : recent_) rows.push_back(toml::table{{"path", each}});
    if (may_save) write_kept_file(path_of("recent.toml"), toml::table{{"format", 1}, {"file", rows}});
}

}  // namespace eyepoint
