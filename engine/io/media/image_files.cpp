#include "io/media/image_files.h"

#include <fmt/format.h>
#include <gdal.h>
#include <png.h>
#include <zlib.h>

#include <array>
#include <bit>
#include <stdexcept>

#include "io/geo/gdal_library.h"
#include "io/geo/gdal_raster.h"

namespace eyepoint {
namespace {

class PngWriter {
public:
    PngWriter() {
        if (info_ != nullptr) return;
        png_destroy_write_struct(&png_, nullptr);
        throw std::bad_alloc{};
    }
    PngWriter(const PngWriter&) = delete;
    PngWriter& operator=(const PngWriter&) = delete;
    ~PngWriter() { png_destroy_write_struct(&png_, &info_); }

    // Of grey bytes, or of colours whose alpha is left out.
    template <class Pixel>
    std::string encode(const Image<Pixel>& image) {
        constexpr bool grey = sizeof(Pixel) == 1;
        std::string bytes;
        png_set_write_fn(png_, &bytes, append, [](png_structp) {});
        png_set_IHDR(png_, info_, static_cast<png_uint_32>(image.width()),
                     static_cast<png_uint_32>(image.height()), 8,
                     grey ? PNG_COLOR_TYPE_GRAY : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                     PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
        // Textured pictures hardly repeat themselves, so a search for more than runs would take long and save
        // little.
        png_set_filter(png_, PNG_FILTER_TYPE_BASE, PNG_FILTER_PAETH);
        png_set_compression_strategy(png_, Z_RLE);
        png_write_info(png_, info_);
        if (!grey) png_set_filler(png_, 0, PNG_FILLER_AFTER);
        for (int y = 0; y < image.height(); ++y)
            png_write_row(png_, reinterpret_cast<png_const_bytep>(image.row(y)));
        png_write_end(png_, nullptr);
        return bytes;
    }

private:
    static void append(png_structp png, png_bytep data, std::size_t size) {
        static_cast<std::string*>(png_get_io_ptr(png))->append(reinterpret_cast<const char*>(data), size);
    }
    [[noreturn]] static void fail(png_structp /*png*/, png_const_charp cause) {
        throw std::runtime_error{std::string{"cannot encode the picture: "} + cause};
    }

    png_structp png_ = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, fail, nullptr);
    png_infop info_ = png_create_info_struct(png_);
};

// `values` holds each pixel's bands together, in four bytes each.
std::string encode_bands(const void* values, GDALDataType type, ivec2 size, int bands,
                         const std::string& what) {
    const GdalSession session;
    const GdalMemoryFile in_memory{fmt::format("{}-{}.tif", what, fmt::ptr(&session))};
    std::array<const char*, 2> options{bands == 3 ? "PHOTOMETRIC=RGB" : nullptr, nullptr};
    GdalRaster file{FROM_GDAL(GDALCreate)(FROM_GDAL(GDALGetDriverByName)("GTiff"), in_memory.path().c_str(),
                                          size.x, size.y, bands, type, const_cast<char**>(options.data()))};
    constexpr int value_bytes = sizeof(float);
    // GDAL takes one pointer for reading and writing alike.
    if (!file || FROM_GDAL(GDALDatasetRasterIO)(file.handle(), GF_Write, 0, 0, size.x, size.y,
                                                const_cast<void*>(values), size.x, size.y, type, bands,
                                                nullptr, bands * value_bytes, 0, value_bytes) != CE_None)
        throw std::runtime_error{"cannot encode the " + what + ": " + session.failure()};
    file = {};  // closing it completes it
    return in_memory.read();
}

}  // namespace

std::string encode_png(const Image<Rgba8>& colour) { return PngWriter{}.encode(colour); }

std::string encode_png(const Image<Label>& labels) { return PngWriter{}.encode(labels); }

std::string encode_tiff(const Image<float>& values) {
    return encode_bands(values.row(0), GDT_Float32, values.size(), 1, "depth");
}

std::string encode_tiff(const Image<vec3>& light) {
    static_assert(sizeof(vec3) == 3 * sizeof(float));
    return encode_bands(light.row(0), GDT_Float32, light.size(), 3, "light");
}

std::string encode_tiff(const Image<ObjectId>& instances) {
    return encode_bands(instances.row(0), GDT_UInt32, instances.size(), 1, "instances");
}

std::string encode_flo(const Image<vec2>& flow_px) {
    static_assert(std::endian::native == std::endian::little);
    const ivec2 size = flow_px.size();
    std::string bytes = "PIEH";
    bytes.append(reinterpret_cast<const char*>(&size), sizeof size);
    return bytes.append(reinterpret_cast<const char*>(flow_px.row(0)), flow_px.values().size_bytes());
}

}  // namespace eyepoint
