#include "io/media/wav_file.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace eyepoint {
namespace {

std::string low_byte_first(std::uint32_t value, int bytes) {
    std::string text;
    for (int byte = 0; byte < bytes; ++byte) text.push_back(static_cast<char>(value >> (8 * byte) & 255U));
    return text;
}

}  // namespace

// The two lengths are put in at the end. In a pipe they stay at their largest, which players take as "to the
// end".
WavWriter::WavWriter(const std::filesystem::path& path, int samples_per_second) : file_{path} {
    const std::string unknown = low_byte_first(0xFFFF'FFFFU, 4);
    constexpr std::uint32_t pcm = 1;
    constexpr std::uint32_t channels = 1;
    constexpr std::uint32_t sample_bytes = 2;
    unwritten_ = "RIFF" + unknown + "WAVEfmt " + low_byte_first(16, 4) + low_byte_first(pcm, 2) +
                 low_byte_first(channels, 2) + low_byte_first(samples_per_second, 4) +
                 low_byte_first(sample_bytes * samples_per_second, 4) + low_byte_first(sample_bytes, 2) +
                 low_byte_first(8 * sample_bytes, 2) + "data" + unknown;
}

void WavWriter::add(float sample) {
    unwritten_ += low_byte_first(
        static_cast<std::uint32_t>(std::lround(32767.0f * std::clamp(sample, -1.0f, 1.0f))), 2);
    data_bytes_ += 2;
    if (unwritten_.size() >= 1U << 16U) flush();
}

void WavWriter::flush() { file_.write(std::exchange(unwritten_, {})); }

void WavWriter::finish() {
    flush();
    file_.correct(4, low_byte_first(36 + data_bytes_, 4));
    file_.correct(40, low_byte_first(data_bytes_, 4));
    file_.commit();
}

}  // namespace eyepoint
