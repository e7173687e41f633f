#include "io/scene/scene_shapes.h"

namespace eyepoint {
namespace {

constexpr double most_repeats = 10'000.0;  // beyond this, floats no longer tell a map's cells apart

void read_edges(const Section& section, FaceStyle& style) {
    constexpr std::array<std::string_view, 3> names{"hold", "repeat", "code"};
    style.edges = section.has("edges")          ? static_cast<MapEdges>(section.choice("edges", names))
                  : section.has("edge_opacity") ? MapEdges::code
                  : section.has("map_size_m")   ? MapEdges::repeat
                                                : MapEdges::hold;
    if (section.has("edge_opacity") && style.edges != MapEdges::code)
        section.fail("edge_opacity", "needs edges = \"code\"");
    style.edge_opacity = static_cast<float>(section.number("edge_opacity", unit_range, 0.0));
}

Face read_face(const Section& section, Palette& palette) {
    const bool stripes = section.has("stripe_m");
    if (stripes == section.has("map")) section.fail("map", "or stripe_m must be given, and not both");
    for (const char* key : {"map_size_m", "edges", "edge_opacity"})
        if (stripes && section.has(key)) section.fail(key, "needs map");
    const NamedMap map = stripes ? NamedMap{} : palette.map(section);
    FaceStyle style{.map = map.cells,
                    .modulation = palette.modulation(section),
                    .translucency = palette.translucency(section),
                    .brightness_is_opacity = map.opaque && section.has("translucency"),
                    .dark = glm::sqrt(whitest_albedo * colour_in(section, "dark_color").value_or(vec3{0.0f})),
                    .light = glm::sqrt(whitest_albedo * colour_in(section).value_or(vec3{1.0f})),
                    .opacity = static_cast<float>(section.number("opacity", unit_range, 1.0)),
                    .smooth = section.flag("smooth", true),
                    .tile_blend = section.flag("tile_blend", true),
                    .edge_fade = section.flag("edge_fade", false),
                    .turns_to_eye = section.flag("turns_to_eye", false),
                    .label = label_in(section).value_or(Label::structure)};
    read_edges(section, style);
    style.see_through =
        !map.opaque || style.translucency > 0 || style.opacity < 1.0f || style.edges == MapEdges::code;

    const dvec2 extent_m = section.pair("size_m", any_size_m);
    const dvec2 repeats = stripes ? dvec2{extent_m.x / section.number("stripe_m", any_size_m), 1.0}
                                  : extent_m / section.pair("map_size_m", any_size_m, extent_m);
    if (std::max(repeats.x, repeats.y) > most_repeats)
        section.fail(stripes ? "stripe_m" : "map_size_m",
                     fmt::format("fits into size_m over {:.0f} times", most_repeats));
    return {std::make_shared<const FaceStyle>(std::move(style)),
            {section.triple("center_m", any_place_m), to_rotation(attitude_in(section))},
            extent_m,
            repeats};
}

}  // namespace

std::vector<Face> read_faces(const Section& parent, Palette& palette) {
    std::vector<Face> faces;
    for (const Section& section :
         parent.sections("face", {"center_m",   "size_m",       "heading_deg", "pitch_deg",    "roll_deg",
                                  "map",        "map_size_m",   "stripe_m",    "edges",        "edge_opacity",
                                  "modulation", "translucency", "color",       "dark_color",   "opacity",
                                  "smooth",     "tile_blend",   "edge_fade",   "turns_to_eye", "label"}))
        faces.push_back(read_face(section, palette));
    return faces;
}

}  // namespace eyepoint
