#include "io/maps/map_file.h"

#include <cpl_conv.h>
#include <fmt/format.h>
#include <gdal.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

#include <atomic>
#include <fstream>

#include "core/body.h"
#include "core/text.h"
#include "io/geo/gdal_library.h"
#include "io/geo/gdal_raster.h"
#include "io/geo/geodesy.h"
#include "io/text/input_record.h"

namespace eyepoint {
namespace {

constexpr std::size_t most_shapes = 1'000'000;
constexpr std::size_t most_map_points = 20'000'000;
constexpr std::uintmax_t largest_uncut_bytes = 200U << 20U;

// How GDAL is to turn nodes, ways and relations into layers. Every tag comes in one field.
constexpr std::string_view osm_layers =
    "closed_ways_are_polygons=aeroway=apron,aeroway=helipad,aeroway=aerodrome,amenity,building,landuse,"
    "leisure,natural,"
    "place,man_made,waterway=riverbank,waterway=dock\n"
    "[points]\nosm_id=no\nall_tags=yes\nunsignificant=created_by,source,time,ele\n"
    "[lines]\nosm_id=no\nall_tags=yes\n[multipolygons]\nosm_id=no\nall_tags=yes\n"
    "[multilinestrings]\nosm_id=no\n[other_relations]\nosm_id=no\n";

// What Geofabrik's shapefiles call their layers, and the key that a feature's `fclass` is then the value of.
constexpr auto class_keys =
    std::to_array<std::pair<std::string_view, std::string_view>>({{"roads", "highway"},
                                                                  {"railways", "railway"},
                                                                  {"waterways", "waterway"},
                                                                  {"buildings", "building"},
                                                                  {"landuse", "landuse"},
                                                                  {"landuse", "natural"},
                                                                  {"landuse", "leisure"},
                                                                  {"places", "place"},
                                                                  {"water_a", "natural"},
                                                                  {"natural", "natural"}});

// From "key"=>"value","key"=>"value".
void add_packed_tags(std::string_view packed, Tags& tags) {
    std::vector<std::string> words;
    bool within = false;
    for (std::size_t i = 0; i < packed.size(); ++i) {
        if (packed[i] == '"' && !within) words.emplace_back();
        if (packed[i] == '"')
            within = !within;
        else if (within)
            words.back() += packed[packed[i] == '\\' && i + 1 < packed.size() ? ++i : i];
    }
    for (std::size_t i = 0; i + 1 < words.size(); i += 2)
        tags.emplace(lowercase(words[i]), std::move(words[i + 1]));
}

template <class Handle>
using OgrOwner = std::unique_ptr<std::remove_pointer_t<Handle>, void (*)(Handle)>;

class MapReader {
public:
    explicit MapReader(const MapRequest& request) : request_{request}, read_{.path = request.path} {}

    MapFile read() && {
        open();
        for (int i = 0; i < FROM_GDAL(GDALDatasetGetLayerCount)(file_.handle()); ++i)
            prepare(FROM_GDAL(GDALDatasetGetLayer)(file_.handle(), i));
        const auto next_feature = FROM_GDAL(GDALDatasetGetNextFeature);
        const auto report = [](double share, const char*, void* reader) {
            if (const auto& on_progress = static_cast<MapReader*>(reader)->request_.on_progress;
                on_progress && share >= 0.0)
                on_progress(share);
            return TRUE;
        };
        // The other drivers call it with no reader.
        const GDALProgressFunc progress = read_.from_open_street_map ? +report : nullptr;
        session_.forget_failure();
        for (OGRLayerH layer = nullptr;;) {
            const OgrOwner<OGRFeatureH> feature{next_feature(file_.handle(), &layer, nullptr, progress, this),
                                                destroy_feature_};
            if (!feature) break;
            if (const auto known = layers_.find(layer); known != layers_.end())
                take(feature.get(), known->second);
        }
        // A relation that cannot be put together is a failure to GDAL too, but is ordinary in an extract.
        for (const char* sign : {"pars", "Pars", "decompress", "nflate"})
            if (session_.failure().find(sign) != std::string::npos)
                fail("it cannot be read to its end; it may be cut off");
        if (read_.shapes.empty() && !request_.centre)
            fail(
                "it has no feature whose tags are known; docs/places.md lists them, and how to give a file "
                "its tags");
        find_centre();
        return std::move(read_);
    }

private:
    struct Layer {
        std::vector<std::string> keys;  // of its fields
        std::vector<std::string_view> class_keys;
        std::optional<Reprojection> to_globe;
    };

    [[noreturn]] void fail(const std::string& cause) const {
        throw InputError{
            {request_.path},
            session_.failure().empty() ? cause : fmt::format("{} ({})", cause, session_.failure())};
    }

    void open() {
        std::error_code error;
        const std::uintmax_t bytes = std::filesystem::file_size(request_.path, error);
        if (error) fail("it cannot be read: " + error.message());
        if (bytes == 0) fail("it is empty");
        if (bytes > largest_uncut_bytes && !request_.centre)
            fail(
                "it is over 200 MB, so say which part is wanted: give --at, or the scene's latitude_deg and "
                "longitude_deg");
        const std::string ending = lowercase(request_.path.extension().string());
        if (ending == ".bz2") fail("GDAL does not read bzip2; unpack it, or download the .osm.pbf");
        note_input(request_.path);
        if (const auto table = std::filesystem::path{request_.path}.replace_extension(".dbf");
            ending == ".shp" && exists(table))
            note_input(table);
        else if (ending == ".shp" && !exists(std::filesystem::path{request_.path}.replace_extension(".DBF")))
            fail("a shapefile needs its .dbf and .shx files beside it");
        layers_file_.hold(std::string{osm_layers});
        const std::string layers_option = "CONFIG_FILE=" + layers_file_.path();
        // Nodes need not be in order then, as they are not in what an editor or Overpass saves.
        const std::array<const char*, 3> options{
            layers_option.c_str(), bytes < largest_uncut_bytes / 8 ? "USE_CUSTOM_INDEXING=NO" : nullptr,
            nullptr};
        constexpr std::array<const char*, 5> drivers{"OSM", "GeoJSON", "ESRI Shapefile", "GPKG", nullptr};
        // Or it would spill a country's nodes into the working folder.
        FROM_GDAL(CPLSetThreadLocalConfigOption)
        ("CPL_TMPDIR", std::filesystem::temp_directory_path(error).c_str());
        const std::string name = (ending == ".gz" ? "/vsigzip/" : "") + absolute(request_.path).string();
        file_ = GdalRaster{
            FROM_GDAL(GDALOpenEx)(name.c_str(), GDAL_OF_VECTOR, drivers.data(), options.data(), nullptr)};
        if (!file_) fail("it is not a map in OpenStreetMap's XML or PBF, GeoJSON, Shapefile or GeoPackage");
        read_.from_open_street_map = file_.driver() == "OSM";
    }

    void prepare(OGRLayerH handle) {
        const std::string name = lowercase(FROM_GDAL(OGR_L_GetName)(handle));
        if (read_.from_open_street_map && (name == "multilinestrings" || name == "other_relations")) return;
        Layer& layer = layers_[handle];
        OGRFeatureDefnH fields = FROM_GDAL(OGR_L_GetLayerDefn)(handle);
        for (int i = 0; i < FROM_GDAL(OGR_FD_GetFieldCount)(fields); ++i) {
            std::string& key = layer.keys.emplace_back(
                lowercase(FROM_GDAL(OGR_Fld_GetNameRef)(FROM_GDAL(OGR_FD_GetFieldDefn)(fields, i))));
            const auto renamed = std::ranges::find_if(
                request_.attributes, [&](const auto& entry) { return lowercase(entry.second) == key; });
            if (renamed != request_.attributes.end()) key = renamed->first;
            // A shapefile's names have ten letters at most, and no colon.
            for (const char* whole :
                 {"building:levels", "building:colour", "roof:shape", "roof:colour", "generator:source"}) {
                std::string plain = whole;
                std::ranges::replace(plain, ':', '_');
                if (key == plain || key == plain.substr(0, 10) ||
                    key == std::string_view{whole}.substr(0, 10))
                    key = whole;
            }
        }
        for (const auto& [part, key] : class_keys)
            if (name.find(part) != std::string::npos) layer.class_keys.push_back(key);
        OGRSpatialReferenceH stated = FROM_GDAL(OGR_L_GetSpatialRef)(handle);
        if (stated == nullptr || read_.from_open_street_map) return;
        layer.to_globe = Reprojection::between(CoordinateSystem{FROM_GDAL(OSRClone)(stated)},
                                               CoordinateSystem::geographic(Body::earth));
        if (!layer.to_globe) fail("its coordinate system is not understood");
    }

    void take(OGRFeatureH feature, const Layer& layer) {
        static const auto text_of = FROM_GDAL(OGR_F_GetFieldAsString);
        static const auto geometry_of = FROM_GDAL(OGR_F_GetGeometryRef);
        Tags tags;
        for (int i = 0; const std::string& key : layer.keys) {
            const std::string_view text = text_of(feature, i++);
            if (text.empty()) continue;
            if (key == "all_tags" || key == "other_tags")
                add_packed_tags(text, tags);
            else if (key != "fclass")
                tags.emplace(key, text);
            else
                for (const std::string_view class_key : layer.class_keys) tags.emplace(class_key, text);
        }
        tags.insert(request_.tags.begin(), request_.tags.end());
        OGRGeometryH geometry = geometry_of(feature);
        if (!keep_useful_tags(tags)) {
            if (!read_.from_open_street_map) ++read_.unused["features with no tag that is known"];
        } else if (geometry == nullptr) {
            ++read_.unused["features with no shape"];
        } else {
            take_shapes(geometry, layer, tags, false);
        }
    }

    void take_shapes(OGRGeometryH geometry, const Layer& layer, const Tags& tags, bool mended) {
        static const auto type_of = FROM_GDAL(OGR_G_GetGeometryType);
        static const auto flattened = FROM_GDAL(OGR_GT_Flatten);
        static const auto count_of = FROM_GDAL(OGR_G_GetGeometryCount);
        static const auto part_of = FROM_GDAL(OGR_G_GetGeometryRef);
        const OGRwkbGeometryType type = flattened(type_of(geometry));
        if (type != wkbPoint && type != wkbLineString && type != wkbPolygon) {
            if (type > wkbGeometryCollection) ++read_.unused["curves and surfaces"];
            for (int i = 0; type <= wkbGeometryCollection && i < count_of(geometry); ++i)
                take_shapes(part_of(geometry, i), layer, tags, mended);
            return;
        }
        using Kind = TaggedShape::Kind;
        TaggedShape shape{type == wkbPoint ? Kind::point : type == wkbPolygon ? Kind::polygon : Kind::line};
        if (mended && shape.kind != Kind::polygon) return;
        for (int i = 0; i < (type == wkbPolygon ? count_of(geometry) : 1); ++i)
            shape.parts.push_back(points_of(type == wkbPolygon ? part_of(geometry, i) : geometry, layer));
        if (shape.parts.empty() || std::ranges::any_of(shape.parts, &Line::empty)) {
            ++read_.unused["shapes that lie nowhere on the globe"];
            return;
        }
        if (!is_within_reach(area_round(shape.parts[0]))) return;
        if (type == wkbPolygon && !mended && !is_plainly_valid(shape) &&
            FROM_GDAL(OGR_G_IsValid)(geometry) == 0) {
            const OgrOwner<OGRGeometryH> valid{FROM_GDAL(OGR_G_MakeValid)(geometry),
                                               FROM_GDAL(OGR_G_DestroyGeometry)};
            if (valid) return take_shapes(valid.get(), layer, tags, true);
            ++read_.unused["rings that could not be mended"];
            return;
        }
        for (const Line& part : shape.parts) points_ += part.size();
        if (read_.shapes.size() == most_shapes || points_ > most_map_points)
            fail(fmt::format("it has over {} features or {} points within reach; lower reach_m", most_shapes,
                             most_map_points));
        shape.tags = tags;
        read_.shapes.push_back(std::move(shape));
    }

    [[nodiscard]] static bool is_plainly_valid(const TaggedShape& polygon) {
        const Line& ring = polygon.parts[0];
        return polygon.parts.size() == 1 && is_convex(std::span{ring}.first(ring.size() - 1));
    }

    // None, if any of them is off the globe.
    [[nodiscard]] static Line points_of(OGRGeometryH geometry, const Layer& layer) {
        static const auto count_of = FROM_GDAL(OGR_G_GetPointCount);
        static const auto get_points = FROM_GDAL(OGR_G_GetPoints);
        Line points(static_cast<std::size_t>(count_of(geometry)));
        if (!points.empty())
            get_points(geometry, &points[0].x, sizeof(Place), &points[0].y, sizeof(Place), nullptr, 0);
        for (Place& point : points) {
            if (layer.to_globe) point = (*layer.to_globe)(point).value_or(Place{infinity});
            if (!(std::abs(point.x) <= 360.0 && std::abs(point.y) <= 90.0)) return {};
        }
        return points;
    }

    [[nodiscard]] bool is_within_reach(const Area& degrees) const {
        if (!request_.centre) return true;
        const dvec2 off_deg =
            glm::abs(dvec2{wrap_signed_deg(degrees.centre().x - request_.centre->longitude_deg),
                           degrees.centre().y - request_.centre->latitude_deg}) -
            0.5 * (degrees.high - degrees.low);
        return radius_m(Body::earth) *
                   glm::radians(std::max(off_deg.x * std::cos(glm::radians(request_.centre->latitude_deg)),
                                         off_deg.y)) <
               request_.reach_m;
    }

    void find_centre() {
        const auto median = [&](int axis) {
            std::vector<double> values;
            values.reserve(read_.shapes.size());
            for (const TaggedShape& shape : read_.shapes)
                values.push_back(area_round(shape.parts[0]).centre()[axis]);
            std::ranges::nth_element(values, values.begin() + std::ssize(values) / 2);
            return std::round(1e5 * values[values.size() / 2]) / 1e5;
        };
        if (!read_.shapes.empty()) read_.centre = {median(1), median(0)};
    }

    static inline std::atomic<int> files_opened = 0;

    const MapRequest& request_;
    GdalSession session_;
    GdalLocalOnly local_only_;
    void (*destroy_feature_)(OGRFeatureH) = FROM_GDAL(OGR_F_Destroy);
    GdalMemoryFile layers_file_{fmt::format("map layers {}.ini", files_opened++)};
    GdalRaster file_;
    std::map<OGRLayerH, Layer> layers_;
    MapFile read_;
    std::size_t points_ = 0;
};

}  // namespace

bool is_map_file(const std::filesystem::path& path) {
    const std::string name = lowercase(path.filename().string());
    constexpr std::array endings{".osm",     ".osm.gz",     ".osm.bz2", ".osm.xml", ".pbf",
                                 ".geojson", ".geojson.gz", ".json",    ".shp",     ".shp.zip"};
    if (std::ranges::any_of(endings, [&](const char* ending) { return name.ends_with(ending); })) return true;
    // OpenStreetMap's own export may have no ending at all, and a GeoPackage may hold heights.
    std::error_code ignored;
    if (!is_regular_file(path, ignored)) return false;
    if (name.ends_with(".gpkg")) {
        const GdalSession session;
        constexpr std::array<const char*, 2> drivers{"GPKG", nullptr};
        const GdalRaster file{
            FROM_GDAL(GDALOpenEx)(absolute(path).c_str(), GDAL_OF_VECTOR, drivers.data(), nullptr, nullptr)};
        return file && FROM_GDAL(GDALDatasetGetLayerCount)(file.handle()) > 0;
    }
    std::string start(400, ' ');
    std::ifstream{path, std::ios::binary}.read(start.data(), std::ssize(start));
    return start.find("<osm ") != std::string::npos;
}

MapFile read_map_file(const MapRequest& request) { return MapReader{request}.read(); }

}  // namespace eyepoint
