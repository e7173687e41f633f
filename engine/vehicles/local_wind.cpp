#include "vehicles/local_wind.h"

namespace eyepoint {
namespace {

// The lee of a belt of trees is felt for ten to fifteen of its heights.
double shelter_of_objects(const WorldQuery& query, const dvec3& position_m, dvec2 upwind) {
    constexpr double reach_m = 240.0;
    constexpr double fading_m = 110.0;
    constexpr std::array<dvec2, 4> aside_and_down{{{-0.12, 0.0}, {0.04, 0.0}, {0.14, 0.05}, {-0.03, 0.12}}};
    double shelter = 0.0;
    for (const dvec2 way : aside_and_down) {
        const dvec3 direction = glm::normalize(dvec3{upwind + way[0] * dvec2{upwind.y, -upwind.x}, -way[1]});
        const RayHit hit = query.cast({position_m, direction, 0.0, reach_m, 0.5f, 0.02f},
                                      {ObjectSet::standing - ObjectSet::rocks});
        shelter += std::exp(-hit.distance_m / fading_m) / aside_and_down.size();
    }
    return shelter;
}

// Air follows a gentle slope, and breaks away from a lee slope of more than about one in five.
double shelter_of_ridges(const Terrain& terrain, const dvec3& position_m, dvec2 upwind) {
    double steepest = 0.0;
    for (const double off_m : {40.0, 90.0, 200.0, 450.0, 1000.0})
        steepest =
            std::max(steepest, (terrain.height_m(Place{position_m} + off_m * upwind) - position_m.z) / off_m);
    return ease(0.05, 0.35, steepest);
}

}  // namespace

double wind_share_at(double height_m) {
    constexpr double roughness_m = 0.03;
    return std::log(std::clamp(height_m, 1.0, 300.0) / roughness_m) / std::log(10.0 / roughness_m);
}

dvec3 LocalWind::step(const Wind& wind, double time_s, const WorldQuery& query, const dvec3& position_m,
                      double height_m) {
    if (wind.speed_m_s == 0.0) return wind.velocity_m_s(time_s);
    const dvec2 upwind = toward(wind.from_deg);
    if (steps_ % steps_per_second == 0) {
        constexpr double tallest_m = 150.0;
        constexpr double span_m = 60.0;
        const Terrain& terrain = query.world().terrain();
        const Place place{position_m};
        const double slope =
            (terrain.height_m(place - span_m * upwind) - terrain.height_m(place + span_m * upwind)) /
            (2.0 * span_m);
        seen_ = {std::max(height_m < tallest_m ? shelter_of_objects(query, position_m, upwind) : 0.0,
                          shelter_of_ridges(terrain, position_m, upwind)),
                 std::clamp(slope, -0.5, 0.5) * ease(0.0, 15.0, height_m) * std::exp(-height_m / 200.0)};
    }
    constexpr double settling_s = 2.5;
    const double share = steps_++ == 0 ? 1.0 : step_s / settling_s;
    felt_ = {glm::mix(felt_.shelter, seen_.shelter, share), glm::mix(felt_.rise, seen_.rise, share)};

    // What the mean loses, eddies partly gain. They are quicker than the open air's gusts.
    const double open_m_s = wind.speed_m_s * wind_share_at(height_m);
    const double mean_m_s = open_m_s * (1.0 - 0.75 * felt_.shelter);
    const Wind eddies{0.0, 0.0, 0.2 * felt_.shelter * open_m_s};
    return Wind{mean_m_s, wind.from_deg, wind.gust_m_s}.velocity_m_s(time_s) +
           eddies.velocity_m_s(1.7 * time_s) + mean_m_s * felt_.rise * up_axis;
}

}  // namespace eyepoint
