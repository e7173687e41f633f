#include "io/runs/recording_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/text.h"
#include "io/runs/recording_writer.h"
#include "io/text/text_file.h"
#include "scene/sky/sun_clock.h"

namespace eyepoint {
namespace {

// Returns false for a line that says nothing of a vehicle.
bool read_vehicle_line(std::string_view word, std::string_view rest, const Source& source,
                       Recording& recording) {
    if (word == "vehicle") {
        const auto* const kind = std::ranges::find(vehicle_names, rest);
        if (kind == vehicle_names.end()) throw InputError{source, "unknown vehicle " + in_quotes(rest)};
        recording.kind = static_cast<VehicleKind>(kind - vehicle_names.begin());
    } else if (word == "joints") {
        const double count = parse_number(rest).value_or(-1.0);
        if (count < 0.0 || count > 1000.0) throw InputError{source, "joints must be from 0 to 1000"};
        recording.joints = static_cast<std::size_t>(count);
    } else if (word == "readings") {
        const auto is_plain = [](char letter) {
            return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_' || letter == ',';
        };
        if (!std::ranges::all_of(rest, is_plain) || rest.size() > 10'000)
            throw InputError{source, "readings must be plain names with commas between"};
        for (const std::string_view name : split(rest, ',')) recording.readings.emplace_back(name);
    } else
        return false;
    return true;
}

void read_recorded_row(std::string_view line, const Source& source, Recording& recording) {
    const std::vector<std::string_view> fields = split(line, ',');
    if (fields.size() != recording.width())
        throw InputError{source,
                         fmt::format("expected {} numbers, found {}", recording.width(), fields.size())};
    for (std::size_t left = fields.size(); const std::string_view field : fields) {
        // Release 0.1.0 wrote these for the torque of an engine of no power.
        const bool lost =
            left-- <= recording.readings.size() && (field.ends_with("inf") || field.ends_with("nan"));
        const std::optional<double> value = lost ? 0.0 : parse_number(field);
        if (!value || std::abs(*value) > 1e9)
            throw InputError{source, "expected a number within a billion of 0, found " + in_quotes(field)};
        recording.values.push_back(*value);
    }
    const std::span<const double> row = recording.row(recording.rows() - 1);
    const dvec4 rotation{row[Recording::rotation], row[Recording::rotation + 1], row[Recording::rotation + 2],
                         row[Recording::rotation + 3]};
    if (std::abs(glm::length(rotation) - 1.0) > 1e-3)
        throw InputError{source, "the rotation is not of unit length"};
    if (!within_world({row[0], row[1], row[2]}))
        throw InputError{source, "the vehicle is beyond the scene's map"};
    if (row[Recording::crash] < 0.0 || row[Recording::crash] > static_cast<double>(recording.crashes.size()))
        throw InputError{source, "it names a crash that has no line"};
    if (std::abs(row[Recording::sun]) > 360.0 || std::abs(row[Recording::sun + 1]) > 90.0 ||
        row[Recording::wind] < 0.0)
        throw InputError{source, "the sun or the wind is out of range"};
}

ClockMark read_clock_mark(std::string_view text, const Source& source) {
    constexpr double farthest_s = 1e12;
    const std::vector<std::string_view> fields = split(text, ',');
    const auto field = [&](std::size_t i) {
        return fields.size() == 2 ? parse_number(fields[i]).value_or(infinity) : infinity;
    };
    const ClockMark mark{field(0), field(1)};
    if (std::abs(mark.reading_s) > farthest_s || std::abs(mark.rate) > fastest_sun_rate)
        throw InputError{
            source, fmt::format("clock must be SECONDS,RATE, within {:g} and {:g} of 0; found {}", farthest_s,
                                fastest_sun_rate, in_quotes(text))};
    return mark;
}

class RecordingParser {
public:
    explicit RecordingParser(const std::string& name) : source_{name} {}

    Recording parse(std::string_view text) && {
        // A last line with no end is one that was cut off.
        for (std::size_t end = 0; recording_.cut_off && (end = text.find('\n')) != std::string_view::npos;
             text.remove_prefix(end + 1)) {
            ++source_.line;
            if (const std::string_view line = trimmed(text.substr(0, end)); !line.empty()) read_line(line);
        }
        if (trimmed(text) == "end") recording_.cut_off = false;
        std::int64_t rows = whole_rows();
        if (rows == 0)
            throw InputError{
                {source_.name},
                format_ > 0 ? "it ends before its first row" : "this is not an Eyepoint recording"};
        if (recording_.cut_off) rows = (rows - 1) / recorded_rows_per_second * recorded_rows_per_second + 1;
        for (std::size_t i = 0; i < recording_.vehicles(); ++i) {
            Recording& track = recording_.of_vehicle(i);
            track.values.resize(static_cast<std::size_t>(rows) * track.width());
        }
        return std::move(recording_);
    }

private:
    // That all the vehicles have.
    [[nodiscard]] std::int64_t whole_rows() const {
        return static_cast<std::int64_t>(lines_of_rows_ / recording_.vehicles());
    }

    void read_line(std::string_view line) {
        const std::string_view word = line.substr(0, line.find(' '));
        const std::string_view rest = trimmed(line.substr(word.size()));
        if (format_ == 0) return read_title(line);
        if (lines_of_rows_ == 0 && read_header_line(word, rest)) return;
        Recording& next = recording_.of_vehicle(lines_of_rows_ % recording_.vehicles());
        if (line == "end") {
            if (&next != &recording_)
                throw InputError{source_, "it ends with a row for only some of its vehicles"};
            recording_.cut_off = false;
        } else if (word == "crash") {
            next.crashes.emplace_back(rest);
        } else if (word == "clock") {
            recording_.sun_clocks[whole_rows()] = read_clock_mark(rest, source_);
        } else if (word == "task") {
            recording_.tasks[whole_rows()] = rest;
        } else if (word == "seat" && format_ > 1) {
            const double seat = parse_number(rest).value_or(0.0);
            if (seat < 1.0 || seat > static_cast<double>(recording_.vehicles()))
                throw InputError{source_, fmt::format("seat must be from 1 to {}", recording_.vehicles())};
            recording_.seats[whole_rows()] = static_cast<std::size_t>(seat) - 1;
        } else {
            read_recorded_row(line, source_, next);
            ++lines_of_rows_;
        }
    }

    void read_title(std::string_view line) {
        if (!line.starts_with(recording_title))
            throw InputError{source_, "this is not an Eyepoint recording"};
        const std::string_view format = trimmed(line.substr(recording_title.size()));
        if (format != "1" && format != "2")
            throw InputError{source_, fmt::format("its format is {}, and this Eyepoint reads formats 1 and 2",
                                                  in_quotes(format))};
        format_ = format == "1" ? 1 : 2;
    }

    // Returns false for a line that is none of the header's.
    bool read_header_line(std::string_view word, std::string_view rest) {
        if (word == "scene") recording_.scene = rest;
        if (word == "site" && !rest.empty()) recording_.site.emplace_back(rest);
        if (word == "identity") recording_.identity = rest;
        if (word == "vehicle" && std::exchange(has_vehicle_, true) && format_ > 1) {
            if (recording_.vehicles() == most_vehicles)
                throw InputError{source_, fmt::format("a recording may hold {} vehicles", most_vehicles)};
            recording_.others.emplace_back();
        }
        return word == "scene" || word == "site" || word == "identity" ||
               read_vehicle_line(word, rest, source_, recording_.of_vehicle(recording_.vehicles() - 1));
    }

    Source source_;
    Recording recording_{.cut_off = true};
    int format_ = 0;  // until the title has been read
    bool has_vehicle_ = false;
    std::size_t lines_of_rows_ = 0;
};

}  // namespace

Recording parse_recording(std::string_view text, const std::string& name) {
    return RecordingParser{name}.parse(text);
}

Recording read_recording(const std::filesystem::path& path) {
    return parse_recording(read_text_file(path, largest_recording_bytes), path);
}

}  // namespace eyepoint
