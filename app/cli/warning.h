#pragma once

#include <fmt/format.h>

#include <utility>

namespace eyepoint {

// One line on standard error.
template <class... Values>
void warn(fmt::format_string<Values...> text, Values&&... values) {
    fmt::print(stderr, "eyepoint: warning: {}\n", fmt::format(text, std::forward<Values>(values)...));
}

// For the engine, which never prints.
inline void print_warning(const std::string& warning) { warn("{}", warning); }

}  // namespace eyepoint
