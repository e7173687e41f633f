#include "io/text/table.h"

#include <sys/mman.h>
#include <unistd.h>

#include <array>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const int file = memfd_create("table", 0);
    if (ftruncate(file, 0) != 0 || pwrite(file, data, size, 0) < 0) return 0;
    constexpr std::array<std::string_view, 2> names{"time_s", "x"};
    try {
        const eyepoint::Table table{"/proc/self/fd/" + std::to_string(file), names};
        table.refuse_other_numbers();
        for (std::size_t row = 0; row < table.rows(); ++row)
            static_cast<void>(table.number(row, "x", -1e9, 1e9));
    } catch (const eyepoint::InputError&) {
        return 0;
    }
    return 0;
}
