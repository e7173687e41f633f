#include "io/media/gltf_uri.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "core/text.h"
#include "io/text/text_file.h"

namespace eyepoint {
namespace {

std::string percent_decoded(std::string_view text) {
    std::string bytes;
    for (std::size_t i = 0; i < text.size(); ++i) {
        unsigned char byte = 0;
        const char* digits = text.data() + i + 1;
        const bool escaped = text[i] == '%' && i + 2 < text.size() &&
                             std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
        bytes += escaped ? static_cast<char>(byte) : text[i];
        if (escaped) i += 2;
    }
    return bytes;
}

// RFC 4648.
std::string base64_decoded(std::string_view text, const GltfValue& uri) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::array<int, 256> values{};
    values.fill(-1);
    for (int value = 0; const char digit : digits) values[static_cast<unsigned char>(digit)] = value++;
    std::string bytes;
    bytes.reserve(text.size() / 4 * 3 + 2);
    unsigned bits = 0;
    unsigned held = 0;
    for (const char letter : text) {
        if (letter == '=' || letter == '\n' || letter == '\r') continue;
        const int value = values[static_cast<unsigned char>(letter)];
        if (value < 0) uri.fail("its base64 is damaged");
        bits = bits << 6U | static_cast<unsigned>(value);
        held += 6;
        if (held < 8) continue;
        held -= 8;
        bytes += static_cast<char>(bits >> held);
    }
    return bytes;
}

}  // namespace

std::optional<std::filesystem::path> file_of_uri(std::string_view uri, const std::filesystem::path& folder) {
    if (lowercase(uri.substr(0, 5)) == "data:" || uri.find("://") != std::string_view::npos)
        return std::nullopt;
    const std::string decoded = percent_decoded(uri);
    if (decoded.find('\0') != std::string::npos) return std::nullopt;
    // Some exporters do not encode, some write a space as a plus, and some keep Windows' separators.
    std::array names{decoded, std::string{uri}, decoded, decoded};
    std::ranges::replace(names[2], '+', ' ');
    std::ranges::replace(names[3], '\\', '/');
    for (std::error_code error; const std::string& name : names)
        if (std::filesystem::exists(folder / name, error)) return folder / name;
    return folder / decoded;
}

std::string bytes_of_uri(const GltfValue& uri, const std::filesystem::path& folder,
                         std::size_t largest_bytes) {
    const std::string_view text = uri.text();
    if (lowercase(text.substr(0, 5)) == "data:") {
        const std::size_t comma = text.find(',');
        if (comma == std::string_view::npos) uri.fail("this data URI has no comma");
        return text.substr(0, comma).ends_with(";base64") ? base64_decoded(text.substr(comma + 1), uri)
                                                          : percent_decoded(text.substr(comma + 1));
    }
    const std::optional<std::filesystem::path> path = file_of_uri(text, folder);
    if (!path)
        uri.fail(fmt::format("{} is no path to a local file, and nothing is downloaded", in_quotes(text)));
    try {
        require_file(*path);
        // A pipe might never end.
        if (!is_regular_file(*path)) throw InputError{{*path}, "this is not an ordinary file"};
        return read_file(*path, largest_bytes);
    } catch (const InputError& error) {
        uri.fail(error.what());
    }
}

}  // namespace eyepoint
