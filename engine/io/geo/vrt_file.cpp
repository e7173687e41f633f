#include "io/geo/vrt_file.h"

#include <cpl_minixml.h>
#include <gdal.h>

#include <set>

#include "core/text.h"
#include "io/geo/height_units.h"
#include "io/geo/raster_formats.h"
#include "io/text/input_record.h"
#include "io/text/text_file.h"

namespace eyepoint {
namespace {

constexpr int deepest_vrt = 8;
constexpr int deepest_vrt_element = 32;
constexpr int most_vrt_sources = 100'000;  // with each nested one counted as often as it is named
constexpr std::size_t largest_vrt_bytes = 64U << 20U;

using XmlTree = std::unique_ptr<CPLXMLNode, void (*)(CPLXMLNode*)>;

std::string xml_value(const CPLXMLNode* node, const char* path) {
    return FROM_GDAL(CPLGetXMLValue)(node, path, "");
}

// Among a node and those after it.
CPLXMLNode* xml_element(CPLXMLNode* node, std::string_view name) {
    while (node != nullptr && (node->eType != CXT_Element || lowercase(node->pszValue) != name))
        node = node->psNext;
    return node;
}

class VrtChecker {
public:
    explicit VrtChecker(RasterUse use) : use_{use} {}

    // Gives its tree.
    XmlTree check(const std::filesystem::path& path, int depth) {
        if (depth > deepest_vrt)
            throw InputError{
                {path},
                fmt::format("virtual rasters nest over {} deep here, or name one another", deepest_vrt)};
        const GdalSession session;
        XmlTree tree{FROM_GDAL(CPLParseXMLString)(read_text_file(path, largest_vrt_bytes).c_str()),
                     FROM_GDAL(CPLDestroyXMLNode)};
        if (!tree) throw InputError{{path}, "its XML cannot be read: " + session.failure()};
        check_elements(tree.get(), path, depth, 0);
        return tree;
    }

    // Nothing if it scales them itself, and so may have converted them. Throws InputError if they differ.
    [[nodiscard]] std::string unit_of_sources(const Source& source) const {
        if (!rescales_ && !conflict_.empty()) throw InputError{source, conflict_};
        return rescales_ ? "" : unit_;
    }

private:
    // GDAL takes an attribute for an element of that name, and in any letter case.
    void check_elements(const CPLXMLNode* node, const std::filesystem::path& path, int depth, int level) {
        if (level > deepest_vrt_element)
            throw InputError{{path}, fmt::format("its XML nests over {} deep", deepest_vrt_element)};
        for (; node != nullptr; node = node->psNext) {
            if (node->eType != CXT_Element && node->eType != CXT_Attribute) continue;
            const std::string name = lowercase(node->pszValue);
            const std::string value = xml_value(node, "");
            if (name == "pixelfunctioncode" || (name == "pixelfunctionlanguage" && lowercase(value) != "c") ||
                (name == "pixelfunctiontype" &&
                 (lowercase(value) == "expression" || value.starts_with("eyepoint"))))
                throw InputError{
                    {path},
                    "it holds code, which is never run; convert it to GeoTIFF, as with gdal_translate"};
            if (std::ranges::count(split("geoloctransformer rpctransformer openoptions arraysource group "
                                         "processingsteps vrtdataset",
                                         ' '),
                                   name) > 0 &&
                level > 0)
                throw InputError{
                    {path},
                    fmt::format("its {} is not read; convert it to GeoTIFF, as with gdal_translate",
                                in_quotes(node->pszValue))};
            rescales_ = rescales_ || (name == "scaleratio" && parse_number(value) != 1.0) || name == "lut" ||
                        name == "exponent" || name == "pixelfunctiontype";
            if (name == "sourcefilename" || name == "sourcedataset" || name == "destinationdataset")
                check_source(value, xml_value(node, "relativeToVRT"), path, depth);
            check_elements(node->psChild, path, depth, level + 1);
        }
    }

    void check_source(const std::string& name, const std::string& relative, const std::filesystem::path& vrt,
                      int depth) {
        if (++sources_ > most_vrt_sources)
            throw InputError{{vrt}, fmt::format("it has over {} sources", most_vrt_sources)};
        const auto refuse = [&](std::string_view cause) {
            throw InputError{{vrt}, fmt::format("its source {} {}", in_quotes(name), cause)};
        };
        // Servers, archives and layers are all named by a prefix.
        if (name.starts_with("/vsi") || name.find_first_of(":<") < name.find('/') ||
            name.find("://") != std::string::npos)
            refuse("is not the name of a local file, and only those are read");
        const std::filesystem::path path = parse_number(relative).value_or(0.0) != 0.0
                                               ? vrt.parent_path() / name
                                               : std::filesystem::path{name};
        if (std::error_code ignored; !is_regular_file(path, ignored)) refuse("is not there");
        if (checked_.contains(path)) return;
        const char* const* const any_driver = nullptr;
        GDALDriverH driver =
            FROM_GDAL(GDALIdentifyDriverEx)(path.c_str(), GDAL_OF_RASTER, any_driver, nullptr);
        if (driver == FROM_GDAL(GDALGetDriverByName)("VRT")) {
            check(path, depth + 1);
            return;
        }
        const GdalSession session;
        const GdalRaster source = GdalRaster::open(path, drivers_for(use_));
        if (!source || source.band_count() == 0 || driver != FROM_GDAL(GDALGetDatasetDriver)(source.handle()))
            refuse(session.failure().empty() ? "is of no format that is read"
                                             : "cannot be read: " + session.failure());
        for (const std::string& file : source.file_names()) note_input(file);
        const std::string unit = stated_height_unit(source);
        if (checked_.empty()) unit_ = unit;
        if (std::abs(height_unit_m(unit).value_or(1.0) / height_unit_m(unit_).value_or(1.0) - 1.0) > 1e-4)
            conflict_ =
                fmt::format("its source {} gives heights in {}, and another in {}", in_quotes(name),
                            in_quotes(unit.empty() ? "m" : unit), in_quotes(unit_.empty() ? "m" : unit_));
        checked_.insert(path);
    }

    RasterUse use_;
    int sources_ = 0;
    std::set<std::filesystem::path> checked_;
    std::string unit_;
    std::string conflict_;
    bool rescales_ = false;
};

// gdalbuildvrt drops the unit of heights, and where the tiles have no void value it leaves gaps at 0.
void complete_heights(CPLXMLNode* root, const std::string& unit) {
    CPLXMLNode* band = xml_element(root->psChild, "vrtrasterband");
    if (band == nullptr || !xml_value(band, "subClass").empty()) return;
    const auto set = [&](const char* name, const char* value) {
        FROM_GDAL(CPLSetXMLValue)(band, name, value);
    };
    if (xml_value(band, "UnitType").empty() && !unit.empty()) set("UnitType", unit.c_str());
    const std::string type = xml_value(band, "dataType");
    if (!xml_value(band, "NoDataValue").empty() || type == "Byte" || type == "UInt16")
        return;  // pictures keep their type
    set("#dataType", "Float64");
    set("NoDataValue", "nan");
}

}  // namespace

bool is_vrt(std::string_view first_bytes) {
    std::string narrow{first_bytes};
    std::erase(narrow, '\0');  // of UTF-16
    return narrow.find("<VRTDataset") != std::string::npos;
}

GdalRaster open_vrt(const RasterFiles& files, RasterUse use) {
    if (files.packed())
        throw InputError{files.source(), "a virtual raster must be unpacked, with its sources"};
    VrtChecker checker{use};
    const XmlTree tree = checker.check(files.source().name, 1);
    CPLXMLNode* root = xml_element(tree.get(), "vrtdataset");
    if (root == nullptr) return {};
    if (use == RasterUse::heights) complete_heights(root, checker.unit_of_sources(files.source()));
    const std::unique_ptr<char, void (*)(void*)> xml{FROM_GDAL(CPLSerializeXMLTree)(root),
                                                     FROM_GDAL(VSIFree)};
    if (!xml) return {};
    // GDAL is given the text that was checked, and not the file.
    const std::string folder =
        "ROOT_PATH=" + std::filesystem::path{files.name_for_gdal()}.parent_path().string();
    const std::array<const char*, 2> driver{"VRT", nullptr};
    const std::array<const char*, 2> options{folder.c_str(), nullptr};
    return GdalRaster{FROM_GDAL(GDALOpenEx)(xml.get(), GDAL_OF_RASTER | GDAL_OF_READONLY, driver.data(),
                                            options.data(), nullptr)};
}

}  // namespace eyepoint
