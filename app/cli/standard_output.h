// Results, with the true cause if they cannot be written.
#pragma once

#include <fmt/format.h>

#include <cstring>
#include <stdexcept>

namespace eyepoint {

// Writes these bytes after all that has been printed. Throws std::runtime_error.
inline void flush_standard_output(std::string_view bytes = "") {
    if (std::fwrite(bytes.data(), 1, bytes.size(), stdout) != bytes.size() || std::fflush(stdout) != 0 ||
        std::ferror(stdout) != 0)
        throw std::runtime_error{fmt::format("standard output: writing failed: {}", std::strerror(errno))};
}

}  // namespace eyepoint
