#include "vehicles/helicopter/trim.h"

#include <algorithm>

#include "vehicles/helicopter/drive_losses.h"

namespace eyepoint {
namespace {

constexpr std::size_t trim_unknowns = 6;
using Six = std::array<double, trim_unknowns>;

// By elimination with pivoting. Each row ends with its right-hand side.
Six solved(std::array<std::array<double, trim_unknowns + 1>, trim_unknowns> rows) {
    for (std::size_t i = 0; i < trim_unknowns; ++i) {
        std::swap(rows[i], *std::ranges::max_element(std::span{rows}.subspan(i), {},
                                                     [&](const auto& row) { return std::abs(row[i]); }));
        for (auto& row : rows) {
            const double share = &row == &rows[i] ? 0.0 : row[i] / rows[i][i];
            for (std::size_t j = i; j < row.size(); ++j) row[j] -= share * rows[i][j];
        }
    }
    Six values;
    for (std::size_t i = 0; i < trim_unknowns; ++i) values[i] = rows[i].back() / rows[i][i];
    return values;
}

}  // namespace

// Newton's method on the four controls, pitch and roll.
Trim trim_for(const HelicopterSpec& spec, double speed_m_s, const Airflow& flow) {
    Trim trim;
    const auto unbalanced = [&](const Six& deg) {
        trim.pitch = {deg[0], {deg[1], deg[2]}, deg[3]};
        trim.attitude = {0.0, deg[4], deg[5]};
        const RigidBody body{{.rotation = to_rotation(trim.attitude)}, speed_m_s * forward_axis};
        Loads loads;
        for (int step = 0; step < 2 * steps_per_second; ++step)
            loads = trim.aerodynamics.step(spec, body, trim.pitch, flow);
        const dvec3 force_n =
            loads.force_n - body.to_body(spec.mass_kg * gravity_m_s2(Body::earth) * up_axis);
        const dvec3 moment_n_m =
            loads.moment_n_m - trim.aerodynamics.main.power_w / spec.main_rotor.speed_rad_s() * up_axis;
        return Six{force_n.x, force_n.y, force_n.z, moment_n_m.x, moment_n_m.y, moment_n_m.z};
    };

    Six deg{11.0, 0.0, 0.0, 15.0, 0.0, 0.0};
    for (int round = 0; round < 40; ++round) {
        const Six left = unbalanced(deg);
        const double rotors_w = trim.aerodynamics.main.power_w + trim.aerodynamics.tail.power_w;
        trim.power_w = rotors_w + DriveLosses::of(spec).power_w(rotors_w);
        trim.solved =
            std::ranges::all_of(left, [&](double load) { return std::abs(load) < 1e-4 * spec.mass_kg; });
        if (trim.solved) return trim;

        constexpr double nudge_deg = 0.01;
        std::array<std::array<double, trim_unknowns + 1>, trim_unknowns> rows{};
        for (std::size_t column = 0; column < trim_unknowns; ++column) {
            Six nudged = deg;
            nudged[column] += nudge_deg;
            const Six after = unbalanced(nudged);
            for (std::size_t row = 0; row < trim_unknowns; ++row) {
                rows[row][column] = (after[row] - left[row]) / nudge_deg;
                rows[row].back() = -left[row];
            }
        }
        for (std::size_t i = 0; const double change_deg : solved(rows))
            deg[i++] += std::clamp(change_deg, -3.0, 3.0);
    }
    return {.pitch = {12.0, {}, 20.0}};  // something to start a flight from
}

}  // namespace eyepoint
