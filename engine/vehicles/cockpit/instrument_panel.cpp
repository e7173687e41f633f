#include "vehicles/cockpit/instrument_panel.h"

#include "core/place.h"
#include "vehicles/looks.h"

namespace eyepoint {
namespace {

constexpr int tiles_across = 4;
enum SheetTile {
    swatches,
    compass_case,
    compass_card,
    attitude_case,
    horizon,
    dark_lamps,
    lit_lamps,
    first_dial
};

vec2 turned_clockwise(vec2 point, double turn_deg) {
    const vec2 up{toward(turn_deg)};
    return point.x * vec2{up.y, -up.x} + point.y * up;
}

}  // namespace

DialSheet::DialSheet(std::vector<Dial> dials, std::span<const Annunciator> lamps)
    : dials_{std::move(dials)}, lamps_{lamps.size()} {
    std::vector tiles{paint_swatches(),
                      paint_case(std::array{45.0, 90.0, 135.0, 180.0}),
                      paint_compass_card(),
                      paint_case(std::array{0.0, 10.0, 20.0, 30.0, 60.0}),
                      paint_horizon(),
                      paint_annunciators(lamps, false),
                      paint_annunciators(lamps, true)};
    for (const Dial& dial : dials_) tiles.push_back(paint_dial(dial));
    // Cells hold the square root of colour.
    map_ = std::make_shared<const CellMap>(
        plain_cell_map(Image<vec4>::from(ivec2{tiles_across * dial_cells}, [&](int x, int y) {
            const std::size_t tile = x / dial_cells + tiles_across * (y / dial_cells);
            return glm::sqrt(tiles[tile < tiles.size() ? tile : std::size_t{compass_case}](x % dial_cells,
                                                                                           y % dial_cells));
        })));
}

void InstrumentPanel::add_polygon(vec2 centre_m, int layer, int tile, std::span<const Corner> corners) {
    constexpr float layer_m = 0.002f;
    std::vector<vec3> corners_m;
    for (const Corner& corner : corners) {
        const vec2 at_m = centre_m + radius_m_ * corner.place;
        corners_m.emplace_back(at_m.x, -layer_m * static_cast<float>(layer), at_m.y);
    }
    mesh_.add_face(corners_m, {vec3{0.45f}});
    const vec2 tile_corner{tile % tiles_across, tile / tiles_across};
    for (std::size_t i = 0; MeshVertex & vertex : std::span{mesh_.vertices}.last(corners.size()))
        vertex.on_map = (tile_corner + 0.5f + 0.495f * corners[i++].on_tile) / float{tiles_across};
}

void InstrumentPanel::add_tile(vec2 centre_m, int tile, vec2 rows) {
    const auto corner = [](float x, float y) { return Corner{{x, y}, {x, y}}; };
    add_polygon(centre_m, 0, tile,
                std::array{corner(-1.0f, rows[0]), corner(1.0f, rows[0]), corner(1.0f, rows[1]),
                           corner(-1.0f, rows[1])});
}

// A disc that turns in its case, and shows the part of a tile round a point above its middle.
void InstrumentPanel::add_card(vec2 centre_m, int tile, double turn_deg, float zoom, float raised) {
    std::array<Corner, 28> rim{};
    for (double angle_deg = 0.0; Corner & corner : rim) {
        const vec2 way{toward(angle_deg -= 360.0 / rim.size())};
        corner = {0.86f * way, turned_clockwise(way, -turn_deg) / zoom + vec2{0.0f, raised}};
    }
    add_polygon(centre_m, 1, tile, rim);
}

void InstrumentPanel::add_shape(vec2 centre_m, int layer, Swatch colour, std::initializer_list<vec2> outline,
                                double turn_deg) {
    const int quarter = static_cast<int>(colour);
    std::vector<Corner> corners;
    for (const vec2 point : outline)
        corners.push_back({turned_clockwise(point, turn_deg), vec2{quarter % 2, quarter / 2} - 0.5f});
    add_polygon(centre_m, layer, swatches, corners);
}

void InstrumentPanel::add_bar(vec2 centre_m, int layer, Swatch colour, vec2 low, vec2 high) {
    add_shape(centre_m, layer, colour, {low, {high.x, low.y}, high, {low.x, high.y}});
}

void InstrumentPanel::add_dial(std::size_t dial, vec2 centre_m, double reading) {
    add_tile(centre_m, first_dial + static_cast<int>(dial));
    if (!std::isfinite(reading)) return;
    add_shape(centre_m, 2, Swatch::white,
              {{-0.03f, -0.14f}, {0.03f, -0.14f}, {0.03f, 0.62f}, {0.0f, 0.84f}, {-0.03f, 0.62f}},
              sheet_.dials_.at(dial).scale.angle_deg(reading));
}

void InstrumentPanel::add_short_needle(std::size_t dial, vec2 centre_m, double reading) {
    if (!std::isfinite(reading)) return;
    add_shape(centre_m, 1, Swatch::orange,
              {{-0.04f, -0.1f}, {0.04f, -0.1f}, {0.085f, 0.3f}, {0.0f, 0.55f}, {-0.085f, 0.3f}},
              sheet_.dials_.at(dial).scale.angle_deg(reading));
}

void InstrumentPanel::add_compass(vec2 centre_m, double heading_deg) {
    add_card(centre_m, compass_card, -heading_deg);
    add_tile(centre_m, compass_case);
    add_shape(centre_m, 2, Swatch::orange, {{0.0f, 0.74f}, {0.08f, 0.97f}, {-0.08f, 0.97f}});
    add_shape(centre_m, 2, Swatch::white, {{0.0f, 0.26f}, {-0.13f, -0.18f}, {0.13f, -0.18f}});
}

void InstrumentPanel::add_attitude(vec2 centre_m, const Attitude& attitude) {
    constexpr float zoom = 2.5f;
    constexpr double most_pitch_deg = horizon_reach_deg * (1.0 - 1.0 / zoom);
    add_card(centre_m, horizon, -attitude.roll_deg, zoom,
             static_cast<float>(std::clamp(attitude.pitch_deg, -most_pitch_deg, most_pitch_deg) /
                                horizon_reach_deg));
    add_tile(centre_m, attitude_case);
    add_shape(centre_m, 2, Swatch::white, {{0.0f, 0.85f}, {-0.07f, 0.7f}, {0.07f, 0.7f}}, -attitude.roll_deg);
    for (const vec2 wing : {vec2{-0.66f, -0.2f}, {-0.03f, 0.03f}, {0.2f, 0.66f}})
        add_bar(centre_m, 2, Swatch::orange, {wing[0], -0.03f}, {wing[1], 0.03f});
}

void InstrumentPanel::add_slip_ball(vec2 centre_m, double side_force_g) {
    constexpr float height = -0.85f;
    constexpr double travel_g = 0.25;
    add_bar(centre_m, 2, Swatch::black, {-0.56f, height - 0.12f}, {0.56f, height + 0.12f});
    for (const float wire : {-0.125f, 0.125f})
        add_bar(centre_m, 3, Swatch::orange, {wire - 0.014f, height - 0.11f},
                {wire + 0.014f, height + 0.11f});
    if (!std::isfinite(side_force_g)) return;
    const vec2 ball{-0.45 * std::clamp(side_force_g / travel_g, -1.0, 1.0), height};
    const auto rim = [&](double angle_deg) { return ball + 0.095f * vec2{toward(-angle_deg)}; };
    add_shape(centre_m, 4, Swatch::white,
              {rim(0), rim(45), rim(90), rim(135), rim(180), rim(225), rim(270), rim(315)});
}

void InstrumentPanel::add_annunciators(vec2 centre_m, std::span<const bool> lit) {
    const float pitch = 2.0f / static_cast<float>(sheet_.lamps_);
    for (float top = 1.0f; const bool on : lit) {
        add_tile(centre_m, on ? lit_lamps : dark_lamps, {top - pitch, top});
        top -= pitch;
    }
}

std::shared_ptr<const Model> InstrumentPanel::finish() && {
    // Needles and cards go first, so that what they hide is not shaded. Each triangle keeps its winding.
    std::ranges::reverse(mesh_.indices);
    for (std::size_t i = 0; i < mesh_.indices.size(); i += 3)
        std::swap(mesh_.indices[i], mesh_.indices[i + 2]);
    return vehicle_part(
        {.fine = std::move(mesh_), .map = sheet_.map_, .emission = {{0.5f, 0.47f, 0.4f}, sheet_.map_}});
}

}  // namespace eyepoint
