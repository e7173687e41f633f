// Recordings as text. docs/tasks.md gives the format.
#pragma once

#include <filesystem>
#include <fstream>

#include "io/scene/scene_file.h"
#include "io/text/output_file.h"
#include "vehicles/recording.h"

namespace eyepoint {

// Writes in place, a second at a time, so that a killed run leaves what it had done.
class Recorder {
public:
    // The scene must have a vehicle. Throws InputError.
    Recorder(const std::filesystem::path& path, const Scene& scene, const Vehicle& vehicle);

    // Once for each Recording::steps_per_row. It passes over what comes after Recording::longest_s.
    // Both throw std::runtime_error as soon as any of it cannot be written.
    void add_row(const Scene& scene, const Vehicle& vehicle);
    void finish();

private:
    void flush();

    std::unique_ptr<OutputFile> file_;
    std::string unwritten_;
    std::string crash_;
    int crashes_ = 0;
    std::int64_t rows_ = 0;
};

// Throws InputError.
[[nodiscard]] Recording read_recording(const std::filesystem::path& path);
[[nodiscard]] Recording parse_recording(std::string_view text, const std::string& name);

[[nodiscard]] bool was_recorded_in(const Recording& recording, const Scene& scene);
// The name to load its scene by. A scene that has moved with the recording's file is found where it now is.
// Throws InputError if it is nowhere.
[[nodiscard]] std::string scene_of_recording(const Recording& recording, const std::filesystem::path& path);

}  // namespace eyepoint
