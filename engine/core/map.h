// Between the globe and the scene's map.
#pragma once

#include "core/frames.h"
#include "core/place.h"

namespace eyepoint {

class Map {
public:
    virtual ~Map() = default;

    [[nodiscard]] virtual Place place_of(LatLon point) const = 0;
    [[nodiscard]] virtual LatLon lat_lon_of(Place place) const = 0;

    // The heading on the map of true north, which is 0 only along the origin's meridian.
    [[nodiscard]] double north_deg_at(LatLon point) const {
        const double step_deg = point.latitude_deg > 0.0 ? -1e-4 : 1e-4;
        const dvec2 north =
            (place_of({point.latitude_deg + step_deg, point.longitude_deg}) - place_of(point)) / step_deg;
        return heading_along_deg(north);
    }
};

}  // namespace eyepoint
