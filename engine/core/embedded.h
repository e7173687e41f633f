// The files of shaders/ and assets/, compiled into the program.
#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace eyepoint {

struct EmbeddedFile {
    std::string_view path;  // from the project's root
    std::string_view text;
};

[[nodiscard]] std::span<const EmbeddedFile> embedded_files();

[[nodiscard]] inline std::optional<std::string_view> embedded_text(std::string_view path) {
    for (const EmbeddedFile& file : embedded_files())
        if (file.path == path) return file.text;
    return std::nullopt;
}

}  // namespace eyepoint
