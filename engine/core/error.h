#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <string>

namespace eyepoint {

// Where input came from: a file and line, or a command-line option.
struct Source {
    std::string name;
    std::size_t line = 0;  // 0 where there is none
};

// The user's mistake, as against ours or the machine's. It reads "scene.toml:14: cause".
class InputError : public std::runtime_error {
public:
    InputError(const Source& source, const std::string& cause)
        : std::runtime_error{source.line > 0 ? fmt::format("{}:{}: {}", source.name, source.line, cause)
                                             : fmt::format("{}: {}", source.name, cause)} {}
};

}  // namespace eyepoint
