#include "io/media/image_files.h"

#include <png.h>
#include <zlib.h>

#include <bit>
#include <stdexcept>

#include "io/geo/tiff_encoder.h"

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
std::string encode_bands(const std::string& what, const TiffLayout& layout, const void* values) {
    return encode_raster(what, layout,
                         [&](GdalRaster& file) { return file.write_bands(1, layout.bands, values); });
}

}  // namespace

std::string encode_png(const Image<Rgba8>& colour) { return PngWriter{}.encode(colour); }

std::string encode_png(const Image<Label>& labels) { return PngWriter{}.encode(labels); }

std::string encode_tiff(const Image<float>& values) {
    return encode_bands("depth", {.size = values.size()}, values.row(0));
}

std::string encode_tiff(const Image<vec3>& light) {
    static_assert(sizeof(vec3) == 3 * sizeof(float));
    return encode_bands("light", {.size = light.size(), .bands = 3, .rgb = true}, light.row(0));
}

std::string encode_tiff(const Image<ObjectId>& instances) {
    return encode_bands("instances", {.size = instances.size(), .sample = TiffLayout::Sample::whole},
                        instances.row(0));
}

std::string encode_flo(const Image<vec2>& flow_px) {
    static_assert(std::endian::native == std::endian::little);
    const ivec2 size = flow_px.size();
    std::string bytes = "PIEH";
    bytes.append(reinterpret_cast<const char*>(&size), sizeof size);
    return bytes.append(reinterpret_cast<const char*>(flow_px.row(0)), flow_px.values().size_bytes());
}

}  // namespace eyepoint
