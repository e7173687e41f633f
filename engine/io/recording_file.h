// Recordings as text. docs/tasks.md gives the format.
#pragma once

#include <filesystem>
#include <fstream>

#include "io/scene_file.h"
#include "vehicles/recording.h"

namespace eyepoint {

// Writes in place, a second at a time, so that a killed run leaves what it had done.
class Recorder {
public:
    // The scene must have a vehicle. Throws InputError.
    Recorder(const std::filesystem::path& path, const Scene& scene, const Vehicle& vehicle);

    // Once for each Recording::steps_per_row. It passes over what comes after Recording::longest_s.
    void add_row(const Scene& scene, const Vehicle& vehicle);
    // Throws std::runtime_error if any of it could not be written.
    void finish();

private:
    void flush();

    std::filesystem::path path_;
    std::ofstream stream_;
    std::string unwritten_;
    std::string crash_;
    int crashes_ = 0;
    std::int64_t rows_ = 0;
};

// Throws InputError.
[[nodiscard]] Recording read_recording(const std::filesystem::path& path);
[[nodiscard]] Recording parse_recording(std::string_view text, const std::string& name);

}  // namespace eyepoint
