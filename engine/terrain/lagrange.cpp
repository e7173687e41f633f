#include "terrain/lagrange.h"

#include "core/vectors/wide_vectors.h"

namespace eyepoint {
namespace {

// Height and its first two v derivatives, at a point on an east-west border.
using Border = std::array<double, 3>;

Border along_border(const Corner& west, const Corner& east, const Basis& g) {
    Border border;
    for (std::size_t q = 0; q < 3; ++q)
        border[q] = g[0] * west[0][q] + g[1] * west[1][q] + g[2] * west[2][q] + g[3] * east[0][q] +
                    g[4] * east[1][q] + g[5] * east[2][q];
    return border;
}

double across_region(const Border& south, const Border& north, const Basis& g) {
    return g[0] * south[0] + g[1] * south[1] + g[2] * south[2] + g[3] * north[0] + g[4] * north[1] +
           g[5] * north[2];
}

struct Crossing {
    int region;
    Basis basis;
};

Crossing crossing_at(double regions) {
    const int region = floor_to_int(regions);
    return {region, lagrange_basis(regions - region)};
}

}  // namespace

double Regions::height_m(Place place) const {
    const auto [i, g_u] = crossing_at((place.x - origin_.x) / size_m_);
    const auto [j, g_v] = crossing_at((place.y - origin_.y) / size_m_);
    return across_region(along_border(corner({i, j}), corner({i + 1, j}), g_u),
                         along_border(corner({i, j + 1}), corner({i + 1, j + 1}), g_u), g_v);
}

// The sum is separable. Once the borders above and below it are known, each post costs 6 of the 36 products.
void Regions::add_to(HeightPatch& patch) const {
    if (!shows_at(patch.spacing_m)) return;
    std::vector<Crossing> columns(static_cast<std::size_t>(patch.heights_m.width()));
    for (int x = 0; Crossing & column : columns)
        column = crossing_at((patch.place(x++, 0).x - origin_.x) / size_m_);
    const int west = columns.front().region;
    const auto count = static_cast<std::size_t>(columns.back().region - west) + 2;

    // A row for each of a border's three values, so that the loop over posts vectorises.
    Image<double> south{{patch.heights_m.width(), 3}};
    Image<double> north{south.size()};
    // A border's three values are worked out side by side.
    using BorderLanes = double __attribute__((vector_size(32), aligned(8)));
    struct CornerLanes {
        BorderLanes height, slope, bend;
    };
    std::vector<CornerLanes> corners(count);
    const auto load = [&](Image<double>& borders, int j) {
        for (int i = west; CornerLanes & loaded : corners) {
            const Corner f = corner({i++, j});
            const auto lanes = [&](std::size_t p, BorderLanes& to) {
                to = BorderLanes{f[p][0], f[p][1], f[p][2], 0.0};
            };
            lanes(0, loaded.height);
            lanes(1, loaded.slope);
            lanes(2, loaded.bend);
        }
        for (int x = 0; const auto& [region, g] : columns) {
            const CornerLanes* ends = &corners[static_cast<std::size_t>(region - west)];
            const BorderLanes border = g[0] * ends[0].height + g[1] * ends[0].slope + g[2] * ends[0].bend +
                                       g[3] * ends[1].height + g[4] * ends[1].slope + g[5] * ends[1].bend;
            for (int q = 0; q < 3; ++q) borders(x, q) = border[q];
            ++x;
        }
    };
    with_widest_vectors([&] {
        int loaded_row = std::numeric_limits<int>::min();
        for (int y = 0; y < patch.heights_m.height(); ++y) {
            const auto [j, g_v] = crossing_at((patch.place(0, y).y - origin_.y) / size_m_);
            if (j != loaded_row) {
                if (j == loaded_row + 1)
                    std::swap(south, north);
                else
                    load(south, j);
                load(north, j + 1);
                loaded_row = j;
            }
            double* __restrict heights_m = patch.heights_m.row(y);
            for (int x = 0; x < south.width(); ++x)
                heights_m[x] += across_region({south(x, 0), south(x, 1), south(x, 2)},
                                              {north(x, 0), north(x, 1), north(x, 2)}, g_v);
        }
    });
}

Corner StoredRegions::corner(ivec2 index) const {
    const bool inside =
        index.x >= 0 && index.y >= 0 && index.x < corners_.width() && index.y < corners_.height();
    return inside ? corners_(index.x, index.y) : Corner{};
}

// Each grid has an origin of its own, so that the borders of different sizes do not line up.
RandomRegions::RandomRegions(Seed seed, double size_m, double amplitude_m)
    : Regions{Random{seed.with("origin")}.in_square() * size_m, size_m},
      seed_{seed},
      amplitude_m_{amplitude_m} {}

Corner RandomRegions::corner(ivec2 index) const {
    const std::uint64_t bits = seed_.with(index).bits();
    const auto draw = [&](unsigned field) {
        return amplitude_m_ * (static_cast<double>((bits >> (10 * field)) & 1023U) / 511.5 - 1.0);
    };
    // Curvature opposes height, as in a sine wave. Otherwise every corner is a terrace and the grid shows.
    const double height = draw(0);
    const double slope_u = 2.2 * draw(1);
    const double slope_v = 2.2 * draw(2);
    constexpr double bend = -5.0;
    return {{{height, slope_v, bend * height + 5.0 * draw(3)},
             {slope_u, 4.5 * draw(4), bend * slope_u},
             {bend * height + 5.0 * draw(5), bend * slope_v, bend * bend * height}}};
}

}  // namespace eyepoint
