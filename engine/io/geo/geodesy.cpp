#include "io/geo/geodesy.h"

#include <cpl_vsi.h>
#include <fmt/format.h>
#include <ogr_srs_api.h>

#include <array>
#include <stdexcept>

#include "core/text.h"
#include "io/geo/gdal_library.h"

namespace eyepoint {
namespace {

Reprojection onto_map(Body body, LatLon origin) {
    const GdalSession session;
    const CoordinateSystem geographic = CoordinateSystem::geographic(body);
    std::optional<Reprojection> to_map = Reprojection::between(geographic, geographic.map_about(origin));
    if (!to_map) throw std::runtime_error{"GDAL cannot project the scene's map: " + session.failure()};
    return std::move(*to_map);
}

}  // namespace

CoordinateSystem::CoordinateSystem(void* handle) : handle_{handle, FROM_GDAL(OSRRelease)} {
    FROM_GDAL(OSRSetAxisMappingStrategy)(handle, OAMS_TRADITIONAL_GIS_ORDER);
}

CoordinateSystem CoordinateSystem::geographic(Body body) {
    void* system = FROM_GDAL(OSRNewSpatialReference)(nullptr);
    if (body == Body::earth)
        FROM_GDAL(OSRSetWellKnownGeogCS)(system, "WGS84");
    else
        FROM_GDAL(OSRSetGeogCS)(system, "Moon", "Moon", "Moon", radius_m(body), 0, nullptr, 0, nullptr, 0);
    return CoordinateSystem{system};
}

std::optional<CoordinateSystem> CoordinateSystem::of_projection_file(const std::string& text) {
    const GdalSession unheard;
    CoordinateSystem system{FROM_GDAL(OSRNewSpatialReference)(nullptr)};
    std::vector<std::string> lines;
    for (const std::string_view line : split(text, '\n'))
        if (!trimmed(line).empty()) lines.emplace_back(trimmed(line));
    if (lines.empty()) return std::nullopt;
    std::vector<char*> list(lines.size() + 1);
    std::ranges::transform(lines, list.begin(), [](std::string& line) { return line.data(); });
    std::string whole = text.substr(text.find_first_not_of(" \t\n"));
    char* next = whole.data();
    if (FROM_GDAL(OSRImportFromWkt)(system.handle(), &next) != OGRERR_NONE &&
        FROM_GDAL(OSRImportFromESRI)(system.handle(), list.data()) != OGRERR_NONE)
        return std::nullopt;
    return system;
}

CoordinateSystem CoordinateSystem::geographic_for(Body body) const {
    if (body == Body::earth) return geographic(body);
    void* system = FROM_GDAL(OSRNewSpatialReference)(nullptr);
    FROM_GDAL(OSRCopyGeogCSFrom)(system, handle());  // PROJ relates no two lunar datums
    return CoordinateSystem{system};
}

CoordinateSystem CoordinateSystem::map_about(LatLon origin, dvec2 origin_m) const {
    void* system = FROM_GDAL(OSRNewSpatialReference)(nullptr);
    FROM_GDAL(OSRSetAE)(system, origin.latitude_deg, origin.longitude_deg, origin_m.x, origin_m.y);
    FROM_GDAL(OSRCopyGeogCSFrom)(system, handle());
    return CoordinateSystem{system};
}

void CoordinateSystem::drop_heights() { FROM_GDAL(OSRStripVertical)(handle()); }

void CoordinateSystem::count_in(double unit_m) {
    if (unit_m != 1.0) FROM_GDAL(OSRSetLinearUnitsAndUpdateParameters)(handle(), "unit of the grid", unit_m);
}

CoordinateSystem::Vertical CoordinateSystem::vertical() const {
    if (FROM_GDAL(OSRIsVertical)(handle()) == 0) return {};
    OGRAxisOrientation way = OAO_Up;
    FROM_GDAL(OSRGetAxis)(handle(), "VERT_CS", 0, &way);
    return {true, FROM_GDAL(OSRGetTargetLinearUnits)(handle(), "VERT_CS", nullptr), way == OAO_Down};
}

double CoordinateSystem::unit_m() const { return FROM_GDAL(OSRGetLinearUnits)(handle(), nullptr); }

bool CoordinateSystem::is_geographic() const { return FROM_GDAL(OSRIsGeographic)(handle()) != 0; }

bool CoordinateSystem::is_projected() const { return FROM_GDAL(OSRIsProjected)(handle()) != 0; }

double CoordinateSystem::equator_radius_m() const { return FROM_GDAL(OSRGetSemiMajor)(handle(), nullptr); }

std::string CoordinateSystem::well_known_text() const {
    constexpr std::array<const char*, 2> modern{"FORMAT=WKT2", nullptr};
    char* text = nullptr;
    FROM_GDAL(OSRExportToWktEx)(handle(), &text, modern.data());
    const std::unique_ptr<char, void (*)(void*)> owner{text, FROM_GDAL(VSIFree)};
    return text != nullptr ? text : "";
}

CoordinateSystem unwrapped(const CoordinateSystem& system, const GeoTransform& placement, ivec2 size,
                           Body body) {
    const GdalSession unheard;
    const auto copy = [&] { return CoordinateSystem{FROM_GDAL(OSRClone)(system.handle())}; };
    const CoordinateSystem geographic = system.geographic_for(body);
    const std::optional<Reprojection> to_globe = Reprojection::between(system, geographic);
    if (!system.is_projected() || !to_globe) return copy();
    // Whether a system puts the raster's corner posts back where they are.
    const auto fits = [&](const CoordinateSystem& candidate) {
        const std::optional<Reprojection> back = Reprojection::between(geographic, candidate);
        return back && std::ranges::all_of(
                           std::array{dvec2{0, 0}, dvec2{1, 0}, dvec2{0, 1}, dvec2{1, 1}}, [&](dvec2 corner) {
                               const dvec2 point = placed_by(placement, 0.5 + corner * dvec2{size - 1});
                               const std::optional<dvec2> on_globe = (*to_globe)(point);
                               return !on_globe || glm::distance((*back)(*on_globe).value_or(point), point) <
                                                       0.1 * std::hypot(placement[1], placement[4]);
                           });
    };
    const dvec2 middle = placed_by(placement, 0.5 * dvec2{size});
    const std::optional<dvec2> middle_deg = (*to_globe)(middle);
    if (!middle_deg || fits(system)) return copy();
    CoordinateSystem moved = copy();
    FROM_GDAL(OSRSetNormProjParm)(moved.handle(), SRS_PP_CENTRAL_MERIDIAN, middle_deg->x);
    FROM_GDAL(OSRSetProjParm)(moved.handle(), SRS_PP_FALSE_EASTING, middle.x);
    if (fits(moved)) return moved;
    // Web Mercator's parameters cannot be set, but those of its PROJ string can.
    char* text = nullptr;
    FROM_GDAL(OSRExportToProj4)(system.handle(), &text);
    const std::unique_ptr<char, void (*)(void*)> owner{text, FROM_GDAL(VSIFree)};
    std::string words;
    for (const std::string_view word : split(text != nullptr ? text : "", ' '))
        if (!word.starts_with("+lon_0=") && !word.starts_with("+x_0=")) words += fmt::format("{} ", word);
    words += fmt::format("+lon_0={} +x_0={}", middle_deg->x, middle.x * system.unit_m());
    return FROM_GDAL(OSRImportFromProj4)(moved.handle(), words.c_str()) == OGRERR_NONE && fits(moved)
               ? std::move(moved)
               : copy();
}

Reprojection::Reprojection(void* handle) : handle_{handle, FROM_GDAL(OCTDestroyCoordinateTransformation)} {}

std::optional<Reprojection> Reprojection::between(const CoordinateSystem& from, const CoordinateSystem& to) {
    void* handle = FROM_GDAL(OCTNewCoordinateTransformation)(from.handle(), to.handle());
    return handle != nullptr ? std::optional{Reprojection{handle}} : std::nullopt;
}

Reprojection Reprojection::inverse() const { return Reprojection{FROM_GDAL(OCTGetInverse)(handle_.get())}; }

std::optional<dvec2> Reprojection::operator()(dvec2 point) const {
    const GdalSession unheard;  // a point off the map is no failure of the caller's session
    if (FROM_GDAL(OCTTransform)(handle_.get(), 1, &point.x, &point.y, nullptr) == 0) return std::nullopt;
    return point;
}

MapProjection::MapProjection(Body body, LatLon origin)
    : to_map_{onto_map(body, origin)}, from_map_{to_map_.inverse()} {}

Place MapProjection::place_of(LatLon point) const {
    return to_map_({point.longitude_deg, point.latitude_deg}).value_or(Place{infinity});
}

LatLon MapProjection::lat_lon_of(Place place) const {
    const dvec2 point = from_map_(place).value_or(dvec2{0.0});
    return {point.y, point.x};
}

}  // namespace eyepoint
