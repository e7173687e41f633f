#include "io/runs/recording_writer.h"

#include <fmt/ranges.h>

#include <utility>

#include "vehicles/vehicle_type.h"

namespace eyepoint {
namespace {

std::string on_one_line(std::string text) {
    std::ranges::replace_if(
        text, [](unsigned char letter) { return letter < ' '; }, ' ');
    return text;
}

}  // namespace

RecordingWriter::RecordingWriter(const std::filesystem::path& path, const Scene& scene,
                                 const RecordedInstant& first)
    : file_{std::make_unique<OutputFile>(path, OutputFile::Kind::in_place)} {
    const bool built_in = scene.name.find_first_of("./") == std::string::npos && !scene.elevation;
    // One vehicle under a still sun needs nothing of format 2, and so stays readable by release 0.1.0.
    unwritten_ = fmt::format(
        "{} {}\nscene {}\nidentity {}\n", recording_title,
        first.vehicles.size() > 1 || !scene.opening.lines().empty() ? 2 : 1,
        on_one_line(built_in ? scene.name : std::filesystem::absolute(scene.name).string()), scene.identity);
    for (const std::string& line : scene.opening.lines()) unwritten_ += "site " + on_one_line(line) + '\n';
    for (const RecordedVehicle& vehicle : first.vehicles) {
        std::vector<std::string_view> names;
        for (const Reading& reading : tracks_.emplace_back(Track{vehicle.dynamics->readings()}).readings)
            names.push_back(reading.name);
        unwritten_ += fmt::format("vehicle {}\njoints {}\nreadings {}\n", name_of(vehicle.kind),
                                  vehicle.dynamics->joints().size(), fmt::join(names, ","));
    }
    add(first);
}

bool RecordingWriter::is_full() const {
    constexpr std::size_t largest_second_bytes = 16U << 20U;
    return static_cast<double>(rows_) > Recording::longest_s * recorded_rows_per_second ||
           written_bytes_ > largest_recording_bytes - largest_second_bytes;
}

void RecordingWriter::add(const RecordedInstant& instant) {
    if (is_full()) return;
    if (std::exchange(seat_, instant.seat) != instant.seat) unwritten_ += fmt::format("seat {}\n", seat_ + 1);
    mark_sun_clock(instant.sun_clock);
    mark_task(instant);
    for (std::size_t i = 0; Track & track : tracks_) add_row(instant, instant.vehicles.at(i++), track);
    if (rows_++ % recorded_rows_per_second == 0) flush();
}

// Release 0.1.0 knows none of the lines that call for this, and is to say that the format is too new for it.
void RecordingWriter::need_format_2() {
    const std::size_t format_at = recording_title.size() + 1;
    if (written_bytes_ == 0)
        unwritten_.at(format_at) = '2';
    else
        file_->correct(format_at, "2");
}

// A task whose beginning is not in the recording could not be scored, and so is not named.
void RecordingWriter::mark_task(const RecordedInstant& instant) {
    if (!instant.task_is_new && !(in_task_ && instant.task.empty())) return;
    need_format_2();
    in_task_ = !instant.task.empty();
    unwritten_ += in_task_ ? "task " + on_one_line(instant.task) + '\n' : "task\n";
}

// Only where a reader could not work it out, so a run in which the clock stands has no such line.
void RecordingWriter::mark_sun_clock(const ClockMark& now) {
    constexpr double rounding_s = 1e-3;
    const ClockMark expected = sun_clock_.after((rows_ - sun_clock_row_) * Recording::steps_per_row);
    if (now.rate == expected.rate && std::abs(now.reading_s - expected.reading_s) < rounding_s) return;
    need_format_2();
    unwritten_ += fmt::format("clock {},{}\n", now.reading_s, now.rate);
    sun_clock_ = now;
    sun_clock_row_ = rows_;
}

void RecordingWriter::add_row(const RecordedInstant& instant, const RecordedVehicle& vehicle, Track& track) {
    const Vehicle& dynamics = *vehicle.dynamics;
    if (const std::string crash = dynamics.crash();
        std::exchange(track.crash, crash) != crash && !crash.empty()) {
        unwritten_ += "crash " + on_one_line(crash) + '\n';
        ++track.crashes;
    }
    const auto& [at_m, turn] = dynamics.body().pose;
    const dvec3& speed_m_s = dynamics.body().velocity_m_s;
    std::vector<double> row{at_m.x, at_m.y, at_m.z,      turn.w,      turn.x,
                            turn.y, turn.z, speed_m_s.x, speed_m_s.y, speed_m_s.z};
    row.insert(row.end(), {dynamics.on_ground() ? 1.0 : 0.0, track.crash.empty() ? 0.0 : track.crashes,
                           instant.sun.azimuth_deg, instant.sun.elevation_deg, instant.wind.speed_m_s,
                           instant.wind.from_deg, vehicle.lamp_lit ? 1.0 : 0.0});
    std::ranges::copy(dynamics.joints(), std::back_inserter(row));
    for (const Reading& reading : in_columns_of(track.readings, dynamics.readings()))
        row.push_back(reading.value);
    fmt::format_to(std::back_inserter(unwritten_), "{}\n", fmt::join(row, ","));
}

void RecordingWriter::flush() {
    written_bytes_ += unwritten_.size();
    file_->write(std::exchange(unwritten_, {}));
}

void RecordingWriter::finish() {
    unwritten_ += "end\n";
    flush();
    file_->commit();
}

}  // namespace eyepoint
