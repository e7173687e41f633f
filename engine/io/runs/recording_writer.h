// Writes recordings. docs/tasks.md gives the format.
#pragma once

#include "io/scene/scene_file.h"
#include "io/text/output_file.h"
#include "vehicles/recording.h"

namespace eyepoint {

inline constexpr std::string_view recording_title = "eyepoint recording";
inline constexpr std::size_t largest_recording_bytes = 1U << 30U;
inline constexpr int recorded_rows_per_second = steps_per_second / Recording::steps_per_row;

struct RecordedVehicle {
    VehicleKind kind;
    const Vehicle* dynamics;
    bool lamp_lit;
};

struct RecordedInstant {
    Sun sun;
    Wind wind;
    std::vector<RecordedVehicle> vehicles;  // at least one, and the same ones throughout
    std::size_t seat = 0;
    ClockMark sun_clock;
    std::string task;          // the name of the one that is being flown, if any
    bool task_is_new = false;  // it has begun since the last instant
};

// Writes in place, a second at a time, so that a killed run leaves what it had done.
class RecordingWriter {
public:
    // Throws InputError.
    RecordingWriter(const std::filesystem::path& path, const Scene& scene, const RecordedInstant& first);

    // Once for each Recording::steps_per_row. Both throw std::runtime_error as soon as any of it cannot be
    // written.
    void add(const RecordedInstant& instant);
    void finish();
    // Past Recording::longest_s, or the size that can be read, it passes over what it is given.
    [[nodiscard]] bool is_full() const;

private:
    struct Track {
        std::vector<Reading> readings;  // only their names count
        std::string crash;
        int crashes = 0;
    };

    void mark_sun_clock(const ClockMark& now);
    void mark_task(const RecordedInstant& instant);
    void need_format_2();
    void add_row(const RecordedInstant& instant, const RecordedVehicle& vehicle, Track& track);
    void flush();

    std::unique_ptr<OutputFile> file_;
    std::string unwritten_;
    std::size_t written_bytes_ = 0;
    std::vector<Track> tracks_;
    std::size_t seat_ = 0;
    std::int64_t rows_ = 0;
    ClockMark sun_clock_;  // as last written
    std::int64_t sun_clock_row_ = 0;
    bool in_task_ = false;
};

}  // namespace eyepoint
