#include "scene/query/open_ground.h"

#include "scene/query/world_query.h"

namespace eyepoint {

std::optional<Place> open_ground_near_origin(const World& world, double helipad_within_m) {
    const Geography* geography = world.plan().geography.get();
    const auto is_open = [&](Place place, double room_m, double steepest) {
        const GroundPoint ground = world.terrain().at(place);
        if (glm::length(ground.slope) > steepest) return false;
        if (geography != nullptr &&
            (geography->waters()->shore_at(place).distance_m() < 6.0 || geography->is_under_roof(place)))
            return false;
        const Probe room = Probe::ball({place, ground.height_m + 3.0}, room_m);
        return WorldQuery{world}.nearest(room, {1.0}, {ObjectSet::standing}).distance_m >= 1.0;
    };
    Line pads = geography != nullptr ? geography->map().helipads : Line{};
    std::ranges::stable_sort(pads, {}, [](Place pad) { return glm::length(pad); });
    for (const Place pad : pads)
        if (glm::length(pad) < helipad_within_m && is_open(pad, 7.5, 0.16)) return pad;

    constexpr double step_m = 25.0;
    for (int ring = 0; ring * step_m < 3000.0; ring += 1 + ring / 10)
        for (int turn = 0, turns = std::clamp(6 * ring, 1, 60); turn < turns; ++turn)
            if (const Place place = glm::round(ring * step_m * toward(360.0 * turn / turns));
                (geography == nullptr || geography->label_at(place) == Label::terrain) &&
                is_open(place, 16.0, 0.1))
                return place + 0.0;
    return std::nullopt;
}

}  // namespace eyepoint
