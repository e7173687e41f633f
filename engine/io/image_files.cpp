#include "io/image_files.h"

#include <gdal.h>
#include <glm/ext/vector_uint3_sized.hpp>
#include <stb_image_write.h>

#include <stdexcept>

#include "io/gdal_library.h"
#include "io/gdal_raster.h"

namespace eyepoint {
namespace {

template <class Pixel>
std::string png_of(const Image<Pixel>& image) {
    std::string bytes;
    const auto append = [](void* to, void* data, int size) {
        static_cast<std::string*>(to)->append(static_cast<const char*>(data), static_cast<std::size_t>(size));
    };
    if (stbi_write_png_to_func(append, &bytes, image.width(), image.height(), sizeof(Pixel), image.row(0),
                               0) == 0)
        throw std::runtime_error{"there is too little memory to encode the picture"};
    return bytes;
}

}  // namespace

std::string encode_png(const Image<Rgba8>& colour) {
    return png_of(
        Image<glm::u8vec3>::from(colour.size(), [&](int x, int y) { return glm::u8vec3{colour(x, y)}; }));
}

std::string encode_png(const Image<Label>& labels) { return png_of(labels); }

std::string encode_tiff(const Image<float>& values) {
    const GdalSession session;
    const GdalMemoryFile in_memory{"depth.tif"};
    GdalRaster file{FROM_GDAL(GDALCreate)(FROM_GDAL(GDALGetDriverByName)("GTiff"), in_memory.path().c_str(),
                                          values.width(), values.height(), 1, GDT_Float32, nullptr)};
    // GDALRasterIO takes one pointer for reading and writing alike.
    if (!file || FROM_GDAL(GDALRasterIO)(file.first_band(), GF_Write, 0, 0, values.width(), values.height(),
                                         const_cast<float*>(values.row(0)), values.width(), values.height(),
                                         GDT_Float32, 0, 0) != CE_None)
        throw std::runtime_error{"cannot encode the depth: " + session.failure()};
    file = {};  // closing it completes it
    return in_memory.read();
}

}  // namespace eyepoint
