#include "scene/world/woods.h"

#include "core/parallel.h"

namespace eyepoint {
namespace {

constexpr double page_m = 256.0;
constexpr double tallest_heights = 1.35;

}  // namespace

Woods::Woods(Seed seed, WoodsPlan plan)
    : seed_{seed},
      plan_{std::move(plan)},
      clearings_{std::move(plan_.clearings)},
      glades_{seed.with("glades"),
              {.largest_m = 520.0, .smallest_m = 20.0, .amplitude_m = 1.0, .gain = 0.62}},
      stands_{seed.with("stands"),
              {.largest_m = 300.0, .smallest_m = 60.0, .amplitude_m = 1.0, .gain = 0.6}} {}

Image<float> Woods::cover(const HeightPatch& ground) const {
    HeightPatch glades = ground.blank();
    glades_.add_to(glades);
    // The logistic curve stands in for the noise's distribution.
    const double threshold = 0.4 * std::log((plan_.cover + 1e-9) / (1.0 - plan_.cover + 1e-9));
    Image<float> covers{ground.heights_m.size()};
    clearings_.for_each_post(ground, [&](int x, int y, Clearings::Near near) {
        const double noise = glades.heights_m(x, y);
        double cover = ease(0.1, -0.1, noise - threshold);
        cover *= ease(60.0, -120.0, ground.heights_m(x, y) + 130.0 * noise - plan_.tree_line_m);
        if (plan_.radius_m)
            cover *=
                ease(1.0, 0.98, glm::length(ground.place(x, y)) / *plan_.radius_m + 0.04 * square(noise));
        const double ragged = near.empty() ? 0.0 : 0.12 * (1.0 + std::sin(9.0 * noise));
        for (const Clearing* clearing : near) {
            if (cover == 0.0) break;
            cover *= ease(1.0, 1.15, clearing->distance_m(ground.place(x, y)) / clearing->radius_m - ragged);
        }
        covers(x, y) = static_cast<float>(cover);
    });
    return covers;
}

Image<float> Woods::conifers(const HeightPatch& ground) const {
    HeightPatch stands = ground.blank();
    stands_.add_to(stands);
    return Image<float>::from(ground.heights_m.size(), [&](int x, int y) {
        const double highland =
            ease(plan_.tree_line_m - 800.0, plan_.tree_line_m - 200.0, ground.heights_m(x, y));
        return static_cast<float>(0.12 + 0.83 * ease(-0.6, 0.5, stands.heights_m(x, y) + 1.2 * highland));
    });
}

Scatter Woods::scatter(const Terrain& terrain) const {
    return {{.page_m = page_m,
             .range_m = range_m,
             .largest_m = tallest_heights * plan_.height_m,
             .name = "woods"},
            [this, &terrain](ivec2 cell, const Area& area) { return plant(terrain, cell, area); }};
}

Node Woods::planted(const Terrain& terrain) const {
    const double radius_m = plan_.radius_m.value_or(0.0);
    std::vector<ivec2> cells;
    for_each_cell(Area::around(Place{0.0}, radius_m), page_m, [&](ivec2 cell) {
        if (cell_area(cell, page_m).distance_m(Place{0.0}) < radius_m) cells.push_back(cell);
    });
    Parts woods{.pointers = std::vector<Pointer>(cells.size()), .traits = shared(Traits{.range_m = range_m})};
    for_each_index(cells.size(), [&](std::size_t i) {
        woods.pointers[i].node = shared(organised(plant(terrain, cells[i], cell_area(cells[i], page_m))));
    });
    std::erase_if(woods.pointers, [](const Pointer& page) { return page.node->summary.objects == 0; });
    return organised(std::move(woods));
}

Parts Woods::plant(const Terrain& terrain, ivec2 cell, const Area& area) const {
    constexpr int spacings = 64;
    const HeightPatch ground = terrain.patch(area.low, page_m / spacings, ivec2{spacings + 1});
    const Image<float> cover_map = cover(ground);
    const Image<float> conifer_map = conifers(ground);
    const int rows = ceil_to_int(page_m / plan_.spacing_m);
    Parts page;
    for (int plot = 0; plot < rows * rows; ++plot) {
        Random random{seed_.with(cell).with(plot)};
        const dvec2 in_page =
            (dvec2{plot % rows, plot / rows} + 0.05 + 0.9 * random.in_square()) / static_cast<double>(rows);
        const vec2 post{in_page * double{spacings}};
        const double cover = cover_map.smooth(post);
        const bool tall = random.chance(cover);
        const bool on_fringe = cover > 0.002 && cover < 0.95;
        if (!tall && !(on_fringe && random.chance(0.6))) continue;

        TreeKind kind = plan_.shrub;
        double tallest = 1.0;
        double height_m = plan_.height_m * random.between(0.07, 0.2);
        if (tall) {
            kind = random.chance(0.55 - 0.3 * cover) ? plan_.pioneer : plan_.broadleaf;
            if (random.chance(conifer_map.smooth(post))) {
                kind = plan_.conifer;
                tallest = tallest_heights;
            }
            height_m = plan_.height_m * (0.55 + 0.45 * cover) * random.between(0.6, 1.0) * tallest;
        }
        constexpr double rooted_m = 0.15;  // so that no foot hangs over ground finer than this patch
        const dvec3 foot_m{area.low + in_page * page_m, ground.heights_m.smooth(post) - rooted_m};
        Tree& tree = page.trees.emplace_back(Tree::of(kind, foot_m, height_m, random));
        // From afar a wood is its tallest trees, standing out of a canopy.
        const double stature = height_m / (plan_.height_m * tallest);
        tree.range_share = static_cast<float>(0.25 + 0.75 * std::pow(stature, 4.0));
    }
    return page;
}

}  // namespace eyepoint
