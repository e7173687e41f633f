#include "tests/support/files.h"

#include <fmt/format.h>
#include <gdal_priv.h>
#include <stb_image.h>

#include <fstream>
#include <sstream>

#include "core/text.h"

namespace eyepoint::test {
namespace {

void require(bool done, const std::string& what) {
    if (!done) throw std::runtime_error{"the test could not " + what};
}

OGRSpatialReference system_of(const std::string& text) {
    OGRSpatialReference system;
    system.SetFromUserInput(text.c_str());
    system.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return system;
}

}  // namespace

Folder::Folder() {
    std::string pattern = std::filesystem::temp_directory_path() / "eyepoint-test-XXXXXX";
    require(mkdtemp(pattern.data()) != nullptr, "make a folder");
    path_ = pattern;
}

Folder::~Folder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::string Folder::write(const std::string& name, std::string_view bytes) const {
    std::ofstream{path(name), std::ios::binary} << bytes;
    return path(name);
}

std::ptrdiff_t Folder::files() const { return std::distance(std::filesystem::directory_iterator{path_}, {}); }

std::string read_bytes(const std::string& path) {
    std::ostringstream bytes;
    bytes << std::ifstream{path, std::ios::binary}.rdbuf();
    return bytes.str();
}

Image<Rgba8> read_png(const std::string& path) {
    ivec2 size{0};
    const std::unique_ptr<stbi_uc, void (*)(void*)> pixels{
        stbi_load(path.c_str(), &size.x, &size.y, nullptr, 4), stbi_image_free};
    require(pixels != nullptr, "read " + path);
    Image<Rgba8> image{size};
    std::copy_n(pixels.get(), image.values().size_bytes(), &image(0, 0).r);
    return image;
}

Columns parse_csv(const std::string& text) {
    const std::vector<std::string_view> lines = split(text, '\n');
    const std::vector<std::string_view> names = split(lines[0], ',');
    Columns columns;
    for (std::size_t line = 1; line + 1 < lines.size(); ++line)
        for (std::size_t i = 0; const std::string_view field : split(lines[line], ','))
            columns[std::string{names.at(i++)}].push_back(std::stod(std::string{field}));
    return columns;
}

Raster Raster::read(const std::string& path) {
    GDALAllRegister();
    const GDALDatasetUniquePtr file{GDALDataset::Open(path.c_str())};
    require(file != nullptr, "open " + path);
    std::array<double, 6> placement{};
    file->GetGeoTransform(placement.data());
    const ivec2 size{file->GetRasterXSize(), file->GetRasterYSize()};
    Raster raster{Image<float>{size}, file->GetProjectionRef(), {placement[0], placement[3]}, placement[1]};
    require(file->GetRasterBand(1)->RasterIO(GF_Read, 0, 0, size.x, size.y, raster.values.row(0), size.x,
                                             size.y, GDT_Float32, 0, 0) == CE_None,
            "read " + path);
    return raster;
}

void Raster::write_geotiff(const std::string& path, std::optional<double> void_value) const {
    GDALAllRegister();
    Image<float> copy = values;
    const ivec2 size = copy.size();
    const GDALDatasetUniquePtr file{GetGDALDriverManager()->GetDriverByName("GTiff")->Create(
        path.c_str(), size.x, size.y, 1, GDT_Float32, nullptr)};
    std::array<double, 6> placement{top_left.x, step, 0.0, top_left.y, 0.0, -step};
    file->SetGeoTransform(placement.data());
    if (!system.empty()) {
        const OGRSpatialReference reference = system_of(system);
        file->SetSpatialRef(&reference);
    }
    if (void_value) file->GetRasterBand(1)->SetNoDataValue(*void_value);
    require(file->GetRasterBand(1)->RasterIO(GF_Write, 0, 0, size.x, size.y, copy.row(0), size.x, size.y,
                                             GDT_Float32, 0, 0) == CE_None,
            "write " + path);
}

std::string Raster::points_csv(std::span<const ivec2> posts) const {
    const OGRSpatialReference from = system_of(system);
    OGRSpatialReference to;
    to.CopyGeogCSFrom(&from);
    to.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    const std::unique_ptr<OGRCoordinateTransformation> transform{
        OGRCreateCoordinateTransformation(&from, &to)};
    std::string text = "latitude_deg,longitude_deg\n";
    for (const ivec2 post : posts) {
        dvec2 point = top_left + (dvec2{post} + 0.5) * dvec2{step, -step};
        require(transform->Transform(1, &point.x, &point.y) != 0, "project a post");
        text += fmt::format("{:.10f},{:.10f}\n", point.y, point.x);
    }
    return text;
}

std::string project_file(const std::string& name) { return std::filesystem::path{EYEPOINT_ROOT} / name; }

std::optional<std::string> real_data(const std::string& name) {
    const char* folder = std::getenv("EYEPOINT_DATA");
    const std::filesystem::path path =
        std::filesystem::path{folder != nullptr ? folder : EYEPOINT_ROOT "/../shared/data"} / name;
    return exists(path) ? std::optional{path.string()} : std::nullopt;
}

double share_changed(const Image<Rgba8>& a, const Image<Rgba8>& b, int tolerance) {
    require(a.size() == b.size(), "compare pictures of different sizes");
    double changed = 0.0;
    for (std::size_t i = 0; i < a.values().size(); ++i) {
        const glm::ivec3 difference = glm::abs(glm::ivec3{a.values()[i]} - glm::ivec3{b.values()[i]});
        if (std::max({difference.r, difference.g, difference.b}) > tolerance) ++changed;
    }
    return changed / static_cast<double>(a.values().size());
}

}  // namespace eyepoint::test
