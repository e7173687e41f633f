// What can be heard of a Simulator.
#pragma once

#include "io/media/wav_file.h"
#include "sim/simulator.h"
#include "sound/mixer.h"

namespace eyepoint {

struct Listener {
    enum class Place { cockpit, following, apart };  // the vehicle in the seat

    Place place = Place::cockpit;
    Pose ears;
};

// Of the nearest few vehicles. Where there is no air, only the one in the seat is heard, through its frame.
[[nodiscard]] Soundscape soundscape_of(const Simulator& simulator, const Listener& listener);
// Nothing for an event that makes no sound of its own.
[[nodiscard]] std::optional<Knock> knock_of(const Event& event);

// Writes what the cockpit hears.
class SoundTrack {
public:
    // The scene must have a vehicle. Throws InputError if the file cannot be written.
    explicit SoundTrack(const std::filesystem::path& path) : file_{path, samples_per_second} {}

    // Call after each step, with its events.
    void follow(const Simulator& simulator, std::span<const Event> events);
    void finish() { file_.finish(); }

private:
    WavWriter file_;
    Mixer mixer_;
};

}  // namespace eyepoint
