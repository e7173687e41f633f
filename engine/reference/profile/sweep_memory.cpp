#include "reference/profile/sweep_memory.h"

#include <algorithm>

#include "core/parallel.h"
#include "reference/machine.h"

namespace eyepoint::profile {
namespace {

// The sweeps are in order of azimuth, which wraps at south, so the last and the first are neighbours.
Sweep& nearest_sweep(std::vector<Sweep>& sweeps, double azimuth_rad) {
    const auto next = std::ranges::lower_bound(sweeps, azimuth_rad, {}, &Sweep::azimuth_rad);
    Sweep& after = next == sweeps.end() ? sweeps.front() : *next;
    Sweep& before = next == sweeps.begin() ? sweeps.back() : next[-1];
    const auto off_rad = [&](const Sweep& sweep) {
        const double apart_rad = std::abs(sweep.azimuth_rad - azimuth_rad);
        return std::min(apart_rad, glm::radians(360.0) - apart_rad);
    };
    return off_rad(before) < off_rad(after) ? before : after;
}

}  // namespace

std::vector<Sweep> lay_out_sweeps(const View& view) {
    const glm::dmat3 axes = pixel_axes(view);
    const auto ray = [&](ivec2 pixel) { return axes * dvec3{dvec2{pixel} + 0.5, 1.0}; };
    const auto azimuth_rad = [](const dvec3& along) { return std::atan2(along.x, along.y); };

    // Every sweep that crosses the picture crosses its edge.
    const ivec2 last = view.size_px - 1;
    std::vector<double> at_edge_rad;
    for (int x = 0; x <= last.x; ++x)
        at_edge_rad.insert(at_edge_rad.end(), {azimuth_rad(ray({x, 0})), azimuth_rad(ray({x, last.y}))});
    for (int y = 0; y <= last.y; ++y)
        at_edge_rad.insert(at_edge_rad.end(), {azimuth_rad(ray({0, y})), azimuth_rad(ray({last.x, y}))});
    std::ranges::sort(at_edge_rad);

    const double least_gap_rad = 0.5 / (view.focal_px() * (1.0 + square(view.field().half().x)));
    std::vector<Sweep> sweeps;
    for (const double angle_rad : at_edge_rad)
        if (sweeps.empty() || angle_rad - sweeps.back().azimuth_rad > least_gap_rad)
            sweeps.push_back({angle_rad});

    for (int y = 0; y <= last.y; ++y)
        for (int x = 0; x <= last.x; ++x) {
            const dvec3 along = ray({x, y});
            nearest_sweep(sweeps, azimuth_rad(along))
                .cells.push_back(
                    {static_cast<float>(along.z / std::max(glm::length(dvec2{along}), 1e-9)), {x, y}});
        }
    for_each_index(sweeps.size(),
                   [&](std::size_t i) { std::ranges::sort(sweeps[i].cells, {}, &SweepCell::rise); });
    return sweeps;
}

}  // namespace eyepoint::profile
