#include "vehicles/helicopter/flight_path.h"

#include <utility>

#include "vehicles/helicopter/sling_load.h"

namespace eyepoint {
namespace {

constexpr double settling_s = 5.0;  // in which it learns the wind

// From rest to rest.
struct Dash {
    double length_m;
    double top_m_s;
    double push_m_s2;

    [[nodiscard]] double ramp_s() const {
        return std::min(top_m_s / push_m_s2, std::sqrt(length_m / push_m_s2));
    }
    [[nodiscard]] double seconds() const { return length_m / (push_m_s2 * ramp_s()) + ramp_s(); }
    [[nodiscard]] double at(double time_s) const {
        const auto pushed_m = [&](double from_s) {
            return 0.5 * push_m_s2 * square(std::max(std::min(time_s, seconds()) - from_s, 0.0));
        };
        return pushed_m(0.0) - pushed_m(ramp_s()) - pushed_m(seconds() - ramp_s());
    }
};

// It runs straight on past its ends.
Place along_points(const TaskPlan& plan, double distance_m) {
    Place from = plan.start.place;
    for (const Place& to : plan.points) {
        const double leg_m = glm::distance(from, to);
        if (distance_m <= leg_m || &to == &plan.points.back()) return glm::mix(from, to, distance_m / leg_m);
        distance_m -= leg_m;
        from = to;
    }
    return from;
}

Place along_valley(const TaskPlan& plan, double time_s) {
    const double distance_m = Dash{1e6, 18.0, 1.5}.at(time_s);
    constexpr int reach = 12;
    Place sum{0.0};
    for (int i = -reach; i <= reach; ++i)
        sum += along_points(plan, distance_m + 4.0 * i);  // rounds the corners
    return sum / (2.0 * reach + 1.0);
}

Place through_slalom(const TaskPlan& plan, double time_s) {
    const double along_m = Dash{1e6, 33.0, 1.8}.at(time_s) - glm::distance(plan.start.place, plan.points[0]);
    const double gates = along_m / slalom_spacing_m;
    constexpr double aimed_wide_m = 5.0;  // it cuts each turn by about half of this
    const double right_m = (slalom_offset_m + aimed_wide_m) * std::cos(pi * gates) * ease(-1.8, 0.0, gates) *
                           ease(slalom_gates + 0.3, slalom_gates - 1.0, gates);
    const dvec2 course = plan.course();
    return plan.points[0] + along_m * course + right_m * dvec2{course.y, -course.x};
}

// It climbs away and comes down along straight slopes, and its corners are rounded to turns of about 20 deg
// of bank.
dvec3 round_circuit(TaskPlan plan, double time_s) {
    constexpr double hover_m = 3.0;
    plan.points.push_back(plan.start.place);
    double length_m = 0.0;
    for (Place from = plan.start.place; const Place& to : plan.points)
        length_m += glm::distance(std::exchange(from, to), to);
    const Dash lap{length_m, 1.05 * cruise_m_s, 0.7};
    const double flown_m = lap.at(time_s - 3.0);
    constexpr int reach = 16;
    Place sum{0.0};
    for (int i = -reach; i <= reach; ++i) sum += along_points(plan, flown_m + 11.0 * i);
    const double climbed =
        std::sin(0.5 * pi * saturate(std::min(flown_m, length_m - flown_m) / (7.0 * plan.height_m())));
    return {sum / (2.0 * reach + 1.0), Dash{hover_m, 1.0, 0.5}.at(time_s + settling_s) +
                                           (plan.height_m() - hover_m) * climbed -
                                           0.4 * std::clamp(time_s - lap.seconds() - 6.0, 0.0, 12.0)};
}

// Each push lasts for whole swings of the line, so that its end undoes the swing that its start began.
dvec3 carry_load(const TaskPlan& plan, double time_s) {
    const double swing_s = 2.0 * pi * std::sqrt(sling_length_m / gravity_m_s2(Body::earth));
    constexpr double push_m_s2 = 0.4;
    const Dash up{plan.height_m() - plan.start.above_ground_m, 0.8, 0.3};
    const Dash over{glm::distance(plan.start.place, plan.points[0]), 2.0 * swing_s * push_m_s2, push_m_s2};
    const Dash down{plan.height_m(), 0.5, 0.2};
    return {
        along_points(plan, over.at(time_s - up.seconds())),
        plan.start.above_ground_m + up.at(time_s) - down.at(time_s - up.seconds() - over.seconds() - 4.0)};
}

}  // namespace

dvec3 planned_position_m(const TaskPlan& plan, double time_s) {
    time_s -= settling_s;
    const double height_m = plan.start.above_ground_m;
    const double length_m = glm::distance(plan.start.place, plan.points[0]);
    switch (plan.kind) {
        case TaskKind::hover: return {along_points(plan, Dash{length_m, 4.0, 1.0}.at(time_s)), height_m};
        case TaskKind::reposition:
            return {along_points(plan, Dash{length_m, 12.0, 2.0}.at(time_s)), height_m};
        case TaskKind::slalom: return {through_slalom(plan, time_s), height_m};
        case TaskKind::masked_run: return {along_valley(plan, time_s), height_m};
        case TaskKind::lift_off:
            return {plan.start.place, Dash{plan.height_m(), 1.0, 0.5}.at(time_s + settling_s)};
        case TaskKind::circuit: return round_circuit(plan, time_s);
        case TaskKind::sling_load: return carry_load(plan, time_s);
        case TaskKind::slope_landing:
        case TaskKind::landing: {
            const Dash over{length_m, plan.kind == TaskKind::landing ? 25.0 : 3.0, 0.9};
            const Dash down{std::max(height_m - 1.5, 0.1), 1.6, 0.5};
            const double descending_s = time_s - over.seconds() - 3.0;
            return {along_points(plan, over.at(time_s)),
                    height_m - down.at(descending_s) -
                        0.4 * std::clamp(descending_s - down.seconds() + 1.0, 0.0, 10.0)};
        }
        case TaskKind::approach: {
            const Dash inward{length_m, 30.0, 0.7};
            const double on_slope_m = height_m * (1.0 - inward.at(time_s) / length_m);
            return {along_points(plan, inward.at(time_s)),
                    std::hypot(on_slope_m, 2.0) - 0.4 * std::clamp(time_s - inward.seconds(), 0.0, 10.0)};
        }
        default: return {plan.start.place, height_m};
    }
}

}  // namespace eyepoint
