// The parts of the scene reader. Each adds what its tables list to a plan.
#pragma once

#include "core/text.h"
#include "io/scene/scene_file.h"
#include "io/text/toml_section.h"
#include "texture/picture_map.h"

namespace eyepoint {

inline constexpr Range unit_range{0.0, 1.0};
inline constexpr Range any_place_m{-world_limit_m, world_limit_m};
inline constexpr Range any_height_m{-100'000.0, 100'000.0};
inline constexpr Range any_size_m{0.001, 100'000.0};
inline constexpr Range any_heading_deg{-360.0, 360.0};

inline const Section::Keys vehicle_keys{
    "kind",    "east_m",     "north_m",  "heading_deg",   "above_ground_m", "chase_turn_deg",
    "file",    "headlights", "model",    "name",          "cold",           "fuel_kg",
    "load_kg", "speed_m_s",  "sink_m_s", "propellant_kg", "preset"};

inline constexpr double highest_lander_m = 200'000.0;

// A lander's speed, sink and propellant at its start. They are refused for any other kind.
void read_descent(const Section& section, VehicleStart& start);

[[nodiscard]] inline Place place_in(const Section& section, std::optional<double> fallback = {}) {
    return {section.number("east_m", any_place_m, fallback),
            section.number("north_m", any_place_m, fallback)};
}

// Linear, from the sRGB that people know colours by.
[[nodiscard]] inline std::optional<vec3> colour_in(const Section& section, std::string_view key = "color") {
    if (!section.has(key)) return std::nullopt;
    return glm::pow(vec3{section.triple(key, unit_range)}, vec3{2.2f});
}

// From label 1.
inline constexpr std::array<std::string_view, 6> label_names{"terrain", "tree",    "rock",
                                                             "cloud",   "vehicle", "structure"};

[[nodiscard]] inline std::optional<Label> label_in(const Section& section) {
    if (!section.has("label")) return std::nullopt;
    return static_cast<Label>(1 + section.choice("label", label_names));
}

[[nodiscard]] inline std::string name_in(const Section& section) {
    constexpr std::size_t longest_name = 100;
    std::string name{trimmed(section.text("name"))};
    const bool plain = std::ranges::none_of(name, [](unsigned char letter) { return letter < ' '; });
    if (name.empty() || name.size() > longest_name || !plain)
        section.fail("name", fmt::format("must be one line of 1 to {} bytes", longest_name));
    return name;
}

// [terrain], [mountains], [craters] and [[crater]]. An elevation file also settles the body and the origin.
// `site` holds what [world] said.
// It returns the flat patches of a mosaic, and otherwise null.
class PlaceReader;
std::shared_ptr<const FlatWaters> read_terrain(const Section& root, ElevationRequest site,
                                               const PlaceReader& places, WorldPlan& plan, Scene& scene);

class Palette;
// [ground], [woods], [[clearing]], [rocks] and [clouds], which lie on the plan's terrain.
void read_fields(const Section& root, Palette& palette, WorldPlan& plan);

[[nodiscard]] std::vector<Clearing> read_clearings(const Section& root);
// [fog], [[light]], [[beacon]], [[runway]], [[helipad]] and [[apron]].
void read_lights(const Section& root, WorldPlan& plan);
[[nodiscard]] std::vector<Clearing> airfield_clearings(const Section& root);
[[nodiscard]] std::optional<Wind> read_wind(const Section& parent);
// Each is for the first of the vehicles that can do it.
[[nodiscard]] std::vector<TaskPlan> read_tasks(const Section& root,
                                               const std::vector<ListedVehicle>& vehicles,
                                               std::span<const LightPoint> lights = {});
// [vehicle], or each [[vehicle]].
[[nodiscard]] std::vector<Section> vehicle_sections(const Section& root);
// After read_objects(), which gives them their models.
void read_vehicles(const Section& root, Scene& scene);
// Of a vehicle or a task.
[[nodiscard]] double read_load_kg(const Section& section, const VehicleStart& start, double usual_kg);
[[nodiscard]] std::vector<Section> task_sections(const Section& root);
// After read_vehicles() and read_tasks(). Fails if a vehicle starts within another, or would for a task.
void refuse_overlapping_starts(const Section& root, const Scene& scene);
[[nodiscard]] std::vector<Channel> read_channels(const Section& root);
// After read_vehicles().
[[nodiscard]] std::vector<CameraSpec> read_cameras(const Section& root, const Scene& scene);

// All of them together, as if the table had been read from this file.
[[nodiscard]] Scene scene_of_table(const toml::table& table, const std::string& name, const Opening& opening);

// For a scene that gives none.
[[nodiscard]] Sun default_sun(Body body);
[[nodiscard]] Route default_route(const Scene& scene);
// Gives the plan the opening's seed, if it has one. Returns what to add to the scene's identity.
[[nodiscard]] std::string reseed(const Opening& opening, WorldPlan& plan);

}  // namespace eyepoint
