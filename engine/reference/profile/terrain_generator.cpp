#include "reference/profile/terrain_generator.h"

namespace eyepoint::profile {
namespace {

// What one colour's corner is multiplied by along one axis, and the rates of that across the region.
struct Weights {
    dvec3 value;
    dvec3 rate;
};

// g00, g01 and g02 of the distance from the corner. `sense` is -1 for a corner at the region's far side,
// where odd derivatives change their sign.
Weights function_generators(double z, double sense) {
    const Basis g = lagrange_basis(z);
    const double ww = square(1.0 - z);
    return {{g[0], sense * g[1], g[2]},
            {sense * -30.0 * z * z * ww, ww * (1.0 - 3.0 * z) * (1.0 + 5.0 * z),
             sense * z * ww * (1.0 - 2.5 * z)}};
}

// For the even corner, and the odd.
std::array<Weights, 2> weights_along(int region, double across) {
    const bool even = (region & 1) == 0;
    const double wave = even ? across : 1.0 - across;
    return {function_generators(wave, even ? 1.0 : -1.0), function_generators(1.0 - wave, even ? -1.0 : 1.0)};
}

}  // namespace

Signal TerrainGenerator::at(Place place, int level) {
    const double size_m = bank_.region_m(level);
    const dvec2 regions = place / size_m;
    const ivec2 region = floor_to_int(regions);
    const std::array<Weights, 2> along_x = weights_along(region.x, regions.x - region.x);
    const std::array<Weights, 2> along_y = weights_along(region.y, regions.y - region.y);

    Signal sum;
    for (const ivec2 corner : {region, region + ivec2{1, 0}, region + ivec2{0, 1}, region + 1}) {
        const std::size_t colour = colour_of(corner);
        Register& held = registers_[colour];
        if (held.holds != PageKey{level, corner}) {
            held.holds = {level, corner};
            held.coefficients = held.pointer.read(bank_, level, corner);
            ++corners_loaded_;
        }
        const Weights& x = along_x[colour % 2];
        const Weights& y = along_y[colour / 2];
        for (int p = 0; const auto& [f0, f1, f2] : held.coefficients) {
            const double height_m = glm::dot({f0, f1, f2}, y.value);
            sum = sum + Signal{x.value[p] * height_m,
                               {x.rate[p] * height_m, x.value[p] * glm::dot({f0, f1, f2}, y.rate)}};
            ++p;
        }
    }
    return {sum.height_m, sum.slope / size_m};
}

}  // namespace eyepoint::profile
