// Writes one channel of 16-bit PCM.
#pragma once

#include <cstdint>
#include <string>

#include "io/text/output_file.h"

namespace eyepoint {

class WavWriter {
public:
    // Throws InputError if the file cannot be written.
    WavWriter(const std::filesystem::path& path, int samples_per_second);

    // From -1 to 1. Both throw std::runtime_error, as when the disk is full.
    void add(float sample);
    void finish();

private:
    void flush();

    OutputFile file_;
    std::string unwritten_;
    std::uint32_t data_bytes_ = 0;
};

}  // namespace eyepoint
