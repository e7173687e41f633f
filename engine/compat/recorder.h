#pragma once

#include "io/runs/recording_writer.h"

namespace eyepoint {

// A RecordingWriter for one vehicle, whose sun, wind and lamp are its Scene's.
class Recorder {
public:
    Recorder(const std::filesystem::path& path, const Scene& scene, const Vehicle& vehicle)
        : writer_{path, scene, instant_of(scene, vehicle)} {}

    void add_row(const Scene& scene, const Vehicle& vehicle) { writer_.add(instant_of(scene, vehicle)); }
    void finish() { writer_.finish(); }

private:
    [[nodiscard]] static RecordedInstant instant_of(const Scene& scene, const Vehicle& vehicle) {
        return {scene.sun, scene.wind, {{scene.vehicle.value().kind, &vehicle, scene.headlights}}};
    }

    RecordingWriter writer_;
};

}  // namespace eyepoint
