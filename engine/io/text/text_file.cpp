#include "io/text/text_file.h"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <fstream>
#include <optional>

#include "io/text/input_record.h"

namespace eyepoint {
namespace {

std::optional<std::string> to_utf8(std::string bytes, const char* encoding) {
    std::string text(2 * bytes.size(), '\0');
    char* in = bytes.data();
    char* out = text.data();
    std::size_t in_left = bytes.size();
    std::size_t out_left = text.size();
    iconv_t converter = iconv_open("UTF-8", encoding);
    iconv(converter, &in, &in_left, &out, &out_left);
    iconv_close(converter);
    if (in_left > 0) return std::nullopt;
    text.resize(text.size() - out_left);
    return text;
}

std::string decoded(const std::string& bytes, const Source& source) {
    const bool little = bytes.starts_with("\xff\xfe") || (bytes.size() > 1 && bytes[0] != 0 && bytes[1] == 0);
    const bool big = bytes.starts_with("\xfe\xff") || (bytes.size() > 1 && bytes[0] == 0 && bytes[1] != 0);
    std::optional<std::string> text = to_utf8(bytes, little ? "UTF-16LE" : big ? "UTF-16BE" : "UTF-8");
    if (!text && !little && !big) text = to_utf8(bytes, "ISO-8859-1");
    if (!text) throw InputError{source, "its UTF-16 text is damaged or cut off"};
    if (text->find('\0') != std::string::npos) throw InputError{source, "this is not a text file"};
    if (text->starts_with("\xef\xbb\xbf")) text->erase(0, 3);
    return std::move(*text);
}

std::string bytes_of(const std::filesystem::path& path, std::size_t largest_bytes) {
    require_file(path);
    const auto refuse_over_limit = [&](std::uintmax_t size) {
        if (size > largest_bytes)
            throw InputError{{path},
                             fmt::format("the file is over the limit of {} MB", largest_bytes >> 20U)};
    };
    std::string bytes;
    if (is_regular_file(path)) {
        refuse_over_limit(file_size(path));
        bytes.reserve(file_size(path));
    }
    std::ifstream file{path, std::ios::binary};
    if (!file) throw InputError{{path}, fmt::format("cannot be read: {}", std::strerror(errno))};
    std::array<char, 1U << 16U> block{};
    while (file.read(block.data(), block.size()).gcount() > 0) {
        bytes.append(block.data(), static_cast<std::size_t>(file.gcount()));
        refuse_over_limit(bytes.size());
    }
    return bytes;
}

}  // namespace

void require_file(const std::filesystem::path& path) {
    std::error_code error;
    const std::filesystem::file_status status = std::filesystem::status(path, error);
    if (status.type() == std::filesystem::file_type::not_found)
        throw InputError{{path}, "there is no such file"};
    if (error) throw InputError{{path}, "cannot be read: " + error.message()};
    if (is_directory(status)) throw InputError{{path}, "this is a folder, not a file"};
}

std::string read_file(const std::filesystem::path& path, std::size_t largest_bytes) {
    std::string bytes = bytes_of(path, largest_bytes);
    note_input(path, bytes);
    return bytes;
}

std::string plain_text(const std::string& bytes, const Source& source) {
    std::string text;
    text.reserve(bytes.size());
    char last = 0;
    for (const char letter : decoded(bytes, source)) {
        if (letter != '\n' || last != '\r') text += letter == '\r' ? '\n' : letter;
        last = letter;
    }
    return text;
}

std::string read_text_file(const std::filesystem::path& path, std::size_t largest_bytes) {
    std::string text = plain_text(bytes_of(path, largest_bytes), {path});
    note_input(path, text);
    return text;
}

}  // namespace eyepoint
