// Plays a Mixer through OpenAL. It has a thread of its own, so a slow frame leaves no gap. With no sound
// device it does nothing.
#pragma once

#include <mutex>
#include <thread>

#include "sound/mixer.h"

namespace eyepoint {

class Speaker {
public:
    // Call before any other thread is begun. Having no sound device is no fault, but OpenAL would print one.
    static void hush();

    // The soundscape holds until the next.
    void play(Soundscape soundscape, std::span<const Knock> knocks = {});

private:
    void run(const std::stop_token& stop);
    void fill(std::span<vec2> samples);

    std::mutex mutex_;  // guards the next two
    Soundscape soundscape_;
    std::vector<Knock> knocks_;
    Mixer mixer_;
    std::jthread thread_;  // begun by the first sound that there is to play
};

}  // namespace eyepoint
