#include "io/scene/recording_file.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "core/text.h"
#include "io/text/text_file.h"

namespace eyepoint {
namespace {

constexpr int rows_per_second = steps_per_second / Recording::steps_per_row;
constexpr std::string_view recording_title = "eyepoint recording";

std::string on_one_line(std::string text) {
    std::ranges::replace_if(
        text, [](unsigned char letter) { return letter < ' '; }, ' ');
    return text;
}

// Returns false for a line that is none of the header's.
bool read_header_line(std::string_view word, std::string_view rest, const Source& source,
                      Recording& recording) {
    if (word == "scene")
        recording.scene = rest;
    else if (word == "identity")
        recording.identity = rest;
    else if (word == "vehicle") {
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
    if (glm::length(dvec3{row[0], row[1], row[2]}) > 2.0 * world_limit_m)
        throw InputError{source, "the vehicle is beyond the scene's map"};
    if (row[Recording::crash] < 0.0 || row[Recording::crash] > static_cast<double>(recording.crashes.size()))
        throw InputError{source, "it names a crash that has no line"};
    if (std::abs(row[Recording::sun]) > 360.0 || std::abs(row[Recording::sun + 1]) > 90.0 ||
        row[Recording::wind] < 0.0)
        throw InputError{source, "the sun or the wind is out of range"};
}

// Where it was, and then where it would be if a folder that holds both had moved.
std::vector<std::filesystem::path> places_of_scene(const std::filesystem::path& scene,
                                                   const std::filesystem::path& recording) {
    constexpr int most_levels = 4;
    std::vector<std::filesystem::path> places;
    std::error_code ignored;
    const auto look_at = [&](const std::filesystem::path& place) {
        const auto is_same = [&](const std::filesystem::path& known) {
            return equivalent(known, place, ignored);
        };
        if (is_regular_file(place, ignored) && std::ranges::none_of(places, is_same)) places.push_back(place);
    };
    look_at(scene);
    std::filesystem::path folder = absolute(recording).lexically_normal().parent_path();
    for (int up = 0; up < most_levels; ++up, folder = folder.parent_path()) {
        std::filesystem::path old_folder = scene.lexically_normal().parent_path();
        for (int down = 0; down < most_levels; ++down, old_folder = old_folder.parent_path())
            look_at(folder / scene.lexically_normal().lexically_relative(old_folder));
    }
    return places;
}

}  // namespace

Recorder::Recorder(const std::filesystem::path& path, const Scene& scene, const Vehicle& vehicle)
    : file_{std::make_unique<OutputFile>(path, OutputFile::Kind::in_place)} {
    std::vector<std::string_view> names;
    for (const Reading& reading : vehicle.readings()) names.push_back(reading.name);
    const bool built_in = scene.name.find_first_of("./") == std::string::npos && !scene.elevation;
    unwritten_ =
        fmt::format("{} 1\nscene {}\nidentity {}\nvehicle {}\njoints {}\nreadings {}\n", recording_title,
                    on_one_line(built_in ? scene.name : std::filesystem::absolute(scene.name).string()),
                    scene.identity, vehicle_names.at(static_cast<std::size_t>(scene.vehicle.value().kind)),
                    vehicle.joints().size(), fmt::join(names, ","));
    add_row(scene, vehicle);
}

void Recorder::add_row(const Scene& scene, const Vehicle& vehicle) {
    if (static_cast<double>(rows_) > Recording::longest_s * rows_per_second) return;
    if (const std::string crash = vehicle.crash(); std::exchange(crash_, crash) != crash && !crash.empty()) {
        unwritten_ += "crash " + on_one_line(crash) + '\n';
        ++crashes_;
    }
    const auto& [at_m, turn] = vehicle.body().pose;
    const dvec3& speed_m_s = vehicle.body().velocity_m_s;
    std::vector<double> row{at_m.x,
                            at_m.y,
                            at_m.z,
                            turn.w,
                            turn.x,
                            turn.y,
                            turn.z,
                            speed_m_s.x,
                            speed_m_s.y,
                            speed_m_s.z,
                            vehicle.on_ground() ? 1.0 : 0.0,
                            crash_.empty() ? 0.0 : crashes_,
                            scene.sun.azimuth_deg,
                            scene.sun.elevation_deg,
                            scene.wind.speed_m_s,
                            scene.wind.from_deg,
                            scene.headlights ? 1.0 : 0.0};
    std::ranges::copy(vehicle.joints(), std::back_inserter(row));
    for (const Reading& reading : vehicle.readings()) row.push_back(reading.value);
    fmt::format_to(std::back_inserter(unwritten_), "{}\n", fmt::join(row, ","));
    if (rows_++ % rows_per_second == 0) flush();
}

void Recorder::flush() { file_->write(std::exchange(unwritten_, {})); }

void Recorder::finish() {
    unwritten_ += "end\n";
    flush();
    file_->commit();
}

Recording parse_recording(std::string_view text, const std::string& name) {
    Recording recording{.cut_off = true};
    Source source{name};
    bool titled = false;
    // A last line with no end is one that was cut off.
    for (std::size_t end = 0; recording.cut_off && (end = text.find('\n')) != std::string_view::npos;
         text.remove_prefix(end + 1)) {
        ++source.line;
        const std::string_view line = trimmed(text.substr(0, end));
        const std::string_view word = line.substr(0, line.find(' '));
        const std::string_view rest = trimmed(line.substr(word.size()));
        if (line.empty()) continue;
        if (!std::exchange(titled, true)) {
            if (!line.starts_with(recording_title))
                throw InputError{source, "this is not an Eyepoint recording"};
            if (const std::string_view format = trimmed(line.substr(recording_title.size())); format != "1")
                throw InputError{source, fmt::format("its format is {}, and this Eyepoint reads format 1",
                                                     in_quotes(format))};
        } else if (line == "end")
            recording.cut_off = false;
        else if (word == "crash")
            recording.crashes.emplace_back(rest);
        else if (!recording.values.empty() || !read_header_line(word, rest, source, recording))
            read_recorded_row(line, source, recording);
    }
    if (trimmed(text) == "end") recording.cut_off = false;
    if (recording.values.empty())
        throw InputError{{name},
                         titled ? "it ends before its first row" : "this is not an Eyepoint recording"};
    if (recording.cut_off)
        recording.values.resize(
            static_cast<std::size_t>((recording.rows() - 1) / rows_per_second * rows_per_second + 1) *
            recording.width());
    return recording;
}

Recording read_recording(const std::filesystem::path& path) {
    constexpr std::size_t largest_bytes = 1U << 30U;
    return parse_recording(read_text_file(path, largest_bytes), path);
}

bool was_recorded_in(const Recording& recording, const Scene& scene) {
    return recording.identity == scene.identity || recording.identity == scene.text_identity;
}

std::string scene_of_recording(const Recording& recording, const std::filesystem::path& path) {
    if (!std::filesystem::path{recording.scene}.is_absolute()) return recording.scene;
    const std::vector<std::filesystem::path> found = places_of_scene(recording.scene, path);
    if (found.empty())
        throw InputError{
            {path},
            fmt::format("its scene, {}, is neither there nor beside it; name the scene before --replay",
                        recording.scene)};
    const auto is_the_one = [&](const std::filesystem::path& scene) {
        try {
            return was_recorded_in(recording, load_scene(scene));
        } catch (const InputError&) {
            return false;
        }
    };
    const auto same = found.size() > 1 ? std::ranges::find_if(found, is_the_one) : found.end();
    return same != found.end() ? *same : found.front();
}

}  // namespace eyepoint
