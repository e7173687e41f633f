// The one table of features and settings. It drives the panel, --set, a scene's [features] and
// `eyepoint features`. To add one, add a row and ask for it by name: settings.on("haze").
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "core/error.h"
#include "core/quality.h"

namespace eyepoint {

enum class ShowLevels { off, level, alpha };
enum class DiagnosticView { off, wireframe, regions, overdraw, detail };

struct Feature {
    std::string_view name;
    std::string_view group;
    std::string_view help;
    int default_value = 1;
    // A value is an index into these words. With none, it is a count from 0 to `largest_count`.
    std::string_view choices = "off|on";
    int largest_count = 0;

    [[nodiscard]] constexpr bool is_switch() const { return choices == "off|on"; }
    [[nodiscard]] std::string text_of(int value) const;
};

// clang-format off
inline constexpr auto feature_table = std::to_array<Feature>({
    {"cell_texture",      "Cell texture", "Texture mapping: paint trees and ground from pictures whose texels are called cells. Off shows the bare polygons"},
    {"cell_levels",       "Cell texture", "Mipmaps: read a smaller copy of a texture as its cells shrink below a pixel. Off makes far things sparkle as you move (aliasing)"},
    {"lod_blend",         "Cell texture", "Level blending (trilinear filtering): fade between mipmap levels, and between a thing's levels of detail. Off leaves a sharp line where they change, and things pop"},
    {"cell_smoothing",    "Cell texture", "Smoothing (bilinear filtering): mix the four nearest cells of a texture. Off shows near textures as square blocks"},
    {"translucency",      "Cell texture", "Translucency codes (alpha blending): a cell that is half leaf lets half the background through. Off gives leaves hard edges and a pale halo"},
    {"edge_fade",         "Cell texture", "Edge-on fading: a tree is flat pictures (fins) that cross, and each fades as it turns edge-on. Off shows them as thin streaks"},
    {"tile_blend",        "Cell texture", "Mix the opposite edges of a texture that repeats. Off shows the seams between its tiles"},
    {"tree_models",       "Cell texture", "Give near trees a solid trunk, limbs and sprays of leaves. Off keeps six flat fins, as in General Electric's cell texture patent"},
    {"sharp_ground",      "Cell texture", "Keep the ground sharp at a low angle, as anisotropic filtering does. Off picks the mipmap as the cell texture patent does, which blurs it"},
    {"break_repeats",     "Cell texture", "Lay the ground's texture in patches, each from a random part of it (texture bombing). Off repeats it in visible rows"},
    {"baked_blends",      "Cell texture", "Read ready-made mixtures of two mipmap levels, to save a texture fetch. Off mixes them at each pixel, as the cell texture patent does"},
    {"edge_fade_from_deg", "Cell texture", "A fin begins to fade at this angle to the line of sight", 36, "", 90},
    {"edge_fade_to_deg",  "Cell texture", "A fin has faded away at this angle to the line of sight", 18, "", 90},
    {"tile_blend_cells",  "Cell texture", "How many cells are mixed at each edge of a texture that repeats", 5, "", 128},
    {"show_levels",       "Cell texture", "Colour textured pixels by their mipmap level, or by the blend (alpha) toward the next level", 0, "off|level|alpha"},
    {"quadric_texture",   "Quadrics",     "Procedural texture: Gardner's sum of sine waves shades ellipsoids and frays their edges, to make trees and clouds. Off shows the bare shapes (quadrics)"},
    {"reflections",       "Materials",    "Glass, paint and metal mirror the sky and the ground. Off leaves only the highlights of the sun and lamps"},
    {"material_maps",     "Materials",    "Models show their normal, roughness and occlusion maps. Off gives each part one even finish"},
    {"billows",           "Quadrics",     "Ray-march each cumulus as one body that shades itself. Off draws its nine ellipsoids one by one, as in Gardner's paper of 1984"},
    {"terrain_shadows",   "Shadows",      "Hills and crater rims cast shadows"},
    {"object_shadows",    "Shadows",      "Trees, rocks and structures cast shadows on the ground; a structure also shades rocks, and itself"},
    {"vehicle_shadow",    "Shadows",      "The vehicle casts a shadow on the ground and on itself"},
    {"mutual_shadows",    "Shadows",      "Trees, rocks, structures and vehicles shade one another, part by part. Off lights each as a whole"},
    {"moving_shadows",    "Shadows",      "Moving things and smoke cast shadows"},
    {"lamp_shadows",      "Shadows",      "Vehicles' lamps cast shadows"},
    {"cascaded_shadows",  "Shadows",      "At high and ultra, near shadows come from cascaded shadow maps. Off works them out as at medium"},
    {"dappled_light",     "Shadows",      "Sunlight falls through leaves in flecks that stir. Off leaves an even shade"},
    {"scattering",        "Air",          "The sky and the haze take their colours from how air scatters light. Off is a plain gradient"},
    {"sunlight_percent",  "Air",          "The strength of the sun, and of all that it lights; the exposure does not follow", 100, "", 10'000},
    {"dither",            "Air",          "Add under one level of noise to the picture. Off shows bands in a dark sky"},
    {"moon_disc",         "Sky",          "The Moon stands in the Earth's sky, in its phase. Off leaves only its light"},
    {"star_field",        "Sky",          "Stars have colours, and thousands of fainter ones and the Milky Way show. Off leaves the 58 navigational stars"},
    {"overcast",          "Sky",          "A closed cloud layer is a lumpy ceiling or deck, with a white-out inside. Off leaves the flat textured plane of Gardner's paper"},
    {"rain",              "Sky",          "Rain falls in streaks, cuts the visibility and wets the ground, where the scene has any"},
    {"steep_rock",        "Ground",       "Project the texture onto steep ground from the side (triplanar mapping). Off stretches it into streaks"},
    {"grass",             "Ground",       "Grass and flowers stand round a low eye, and move in wind and downwash"},
    {"undergrowth",       "Ground",       "Ferns, shrubs, saplings and fallen wood show in the woods round a low eye"},
    {"plants_in_depth",   "Ground",       "Depth and labels show grass and undergrowth. Off shows the ground beneath them, as queries find it", 0},
    {"ground_light",      "Moon",         "Sunlit ground and the Earth light what is in shadow. Off leaves it black"},
    {"soil_shadows",      "Moon",         "The soil's clods, stones and pits cast shadows. Off only shades their sides"},
    {"track_relief",      "Moon",         "The tread and the walls of tracks catch the sun. Off leaves a flat stain"},
    {"tracks",            "Moon",         "Wheels leave tracks"},
    {"lunar_lambert",     "Moon",         "Soil reflects as the Moon's does, brightest opposite the sun (the lunar-Lambert law). Off is plain Lambert shading, as in NASA's report on a lunar display"},
    {"hapke",             "Moon",         "Soil reflects by Hapke's law, with his correction for rough ground, in place of the lunar-Lambert law", 0},
    {"lights",            "Night",        "Light points shine, and so does the vehicle's lamp when L has turned it on"},
    {"stars",             "Night",        "Stars show at night, and on the Moon"},
    {"exposure_percent",  "World",        "The brightness of the picture, against the usual for this sun", 100, "", 10'000},
    {"water_surface",     "World",        "Water has waves, mirrors the sky and glitters in the sun. Off shows only its own colour"},
    {"site_detail",       "World",        "Give a bare elevation file woods, water and clouds, or craters and rocks, when it is opened; auto does so in a window, or with a map", 2, "off|on|auto"},
    {"adaptation",        "World",        "Auto-exposure: the picture brightens, up to threefold, under the crowns of a wood. In a window on the Moon, it follows the way that you look"},
    {"curvature",         "World",        "The ground falls away with distance, to a true horizon"},
    {"antialiasing",      "World",        "Smooth the edges of hills and solid things. Off shows jagged edges (aliasing)"},
    {"haze",              "World",        "Air hides distant things, by the scene's visibility (Earth only)"},
    {"stability_assist",  "Assists",       "The helicopter is helped as assist_mode says. Off gives the bare controls"},
    {"assist_mode",       "Assists",       "Damp its rates; or hold the attitude that the stick asks for; or hold its speed, height and place", 2, "rate|attitude|position"},
    {"fuel_burn",         "Assists",      "The helicopter burns its fuel, and grows lighter. Off leaves the tank as it is"},
    {"instructor",        "Assists",      "During a task, say what to do next and what to correct"},
    {"units",             "Cockpit",      "Of the instruments: metres and metres a second, or feet and knots", 0, "metric|aviation"},
    {"gauges",            "Cockpit",      "Gauges along the foot of the window; auto leaves them out in the cockpit, which has its own", 2, "off|on|auto"},
    {"control_overlay",   "Cockpit",      "Show where the controls stand, the wind, and the drift over the ground"},
    {"sound",             "Cockpit",      "The window plays the vehicles' sound. Off is mute"},
    {"volume_percent",    "Cockpit",      "How loud the vehicles are", 70, "", 100},
    {"dust",              "Effects",      "A rotor's downwash raises dust, and the rover's wheels throw soil"},
    {"wreck_smoke",       "Effects",      "A wrecked helicopter smokes"},
    {"culling",           "Speed",        "Frustum and occlusion culling: skip objects whose bounding spheres are out of view or behind hills. The picture is the same, for less work"},
    {"tree_occlusion",    "Speed",        "Occlusion culling for trees: skip the parts that nearer trees hide by 95%, or by 75% for the smallest"},
    {"scan_terrain",      "Speed",        "With no GPU, find the terrain's depth by scan lines, which is quicker than through OpenGL and looks the same"},
    {"scan_ground",       "Speed",        "With no GPU, shade the ground by scan lines, which is quicker than its shader and looks the same"},
    {"scan_trees",        "Speed",        "With no GPU, draw trees by scan lines from near to far, and stop at each pixel once it is covered"},
    {"scan_edges",        "Speed",        "With no GPU, antialias by scan lines, which visit only the pixels on an edge"},
    {"overlap_frames",    "Speed",        "Pipelining: choose the next frame's objects while this one is drawn, which is quicker but shows things a frame later. auto does so when a window is short of time and has no host", 2, "off|on|auto"},
    {"overload_control",  "Speed",        "Overload protection: when there is too much to draw in time, fade out the smallest things first. The budget is a window's under quality = auto, or overload_budget"},
    {"overload_budget",   "Speed",        "A fixed budget for objects, in thousands of pixels of work; 0 is none", 0, "", 100'000},
    {"object_processors", "Speed",        "How many threads share the walk of the scene graph, which finds what is in view; 0 is one for each core", 0, "", 64},
    {"target_fps",        "Speed",        "The frame rate that quality = auto tries to hold; 0 is none", 30, "", 240},
    {"quality",           "Speed",        "Detail and antialiasing; auto takes the best that holds a window's frame rate, "
                                          "and is medium with no window", 3, "low|medium|high|auto|ultra"},
    {"diagnostic_view",   "Views",        "Show how the picture is made: its triangles, the terrain's Lagrange regions, how many surfaces cover each pixel, or each thing's level of detail",
                                          0, "off|wireframe|regions|overdraw|detail"},
    {"float_bits",        "Cell machine", "Bits in the significands that find a pixel's place on a texture. With fewer, textures break into patches that swim", 16, "", 16},
    {"cell_bits",         "Cell machine", "Bits in each value of a cell. With fewer, textures turn to flat blotches", 4, "", 4},
    {"smoothing_bits",    "Cell machine", "Bits in the weights that mix four cells. With fewer, near textures turn to steps", 4, "", 4},
    {"level_blend_bits",  "Cell machine", "Bits in the weight that mixes two mipmap levels. With fewer, bands show on the ground", 4, "", 4},
    {"opacity_bits",      "Cell machine", "Bits in a pixel's opacity. With fewer, smoke and the edges of leaves turn to steps", 6, "", 6},
});
// clang-format on

// A row of the table. A name that is not there fails to compile.
class FeatureKey {
public:
    constexpr explicit FeatureKey(std::size_t row) : row_{row} {}
    consteval FeatureKey(const char* name) {
        while (feature_table.at(row_).name != name) ++row_;
    }
    [[nodiscard]] constexpr std::size_t row() const { return row_; }

private:
    std::size_t row_ = 0;
};

// In any letter case. Throws InputError.
[[nodiscard]] FeatureKey feature_named(std::string_view name, const Source& source);

// A value for every row of the table.
class Settings {
public:
    Settings();

    [[nodiscard]] int value(FeatureKey key) const { return values_[key.row()]; }
    [[nodiscard]] bool on(FeatureKey key) const { return value(key) != 0; }
    [[nodiscard]] Quality quality() const { return static_cast<Quality>(value("quality")); }
    [[nodiscard]] QualityLevel quality_level() const { return QualityLevel::of(quality()); }
    [[nodiscard]] ShowLevels show_levels() const { return static_cast<ShowLevels>(value("show_levels")); }
    [[nodiscard]] int tile_blend_cells() const { return on("tile_blend") ? value("tile_blend_cells") : 0; }
    void set(FeatureKey key, int value) { values_[key.row()] = value; }

    // Sets a row from a user's words, or throws InputError.
    FeatureKey assign(std::string_view name, std::string_view value, const Source& source);

    bool operator==(const Settings&) const = default;

private:
    std::array<int, feature_table.size()> values_{};
};

}  // namespace eyepoint
