#include "io/runs/recording_file.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        const auto recording = std::make_shared<eyepoint::Recording>(
            eyepoint::parse_recording({reinterpret_cast<const char*>(data), size}, "input"));
        eyepoint::Replay replay{recording, nullptr};
        for (std::int64_t step = 0; step <= recording->last_step(); step += 3) {
            replay.seek(step);
            static_cast<void>(replay.crash().size() + replay.readings().size() + replay.joints().size());
        }
    } catch (const eyepoint::InputError&) {
        return 0;
    }
    return 0;
}
