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

    // Roomy ground is worth going some way for. In a town there may be none.
    constexpr double step_m = 20.0;
    for (const auto& [reach_m, room_m, steepest] : {std::tuple{500.0, 16.0, 0.1}, {3000.0, 10.0, 0.13}})
        for (int ring = 0; ring * step_m < reach_m; ring += 1 + ring / 30)
            for (int turn = 0, turns = std::clamp(6 * ring, 1, 200); turn < turns; ++turn)
                if (const Place place = glm::round(ring * step_m * toward(360.0 * turn / turns));
                    is_open(place, room_m, steepest) &&
                    (geography == nullptr || geography->label_at(place) == Label::terrain))
                    return place + 0.0;
    return std::nullopt;
}

}  // namespace eyepoint
