// The commands that only print what there is: check, features, scenes and lessons.
#include "app/cli/warning.h"
#include "app/commands/commands.h"
#include "core/text.h"
#include "io/runs/lesson_file.h"

namespace eyepoint {

void check_command(const CheckOptions& options) {
    const Scene scene = options.scene.load();
    const World& world = *scene.world;
    const auto line = [](std::string_view name, const std::string& value) {
        fmt::print("  {:<10} {}\n", name, value);
    };
    fmt::print("{} is valid\n", scene.name);
    line("body", std::string{name_of(world.body())});
    line("origin",
         fmt::format("latitude {:.6f}, longitude {:.6f}, ground at {:.2f} m", scene.origin.latitude_deg,
                     scene.origin.longitude_deg, world.terrain().height_m(Place{0.0})));
    line("sun",
         fmt::format("azimuth {} deg, elevation {} deg", scene.sun.azimuth_deg, scene.sun.elevation_deg));
    if (scene.sun_rate != 0.0) line("sun rate", fmt::format("{} times life", scene.sun_rate));
    if (const auto& file = scene.elevation) {
        const dvec2 extent_km = (file->area.high - file->area.low) / 1000.0;
        line("elevation", fmt::format("{}x{} posts {:.2f} m apart, over {:.2f} by {:.2f} km", file->posts.x,
                                      file->posts.y, file->post_spacing_m, extent_km.x, extent_km.y));
        line("heights", fmt::format("{:.1f} to {:.1f} m", file->heights_m[0], file->heights_m[1]));
        if (file->area.distance_m(Place{0.0}) > 0.0)
            warn("the origin is {:.1f} km outside the elevation file",
                 file->area.distance_m(Place{0.0}) / 1000.0);
        line("fit", fmt::format("{:.3f} m RMS, with detail down to {:.2f} m", file->rms_error_m,
                                file->fitted_spacing_m));
    }
    if (const auto& geography = world.plan().geography) {
        const MapFeatures& map = geography->map();
        line("map",
             fmt::format("buildings: {}, ways: {}, waters: {}, areas of land: {}, power lines: {}, masts: {}",
                         map.buildings.size(), map.ways.size(),
                         map.water.size() + map.rivers.size() + map.coasts.size(), map.land.size(),
                         map.power_lines.size(), map.masts.size()));
    }
    if (!scene.credit.empty()) line("credit", scene.credit);
    const auto counts = [](const Summary& summary) {
        return fmt::format("trees: {}, other objects: {}", summary.trees, summary.objects - summary.trees);
    };
    line("listed", fmt::format("craters: {}, {}", scene.listed_craters, counts(world.listed()->summary)));
    if (const std::uint32_t hills = world.plan().hills->summary.objects; hills > 0)
        line("hills", std::to_string(hills));
    if (scene.listed_groups > 0) line("groups", std::to_string(scene.listed_groups));
    Summary live;
    for (const LiveObject& object : scene.live_objects) live += object.node->summary;
    if (!scene.live_objects.empty())
        line("live", fmt::format("instances: {}, {}", scene.live_objects.size(), counts(live)));
    if (const std::uint32_t planted = world.planted()->summary.trees; planted > 0)
        line("woods", fmt::format("trees: {}", planted));
    if (!scene.channels.empty()) line("channels", std::to_string(scene.channels.size()));
    const WorldPlan& plan = world.plan();
    for (const auto& [name, present] : {std::pair{"craters", plan.craters != nullptr},
                                        {"woods", plan.woods && !plan.woods->radius_m},
                                        {"rocks", plan.rocks.has_value()},
                                        {"clouds", plan.clouds.has_value()}})
        if (present) line("endless", name);
    for (const TaskPlan& task : scene.tasks) line("task", task.name);
    if (!scene.vehicle) line("vehicle", "none");
    for (const ListedVehicle& vehicle : scene.vehicles()) {
        const VehicleStart& start = vehicle.start;
        line("vehicle", fmt::format("{}{} at {} m east, {} m north, heading {} deg", name_of(start.kind),
                                    vehicle.name == name_of(start.kind) ? "" : ' ' + in_quotes(vehicle.name),
                                    start.place.x, start.place.y, start.heading_deg));
    }
}

void features_command() {
    for (const Feature& feature : feature_table) {
        const std::string values = feature.choices.empty() ? fmt::format("0..{}", feature.largest_count)
                                                           : std::string{feature.choices};
        fmt::print("{:<19} {:<5} {:<21} {}\n", feature.name, feature.text_of(feature.default_value), values,
                   feature.help);
    }
}

void lessons_command() {
    for (const Lesson& lesson : built_in_lessons())
        fmt::print("{:<18} {}, in {} steps\n", lesson.name, lesson.title, lesson.steps.size());
}

void scenes_command() {
    for (const BuiltInScene& scene : built_in_scenes())
        fmt::print("{:<10} {}\n", scene.name, scene.description);
}

}  // namespace eyepoint
