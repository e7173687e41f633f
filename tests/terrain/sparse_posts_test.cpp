#include "terrain/sparse_posts.h"

#include "terrain/craters.h"
#include "terrain/landforms.h"
#include "terrain/terrain.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

Terrain terrain_of_every_form(Seed seed, double sharpness) {
    return {0.0,
            {std::make_shared<Fractal>(seed, FractalShape{900.0, 1.0, 60.0, 0.47}),
             std::make_shared<Mountains>(seed, MountainShape{1500.0, 3000.0, sharpness}),
             std::make_shared<CraterField>(seed, CraterLaw{0.5, 800.0})}};
}

TEST_CASE("what is filled in between sparse posts is exact for a polynomial of degree five", "[terrain]") {
    const auto height_m = [](Place at) {
        return std::pow(0.1 * at.x - 1.0, 5.0) * (std::pow(0.1 * at.y, 5.0) - at.y);
    };
    HeightPatch patch{{GENERATE(-3.0, 0.0, 0.5), 1.5}, 0.5, Image<double>{{23, 18}}};
    HeightPatch sparse = sparse_posts_round(patch);
    sparse.heights_m = Image<double>::from(sparse.heights_m.size(),
                                           [&](int x, int y) { return height_m(sparse.place(x, y)); });
    add_between_posts(sparse, patch);
    for (int y = 0; y < 18; ++y)
        for (int x = 0; x < 23; ++x)
            REQUIRE_THAT(patch.heights_m(x, y), WithinAbs(height_m(patch.place(x, y)), 1e-9));
}

TEST_CASE("the ground that is drawn keeps to the true ground, and neighbouring patches agree", "[terrain]") {
    constexpr int posts = 65;
    Random random{Seed{26}};
    for (int trial = 0; trial < 40; ++trial) {
        const Terrain terrain = terrain_of_every_form(Seed{}.with(trial), trial % 2);
        const double spacing_m = std::exp2(random.below(12) - 5);
        const Place origin = glm::round((random.in_square() - 0.5) * 2e4 / spacing_m) * spacing_m;
        const HeightPatch exact = terrain.patch(origin, spacing_m, ivec2{posts});
        const HeightPatch drawn = terrain.patch_for_drawing(origin, spacing_m, ivec2{posts});
        const HeightPatch next =
            terrain.patch_for_drawing(drawn.place(posts - 2, 0), spacing_m, ivec2{posts});
        double off_m = 0.0;
        double step_m = 0.0;
        for (int y = 0; y < posts; ++y) {
            for (int x = 0; x < posts; ++x)
                off_m = std::max(off_m, std::abs(drawn.heights_m(x, y) - exact.heights_m(x, y)));
            step_m = std::max(step_m, std::abs(drawn.heights_m(posts - 1, y) - next.heights_m(1, y)));
        }
        CAPTURE(trial, spacing_m);
        // The finest mesh may itself be off by a sixth of its spacing.
        CHECK(off_m < 0.05 * spacing_m);
        CHECK(step_m < 1e-5 * spacing_m);
    }
}

}  // namespace
}  // namespace eyepoint::test
