// Whole numbers as files store them.
#pragma once

#include <string_view>

namespace eyepoint {

// Bytes past the end count as zeros.
[[nodiscard]] inline std::size_t number_at(std::string_view bytes, std::size_t at, std::size_t count,
                                           bool big_endian = true) {
    std::size_t number = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t from = at + (big_endian ? i : count - 1 - i);
        number = 256 * number + (from < bytes.size() ? static_cast<unsigned char>(bytes[from]) : 0U);
    }
    return number;
}

}  // namespace eyepoint
