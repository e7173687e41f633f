#include <fmt/format.h>
#include <fmt/ranges.h>

#include "app/cli/idle_options.h"
#include "app/cli/standard_output.h"
#include "app/commands/commands.h"
#include "core/parallel.h"
#include "core/text.h"
#include "io/geo/points_file.h"

namespace eyepoint {

void probe_command(const ProbeOptions& options) {
    const Scene scene = options.scene.load();
    warn_of_idle_settings(options.scene, {"curvature"}, "on a probe");
    const Terrain& terrain = scene.world->terrain();
    const Curvature curvature = scene.curvature();
    const std::vector<Place> places = read_points(options.points, scene.world->body(), scene.origin);

    std::vector<std::string> rows(places.size());
    for_each_index(places.size(), [&](std::size_t i) {
        const Place place = places[i];
        const GroundPoint ground = terrain.at(place);
        rows[i] = fmt::format("{},{},{},{},{},{}\n", fixed_point(place.x, 4), fixed_point(place.y, 4),
                              fixed_point(ground.height_m, 4), fixed_point(ground.slope.x, 6),
                              fixed_point(ground.slope.y, 6),
                              fixed_point(terrain.sunlit({place, ground.height_m}, scene.sun, curvature), 4));
    });
    flush_standard_output(
        fmt::format("east_m,north_m,height_m,slope_east,slope_north,sunlit\n{}", fmt::join(rows, "")));
}

}  // namespace eyepoint
