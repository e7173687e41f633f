#include "io/geo/raw_height_map.h"

#include <gdal.h>

#include <bit>

#include "io/text/input_record.h"

namespace eyepoint {
namespace {

constexpr std::size_t largest_raw_map_bytes = 512U << 20U;

// Ground is smooth, so its values' high bytes change less than their low ones.
bool has_high_bytes_first(std::string_view bytes) {
    std::array<std::int64_t, 2> change{};
    for (std::size_t i = 2; i < bytes.size(); ++i)
        change.at(i % 2) +=
            std::abs(static_cast<unsigned char>(bytes[i]) - static_cast<unsigned char>(bytes[i - 2]));
    // A map that was widened from 8 bits has low bytes that never change.
    return change[0] > 0 && 4 * change[0] < change[1];
}

// In the wrong order, most floats are absurdly large or small.
bool has_floats_reversed(std::string_view bytes) {
    std::array<std::size_t, 2> likely{};
    for (std::size_t i = 0; i + 4 <= bytes.size(); i += 4)
        for (const std::size_t end : {0U, 1U}) {
            const unsigned exponent = static_cast<unsigned char>(bytes[i + 3 * end]) & 0x7fU;
            if (exponent >= 0x38 && exponent <= 0x48) ++likely.at(end);  // from 0.00003 to 500,000
        }
    return likely[0] > likely[1];
}

}  // namespace

bool is_raw_height_map(const RasterFiles& files) {
    const std::string extension = files.extension();
    return files.size() > 0 && (extension == ".r16" || extension == ".r32" || extension == ".raw");
}

GdalRaster read_raw_height_map(const RasterFiles& files) {
    const bool floats = files.extension() == ".r32";
    const std::size_t value_bytes = floats ? 4 : 2;
    std::string bytes = files.bytes(largest_raw_map_bytes);
    const auto side = static_cast<std::size_t>(std::lround(std::sqrt(bytes.size() / value_bytes)));
    if (side * side * value_bytes != bytes.size())
        throw InputError{
            files.source(),
            fmt::format("a raw map must be square, with {} bytes a post, and {} bytes are not; for "
                        "another shape, put an ENVI .hdr file beside it",
                        value_bytes, bytes.size())};
    const bool big_endian = floats ? has_floats_reversed(bytes) : has_high_bytes_first(bytes);
    if (big_endian)
        note_warning(files.source(), "it is read as big-endian, since it would be noise otherwise");
    const int posts = static_cast<int>(side);
    if (big_endian != (std::endian::native == std::endian::big)) FROM_GDAL(GDALSwapWords)
    (bytes.data(), static_cast<int>(value_bytes), posts * posts, static_cast<int>(value_bytes));
    const GDALDataType type = floats ? GDT_Float32 : GDT_UInt16;
    GdalRaster raster{
        FROM_GDAL(GDALCreate)(FROM_GDAL(GDALGetDriverByName)("MEM"), "", posts, posts, 1, type, nullptr)};
    if (!raster || FROM_GDAL(GDALRasterIO)(raster.first_band(), GF_Write, 0, 0, posts, posts, bytes.data(),
                                           posts, posts, type, 0, 0) != CE_None)
        throw std::bad_alloc{};
    return raster;
}

}  // namespace eyepoint
