#include "app/cli/device_argument.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/error.h"
#include "core/text.h"

namespace eyepoint {

DeviceChoice parse_device(const std::optional<std::string>& text) {
    const std::string word = lowercase(text.value_or("auto"));
    if (word == "auto") return AnyDevice{};
    if (word == "gpu") return DeviceKind::gpu;
    if (word == "software") return DeviceKind::software;
    std::vector<int> numbers;
    for (const Device& device : list_devices()) {
        if (word == std::to_string(device.number)) return DeviceNumber{device.number};
        numbers.push_back(device.number);
    }
    throw InputError{
        {"--device"},
        fmt::format("expected auto, gpu, software, or a number that `eyepoint devices` lists ({}), found {}",
                    fmt::join(numbers, ", "), in_quotes(word))};
}

}  // namespace eyepoint
