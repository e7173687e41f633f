#include "terrain/fit.h"
#include "terrain/terrain.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

// Of degree five in each variable, with random coefficients.
struct Polynomial {
    explicit Polynomial(Random& random)
        : terms{Image<double>::from({6, 6}, [&](int, int) { return random.between(-1.0, 1.0); })} {}

    [[nodiscard]] double derivative(dvec2 at, int p, int q) const {
        const auto power = [](double z, int degree, int order) {
            double factor = 1.0;
            for (int i = 0; i < order; ++i) factor *= degree - i;
            return order > degree ? 0.0 : factor * std::pow(z, degree - order);
        };
        double sum = 0.0;
        for (int i = 0; i < 6; ++i)
            for (int j = 0; j < 6; ++j) sum += terms(i, j) * power(at.x, i, p) * power(at.y, j, q);
        return sum;
    }

    Image<double> terms;
};

TEST_CASE("regions reproduce any polynomial of degree five in each variable", "[terrain]") {
    Random random{Seed{1}};
    const Place origin{-120.0, 45.0};
    constexpr double size_m = 37.0;
    for (int trial = 0; trial < 40; ++trial) {
        const Polynomial polynomial{random};
        const StoredRegions regions{origin, size_m, Image<Corner>::from({3, 3}, [&](int i, int j) {
                                        Corner corner;
                                        for (int p = 0; auto& row : corner) {
                                            for (int q = 0; double& term : row)
                                                term = polynomial.derivative({i, j}, p, q++);
                                            ++p;
                                        }
                                        return corner;
                                    })};
        for (int point = 0; point < 25; ++point) {
            const dvec2 at = 2.0 * random.in_square();
            REQUIRE_THAT(regions.height_m(origin + at * size_m),
                         WithinAbs(polynomial.derivative(at, 0, 0), 1e-9));
        }
    }
}

TEST_CASE("a least-squares fit recovers such a polynomial from its heights alone", "[terrain]") {
    Random random{Seed{2}};
    const Polynomial polynomial{random};
    const HeightPatch patch{Place{0.0}, 1.0 / 32.0, Image<double>::from({33, 33}, [&](int x, int y) {
                                return polynomial.derivative(dvec2{x, y} / 32.0, 0, 0);
                            })};
    const StoredRegions regions = fit_regions(patch, GENERATE(4, 16));
    for (int point = 0; point < 100; ++point) {
        const dvec2 at = random.in_square();
        REQUIRE_THAT(regions.height_m(at), WithinAbs(polynomial.derivative(at, 0, 0), 1e-8));
    }
}

// Height and three derivatives at a border, from six heights on one side. The differences are exact for a
// quintic.
dvec4 one_sided(const Regions& regions, Place border, dvec2 across, double step) {
    std::array<double, 6> differences{};
    for (double i = 0.0; double& height : differences)
        height = regions.height_m(border + across * step * i++);
    for (std::size_t order = 1; order < 6; ++order)
        for (std::size_t i = 5; i >= order; --i) differences[i] -= differences[i - 1];
    const auto [d0, d1, d2, d3, d4, d5] = differences;
    return {d0, (d1 - d2 / 2 + d3 / 3 - d4 / 4 + d5 / 5) / step,
            (d2 - d3 + 11 * d4 / 12 - 5 * d5 / 6) / square(step),
            (d3 - 1.5 * d4 + 1.75 * d5) / std::pow(step, 3)};
}

TEST_CASE("regions are C2 across borders, whatever their corners hold", "[terrain]") {
    Random random{Seed{3}};
    const StoredRegions regions{Place{0.0}, 1.0, Image<Corner>::from({8, 8}, [&](int, int) {
                                    Corner corner;
                                    for (auto& row : corner)
                                        for (double& term : row) term = random.between(-1.0, 1.0);
                                    return corner;
                                })};
    double largest_third_jump = 0.0;
    for (int trial = 0; trial < 200; ++trial) {
        const dvec2 across = trial % 2 == 0 ? dvec2{1.0, 0.0} : dvec2{0.0, 1.0};
        const double along = random.between(0.0, 7.0);
        const Place border = across * (1.0 + random.below(6)) + (1.0 - across) * along;
        const dvec4 jump =
            glm::abs(one_sided(regions, border, across, 0.125) - one_sided(regions, border, across, -0.125));
        REQUIRE(std::max({jump[0], jump[1], jump[2]}) < 1e-9);
        largest_third_jump = std::max(largest_third_jump, jump[3]);
    }
    CHECK(largest_third_jump > 1.0);  // so the measure does see a jump where there is one
}

TEST_CASE("a fit follows waves, fills voids, and keeps its precision 100 km out", "[terrain]") {
    const Place origin{100'000.0, -100'000.0};
    const auto waves_m = [&](Place place) {
        return 4000.0 + 3.0 * std::sin((place.x - origin.x) / 20.0) * std::cos((place.y - origin.y) / 30.0);
    };
    HeightPatch patch{origin, 2.0, Image<double>::from({193, 193}, [&](int x, int y) {
                          return waves_m(origin + 2.0 * dvec2{x, y});
                      })};
    patch.heights_m(40, 40) = patch.heights_m(41, 40) = std::nan("");
    const FittedTerrain fitted = fit_terrain(patch, 16);
    const Terrain terrain{fitted.base_height_m, fitted.reliefs()};
    CHECK_THAT(terrain.height_m(patch.place(40, 40)), WithinAbs(waves_m(patch.place(40, 40)), 0.05));
    Random random{Seed{4}};
    for (int point = 0; point < 200; ++point) {
        const Place place = origin + 170.0 + 100.0 * random.in_square();
        REQUIRE_THAT(terrain.height_m(place),
                     WithinAbs(waves_m(place), 1e-4));  // a float there steps by 8 mm
    }
}

}  // namespace
}  // namespace eyepoint::test
