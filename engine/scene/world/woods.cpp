#include "scene/world/woods.h"

#include "core/parallel.h"
#include "core/vectors/wide_vectors.h"
#include "terrain/sparse_posts.h"

namespace eyepoint {
namespace {

constexpr double page_m = 256.0;
constexpr double tallest_heights = 1.35;
constexpr double rooted_m = 0.15;  // so that no foot hangs over ground finer than its page's patch

double slope_at(const HeightPatch& ground, int x, int y) {
    const Image<double>& heights_m = ground.heights_m;
    const ivec2 from = glm::min(ivec2{x, y}, heights_m.size() - 2);
    return glm::length(dvec2{heights_m.clamped(from.x + 1, from.y), heights_m.clamped(from.x, from.y + 1)} -
                       heights_m.clamped(from.x, from.y)) /
           ground.spacing_m;
}

}  // namespace

Woods::Woods(Seed seed, WoodsPlan plan, std::shared_ptr<const Geography> geography)
    : seed_{seed},
      plan_{std::move(plan)},
      clearings_{std::move(plan_.clearings)},
      glades_{seed.with("glades"),
              {.largest_m = 520.0, .smallest_m = 20.0, .amplitude_m = 1.0, .gain = 0.62}},
      stands_{seed.with("stands"), {.largest_m = 300.0, .smallest_m = 60.0, .amplitude_m = 1.0, .gain = 0.6}},
      geography_{std::move(geography)} {}

Image<Growth> Woods::growth_over(const HeightPatch& ground) const {
    return geography_ && geography_->bears_on(ground.area()) ? geography_->growth_over(ground)
                                                             : Image<Growth>{};
}

Image<Growth> Woods::governed_growth_over(const HeightPatch& ground) const {
    return geography_ && geography_->governs_growth_in(ground.area().grown(ground.spacing_m))
               ? growth_over(ground)
               : Image<Growth>{};
}

Image<float> Woods::cover(const HeightPatch& ground) const {
    HeightPatch glades = ground.blank();
    glades_.add_to(glades);
    return cover_among(glades, ground);
}

Image<float> Woods::cover_for_drawing(const HeightPatch& ground) const {
    HeightPatch glades = ground.blank();
    add_for_drawing(glades_, glades);
    return cover_among(glades, ground);
}

// Each rule is a pass of its own, so that the usual ones vectorise.
Image<float> Woods::cover_among(const HeightPatch& glades, const HeightPatch& ground) const {
    // The logistic curve stands in for the noise's distribution.
    const double threshold = 0.4 * std::log((plan_.cover + 1e-9) / (1.0 - plan_.cover + 1e-9));
    const ivec2 size = ground.heights_m.size();
    const Image<double>& noise = glades.heights_m;
    // What is steep or high is not worth clearing.
    const Image<double> wild =
        plan_.keeps_to_slopes && plan_.cover > 0.0
            ? Image<double>::from(
                  size,
                  [&](int x, int y) {
                      return 1.3 * ease(0.04, 0.25, slope_at(ground, x, y)) - 0.3 +
                             1.5 * ease(0.3, 0.6, ground.heights_m(x, y) / std::max(plan_.tree_line_m, 1.0));
                  })
            : Image<double>{size};
    Image<double> covers{size};
    with_widest_vectors([&, tree_line_m = plan_.tree_line_m] {
        double* __restrict cover = covers.row(0);
        for (std::size_t i = 0; i < covers.values().size(); ++i)
            cover[i] =
                ease(0.1, -0.1, noise.values()[i] - threshold - wild.values()[i]) *
                ease(60.0, -120.0, ground.heights_m.values()[i] + 130.0 * noise.values()[i] - tree_line_m);
    });
    const Image<Growth> mapped = governed_growth_over(ground);
    for (int y = 0; y < size.y; ++y) {
        for (int x = 0; plan_.radius_m && x < size.x; ++x)
            covers(x, y) *= ease(
                1.0, 0.98, glm::length(ground.place(x, y)) / *plan_.radius_m + 0.04 * square(noise(x, y)));
        for (int x = 0; !mapped.values().empty() && x < size.x; ++x)
            covers(x, y) = covers(x, y) * (1.0 - mapped(x, y).known) + mapped(x, y).wooded;
    }
    if (clearings_.may_reach(ground.area()))
        clearings_.for_each_post(ground, [&](int x, int y, Clearings::Near near) {
            double& cover = covers(x, y);
            if (near.empty() || cover == 0.0) return;
            const double ragged = 0.12 * (1.0 + std::sin(9.0 * noise(x, y)));
            for (auto clearing = near.begin(); clearing != near.end() && cover != 0.0; ++clearing)
                cover *= ease(1.0, 1.15,
                              (*clearing)->distance_m(ground.place(x, y)) / (*clearing)->radius_m - ragged);
        });
    return Image<float>::from(size, [&](int x, int y) { return static_cast<float>(covers(x, y)); });
}

Image<float> Woods::conifers(const HeightPatch& ground) const {
    HeightPatch stands = ground.blank();
    stands_.add_to(stands);
    const Image<Growth> mapped = governed_growth_over(ground);
    return Image<float>::from(ground.heights_m.size(), [&](int x, int y) {
        const double highland =
            ease(plan_.tree_line_m - 800.0, plan_.tree_line_m - 200.0, ground.heights_m(x, y));
        const double southern = geography_ && geography_->plan().southern ? 0.9 : 0.0;
        const auto own = static_cast<float>(
            0.12 + 0.83 * ease(-0.6, 0.5, stands.heights_m(x, y) + 1.2 * highland - southern));
        return mapped.values().empty() ? own
                                       : own * (1.0f - mapped(x, y).leaves_known) + mapped(x, y).conifers;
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
    const Image<Growth> mapped = growth_over(ground);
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
        const Growth growth = mapped.values().empty()
                                  ? Growth{}
                                  : mapped(floor_to_int(post.x + 0.5f), floor_to_int(post.y + 0.5f));
        Random garden{seed_.with(cell).with(plot).with("lone")};
        const Place place = area.low + in_page * page_m;
        const bool lone = !tall && garden.chance(growth.lone_trees);
        const bool planted = (lone || garden.chance(growth.shrubs)) && !clearings_.contain(place);
        if (!tall && !(on_fringe && random.chance(0.6)) && !planted) continue;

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
        if (lone && planted) {
            kind = garden.chance(0.15) ? plan_.conifer : plan_.broadleaf;
            height_m = garden.between(5.0, 12.0);
        }
        // Trees are stunted toward the tree line.
        if (plan_.keeps_to_slopes && tall)
            height_m *=
                0.25 + 0.75 * std::max<double>(
                                  growth.wooded,
                                  ease(-20.0, -400.0, ground.heights_m.smooth(post) - plan_.tree_line_m));
        if (!mapped.values().empty() && !geography_->has_room_for_tree(place, kind.half_width * height_m))
            continue;
        const dvec3 foot_m{place, ground.heights_m.smooth(post) - rooted_m};
        Tree& tree = page.trees.emplace_back(Tree::of(kind, foot_m, height_m, random));
        // From afar a wood is its tallest trees, standing out of a canopy.
        const double stature = height_m / (plan_.height_m * tallest);
        tree.range_share = static_cast<float>(0.25 + 0.75 * std::pow(stature, 4.0));
        if (lone && planted) tree.range_share = 0.7f;  // no canopy takes its place
    }
    if (!mapped.values().empty()) plant_single_trees(ground, page);
    return page;
}

void Woods::plant_single_trees(const HeightPatch& ground, Parts& page) const {
    for (const Place place : geography_->trees_in({ground.origin, ground.origin + page_m - 1e-9})) {
        Random random{seed_.with(floor_to_int(10.0 * place))};
        const double height_m = plan_.height_m * random.between(0.45, 0.75);
        if (!geography_->has_room_for_tree(place, 0.0)) continue;
        const double ground_m = ground.heights_m.smooth(vec2{(place - ground.origin) / ground.spacing_m});
        page.trees.push_back(Tree::of(plan_.broadleaf, {place, ground_m - rooted_m}, height_m, random));
    }
}

}  // namespace eyepoint
