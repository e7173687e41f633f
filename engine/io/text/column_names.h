// Which of a reader's columns a heading means. A reader names each with its unit, as latitude_deg or depth_m;
// a heading may be a usual short name for it, in any unit of that kind.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>

namespace eyepoint {

// From the surest.
enum class Naming { exact, with_unit, without_unit };

struct ColumnMeaning {
    std::string_view name;  // the reader's
    Naming naming = Naming::exact;
    double factor = 1.0;  // from the heading's unit to the reader's
};

class ColumnNames {
public:
    // The names must outlive it.
    explicit ColumnNames(std::span<const std::string_view> known);

    [[nodiscard]] std::optional<ColumnMeaning> meaning_of(std::string_view heading) const;

private:
    std::span<const std::string_view> known_;
    std::map<std::string, std::string_view, std::less<>> by_stem_;  // names and short names, less their units
};

// From a unit, as a user wrote it, to the one that the name ends in. Nothing if it is not of that kind.
[[nodiscard]] std::optional<double> unit_factor(std::string_view name, std::string_view unit);

}  // namespace eyepoint
