#include "io/picture_file.h"

#include <stb_image.h>
#include <zlib.h>

#include <memory>

#include "io/text_file.h"

namespace eyepoint {
namespace {

using namespace std::string_view_literals;

// Bytes past the end count as zeros.
std::size_t number_at(std::string_view bytes, std::size_t at, std::size_t count, bool big_endian = true) {
    std::size_t number = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t from = at + (big_endian ? i : count - 1 - i);
        number = 256 * number + (from < bytes.size() ? static_cast<unsigned char>(bytes[from]) : 0U);
    }
    return number;
}

// What is learnt from a file's structure. The decoder would show a cut or damaged file as if it were whole.
struct Header {
    dvec2 size_px{0.0};
    std::size_t orientation = 1;  // as Exif numbers it
};

std::size_t exif_orientation(std::string_view tiff) {
    constexpr std::size_t orientation_tag = 0x112;
    const bool big = tiff.starts_with("MM");
    const std::size_t table = number_at(tiff, 4, 4, big);
    for (std::size_t entry = 0; entry < number_at(tiff, table, 2, big); ++entry)
        if (const std::size_t at = table + 2 + 12 * entry; number_at(tiff, at, 2, big) == orientation_tag)
            return number_at(tiff, at + 8, 2, big);
    return 1;
}

Header png_header(std::string_view bytes, const Source& source) {
    Header header{{number_at(bytes, 16, 4), number_at(bytes, 20, 4)}};
    for (std::size_t at = 8;;) {
        const std::size_t length = number_at(bytes, at, 4);
        if (at + 12 + length > bytes.size()) throw InputError{source, "this PNG is cut short"};
        const std::string_view chunk = bytes.substr(at + 4, 4 + length);
        if (crc32_z(0, reinterpret_cast<const Bytef*>(chunk.data()), chunk.size()) !=
            number_at(bytes, at + 8 + length, 4))
            throw InputError{source,
                             fmt::format("this PNG is damaged: the chunk at byte {} fails its checksum", at)};
        if (chunk.starts_with("eXIf")) header.orientation = exif_orientation(chunk.substr(4));
        if (chunk.starts_with("IEND")) return header;
        at += 12 + length;
    }
}

Header jpeg_header(std::string_view bytes, const Source& source) {
    constexpr std::size_t start_of_scan = 0xffda;
    Header header;
    std::size_t at = 2;
    for (std::size_t marker = 0; at < bytes.size() && (marker = number_at(bytes, at, 2)) != start_of_scan;) {
        if (marker < 0xff00 || marker == 0xffff) {  // padding
            ++at;
            continue;
        }
        const std::string_view segment =
            bytes.substr(std::min(at + 4, bytes.size()), number_at(bytes, at + 2, 2));
        if (marker >= 0xffc0 && marker <= 0xffc2)
            header.size_px = {number_at(segment, 3, 2), number_at(segment, 1, 2)};
        if (marker == 0xffe1 && segment.starts_with("Exif\0\0"sv))
            header.orientation = exif_orientation(segment.substr(6));
        at += 2 + number_at(bytes, at + 2, 2);
    }
    if (bytes.find("\xff\xd9", at) == std::string_view::npos)
        throw InputError{source, "this JPEG is cut short"};
    return header;
}

Header checked_header(std::string_view bytes, const Source& source) {
    const bool png = bytes.starts_with("\x89PNG\r\n\x1a\n");
    if (!png && !bytes.starts_with("\xff\xd8\xff"))
        throw InputError{source, bytes.empty() ? "the file is empty" : "this is not a PNG or a JPEG"};
    const Header header = png ? png_header(bytes, source) : jpeg_header(bytes, source);
    const dvec2 size = header.size_px;
    if (std::max(size.x, size.y) > longest_picture_px || size.x * size.y > most_picture_px)
        throw InputError{
            source,
            fmt::format("the picture is {:.0f}x{:.0f}; the most is {} pixels a side, and {} million in all",
                        size.x, size.y, longest_picture_px, most_picture_px / 1'000'000)};
    return header;
}

}  // namespace

Image<Rgba8> read_picture(const std::filesystem::path& path) {
    return decode_picture(read_file(path, largest_picture_bytes), {path.string()});
}

Image<Rgba8> decode_picture(std::string_view bytes, const Source& source) {
    const std::size_t orientation = checked_header(bytes, source).orientation;
    ivec2 size{0};
    const std::unique_ptr<stbi_uc, void (*)(void*)> pixels{
        stbi_load_from_memory(reinterpret_cast<const stbi_uc*>(bytes.data()), static_cast<int>(bytes.size()),
                              &size.x, &size.y, nullptr, 4),
        stbi_image_free};
    if (!pixels)
        throw InputError{source, fmt::format("cannot decode the picture: {}", stbi_failure_reason())};

    const bool on_side = orientation >= 5 && orientation <= 8;
    const bool from_right = orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8;
    const bool from_bottom = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    return Image<Rgba8>::from(on_side ? ivec2{size.y, size.x} : size, [&](int x, int y) {
        if (on_side) std::swap(x, y);
        const std::ptrdiff_t row = from_bottom ? size.y - 1 - y : y;
        const stbi_uc* pixel = pixels.get() + 4 * (row * size.x + (from_right ? size.x - 1 - x : x));
        return Rgba8{pixel[0], pixel[1], pixel[2], pixel[3]};
    });
}

}  // namespace eyepoint
