#include "scene/places/facades.h"

#include "core/lazy.h"

namespace eyepoint {
namespace {

constexpr int bay_cells = 64;

struct FacadeCell {
    vec3 shade{0.8f};  // of the wall's colour
    bool glass = false;
};

// `at` is in cells, from the middle of a bay's floor.
FacadeCell cell_of(Facade facade, vec2 at, Random random) {
    const bool flats = facade == Facade::flats;
    const vec2 half = flats                     ? vec2{19.0f, 21.0f}
                      : facade == Facade::house ? vec2{12.0f, 13.0f}
                                                : vec2{9.0f, 17.0f};
    const vec2 out = glm::abs(at - vec2{0.0f, flats ? 30.0f : 34.0f}) - half;
    const float beyond = std::max(out.x, out.y);
    const vec3 pane = vec3{0.07f, 0.09f, 0.13f} * random.between(0.6f, 1.9f);
    const float blind_to = random.chance(0.35) ? random.between(30.0f, 46.0f) : 64.0f;
    if (flats && at.y < 7.0f) return {vec3{1.0f}};  // a balcony's slab,
    if (flats && at.y < 23.0f)
        return {vec3{at.y > 21.0f ? 0.95f : beyond < 0.0f ? 0.42f : 0.66f}};  // its railing,
    if (flats && at.y > 52.0f)
        return {vec3{glm::mix(0.62f, 0.3f, (at.y - 52.0f) / 12.0f)}};  // and the shade of the next
    if (beyond < 0.0f && std::abs(at.x) > 1.0f)
        return {at.y > blind_to ? vec3{0.5f, 0.48f, 0.42f} : pane, true};
    if (beyond < 2.0f) return {vec3{1.0f}};
    if (facade == Facade::shuttered && out.y < 1.0f && out.x < 11.0f) return {vec3{0.2f, 0.33f, 0.33f}};
    if (out.x < 3.0f && out.y < 4.0f && at.y < 30.0f) return {vec3{0.5f}};  // under the sill
    return {};
}

Model painted_facade(Facade facade) {
    const ivec2 size{bay_cells * static_cast<int>(facade_bays)};
    Image<vec4> walls{size};
    Image<vec4> lights{size, vec4{0.0f, 0.0f, 0.0f, 1.0f}};
    for (int y = 0; y < size.y; ++y)
        for (int x = 0; x < size.x; ++x) {
            const Seed room = Seed{}.with(ivec2{x, y} / bay_cells);
            FacadeCell cell =
                cell_of(facade, vec2{x % bay_cells - bay_cells / 2, y % bay_cells} + 0.5f, Random{room});
            if (x < 4)
                cell.shade = vec3{std::array{0.62f, 0.82f, 0.9f, 0.86f}.at(static_cast<std::size_t>(y % 4))};
            walls(x, y) = {glm::sqrt(cell.shade), 1.0f};
            if (Random lamp{room.with("lamp")}; cell.glass && lamp.chance(0.3)) {
                const vec3 colour = glm::mix(vec3{1.0f, 0.55f, 0.2f}, vec3{0.9f, 0.85f, 0.7f},
                                             square(lamp.between(0.0f, 1.0f)));
                lights(x, y) = {glm::sqrt(colour * lamp.between(0.3f, 1.0f)), 1.0f};
            }
        }
    return {.map = std::make_shared<const CellMap>(plain_cell_map(std::move(walls))),
            .emission = {.light = vec3{0.8f},
                         .map = std::make_shared<const CellMap>(plain_cell_map(std::move(lights))),
                         .after_dusk = true}};
}

}  // namespace

const Model& facade_model(Facade facade) {
    static std::array<Lazy<Model>, 3> models;
    return models.at(static_cast<std::size_t>(facade)).get([&] { return painted_facade(facade); });
}

}  // namespace eyepoint
