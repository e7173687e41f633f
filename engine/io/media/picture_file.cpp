#include "io/media/picture_file.h"

#include <stb_image.h>
#include <zlib.h>

#include <algorithm>
#include <memory>

#include "io/media/byte_order.h"
#include "io/media/jpeg_decoder.h"
#include "io/text/text_file.h"

namespace eyepoint {
namespace {

using namespace std::string_view_literals;

struct StoredPicture {
    Image<Rgba8> pixels;
    std::size_t orientation = 1;  // as Exif numbers it
};

void check_picture_size(dvec2 size_px, const Source& source) {
    if (std::max(size_px.x, size_px.y) > longest_picture_px || size_px.x * size_px.y > most_picture_px)
        throw InputError{
            source,
            fmt::format("the picture is {:.0f}x{:.0f}; the most is {} pixels a side, and {} million in all",
                        size_px.x, size_px.y, longest_picture_px, most_picture_px / 1'000'000)};
}

std::size_t exif_orientation(std::string_view tiff) {
    constexpr std::size_t orientation_tag = 0x112;
    const bool big = tiff.starts_with("MM");
    const std::size_t table = number_at(tiff, 4, 4, big);
    for (std::size_t entry = 0; entry < number_at(tiff, table, 2, big); ++entry)
        if (const std::size_t at = table + 2 + 12 * entry; number_at(tiff, at, 2, big) == orientation_tag)
            return number_at(tiff, at + 8, 2, big);
    return 1;
}

// Returns the orientation. The decoder would show a cut or damaged file as if it were whole.
std::size_t walk_png_chunks(std::string_view bytes, const Source& source) {
    std::size_t orientation = 1;
    for (std::size_t at = 8;;) {
        const std::size_t length = number_at(bytes, at, 4);
        if (at + 12 + length > bytes.size()) throw InputError{source, "this PNG is cut short"};
        const std::string_view chunk = bytes.substr(at + 4, 4 + length);
        if (crc32_z(0, reinterpret_cast<const Bytef*>(chunk.data()), chunk.size()) !=
            number_at(bytes, at + 8 + length, 4))
            throw InputError{source,
                             fmt::format("this PNG is damaged: the chunk at byte {} fails its checksum", at)};
        if (chunk.starts_with("eXIf")) orientation = exif_orientation(chunk.substr(4));
        if (chunk.starts_with("IEND")) return orientation;
        at += 12 + length;
    }
}

StoredPicture decode_png(std::string_view bytes, const Source& source) {
    const std::size_t orientation = walk_png_chunks(bytes, source);
    check_picture_size({number_at(bytes, 16, 4), number_at(bytes, 20, 4)}, source);
    ivec2 size{0};
    const std::unique_ptr<stbi_uc, void (*)(void*)> decoded{
        stbi_load_from_memory(reinterpret_cast<const stbi_uc*>(bytes.data()), static_cast<int>(bytes.size()),
                              &size.x, &size.y, nullptr, 4),
        stbi_image_free};
    if (!decoded) throw InputError{source, fmt::format("this PNG is damaged: {}", stbi_failure_reason())};
    return {Image<Rgba8>::from(size,
                               [&](int x, int y) {
                                   const stbi_uc* pixel =
                                       decoded.get() + 4 * (std::ptrdiff_t{y} * size.x + x);
                                   return Rgba8{pixel[0], pixel[1], pixel[2], pixel[3]};
                               }),
            orientation};
}

// Returns the orientation.
std::size_t walk_jpeg_segments(std::string_view bytes, const Source& source) {
    constexpr std::size_t start_of_scan = 0xffda;
    std::size_t orientation = 1;
    std::size_t at = 2;
    for (std::size_t marker = 0; at < bytes.size() && (marker = number_at(bytes, at, 2)) != start_of_scan;) {
        if (marker < 0xff00 || marker == 0xffff) {  // padding
            ++at;
            continue;
        }
        const std::string_view segment =
            bytes.substr(std::min(at + 4, bytes.size()), number_at(bytes, at + 2, 2));
        if (marker == 0xffe1 && segment.starts_with("Exif\0\0"sv))
            orientation = exif_orientation(segment.substr(6));
        at += 2 + number_at(bytes, at + 2, 2);
    }
    if (bytes.find("\xff\xd9", at) == std::string_view::npos)
        throw InputError{source, "this JPEG is cut short"};
    return orientation;
}

StoredPicture decode_jpeg(std::string_view bytes, const Source& source) {
    const std::size_t orientation = walk_jpeg_segments(bytes, source);
    return {jpeg_pixels(bytes, source, [&](ivec2 size_px) { check_picture_size(size_px, source); }),
            orientation};
}

Image<Rgba8> upright(StoredPicture stored) {
    const std::size_t orientation = stored.orientation;
    if (orientation < 2 || orientation > 8) return std::move(stored.pixels);
    const ivec2 size = stored.pixels.size();
    const bool on_side = orientation >= 5;
    const bool from_right = orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8;
    const bool from_bottom = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    return Image<Rgba8>::from(on_side ? ivec2{size.y, size.x} : size, [&](int x, int y) {
        if (on_side) std::swap(x, y);
        return stored.pixels(from_right ? size.x - 1 - x : x, from_bottom ? size.y - 1 - y : y);
    });
}

}  // namespace

Image<Rgba8> read_picture(const std::filesystem::path& path) {
    return decode_picture(read_file(path, largest_picture_bytes), {path.string()});
}

Image<Rgba8> decode_picture(std::string_view bytes, const Source& source) {
    if (bytes.starts_with("\x89PNG\r\n\x1a\n")) return upright(decode_png(bytes, source));
    if (bytes.starts_with("\xff\xd8\xff")) return upright(decode_jpeg(bytes, source));
    throw InputError{source, bytes.empty() ? "the file is empty" : "this is not a PNG or a JPEG"};
}

}  // namespace eyepoint
