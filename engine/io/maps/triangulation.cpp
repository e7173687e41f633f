#include "io/maps/triangulation.h"

#include <geos_c.h>

#include <memory>

#include "io/geo/gdal_library.h"

namespace eyepoint {

std::vector<Line> triangles_of(const Polygon& polygon) {
    const std::unique_ptr<GEOSContextHandle_HS, void (*)(GEOSContextHandle_t)> context{
        FROM_GDAL(GEOS_init_r)(), FROM_GDAL(GEOS_finish_r)};
    GEOSContextHandle_t geos = context.get();
    const auto destroy = [geos](GEOSGeometry* geometry) { FROM_GDAL(GEOSGeom_destroy_r)(geos, geometry); };
    using Geometry = std::unique_ptr<GEOSGeometry, decltype(destroy)>;

    std::vector<GEOSGeometry*> rings;  // the polygon takes them over
    for (Line ring : polygon.rings()) {
        ring.push_back(ring.front());
        rings.push_back(FROM_GDAL(GEOSGeom_createLinearRing_r)(
            geos, FROM_GDAL(GEOSCoordSeq_copyFromBuffer_r)(geos, &ring[0].x,
                                                           static_cast<unsigned>(ring.size()), 0, 0)));
    }
    const Geometry whole{FROM_GDAL(GEOSGeom_createPolygon_r)(geos, rings[0], rings.data() + 1,
                                                             static_cast<unsigned>(rings.size() - 1)),
                         destroy};
    const Geometry cut{whole ? FROM_GDAL(GEOSConstrainedDelaunayTriangulation_r)(geos, whole.get()) : nullptr,
                       destroy};
    if (!cut) return {};

    static const auto part_of = FROM_GDAL(GEOSGetGeometryN_r);
    static const auto ring_of = FROM_GDAL(GEOSGetExteriorRing_r);
    static const auto points_of = FROM_GDAL(GEOSGeom_getCoordSeq_r);
    static const auto copy_out = FROM_GDAL(GEOSCoordSeq_copyToBuffer_r);
    std::vector<Line> triangles(static_cast<std::size_t>(FROM_GDAL(GEOSGetNumGeometries_r)(geos, cut.get())),
                                Line(4));
    for (int i = 0; Line & triangle : triangles) {
        copy_out(geos, points_of(geos, ring_of(geos, part_of(geos, cut.get(), i++))), &triangle[0].x, 0, 0);
        triangle.pop_back();
        if (signed_area_m2(triangle) < 0.0) std::ranges::reverse(triangle);
    }
    return triangles;
}

}  // namespace eyepoint
