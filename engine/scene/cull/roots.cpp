#include "scene/cull/roots.h"

#include "scene/query/world_query.h"

namespace eyepoint {
namespace {

// Before a page is made its heights are unknown, so this allows for slopes of 60 degrees all across it.
bool may_see_page(const Scatter::Layout& layout, ivec2 cell, const Terrain& terrain,
                  const Traversal& traversal) {
    const Place centre = cell_area(cell, layout.page_m).centre();
    return Frustum{traversal.view}.touches_box(
        traversal.curvature.seen_from(traversal.view.eye.position_m, {centre, terrain.height_m(centre)}),
        dvec3{0.5, 0.5, 1.25} * layout.page_m + layout.largest_m);
}

// Whether it is out of view at any height within its range of the eye's. This needs no height of the terrain.
bool is_off_to_the_side(const Scatter::Layout& layout, ivec2 cell, const Frustum& frustum, Place eye) {
    return !frustum.touches_box(
        {cell_area(cell, layout.page_m).centre() - eye, 0.0},
        dvec3{0.5 * layout.page_m, 0.5 * layout.page_m, layout.range_m} + layout.largest_m);
}

}  // namespace

std::vector<Root> roots_for(const World& world, const Snapshot& snapshot, const Traversal& traversal,
                            PageRequests* requests) {
    std::vector<Root> roots;
    Seed seed;
    const auto id_of = [](Seed from) { return static_cast<std::uint32_t>(from.bits()); };
    for (const auto& [node, set] : {std::pair{world.listed(), ObjectSet::listed},
                                    {world.planted(), ObjectSet::planted_woods},
                                    {snapshot.still, ObjectSet::still},
                                    {snapshot.moving, ObjectSet::moving},
                                    {world.plan().hills, ObjectSet::ground}})
        if (seed = seed.with(0); node && node->summary.objects > 0)
            roots.push_back({.node = node, .id = id_of(seed), .path = WorldQuery::root_of(set)});
    if (snapshot.dust) roots.push_back({.node = snapshot.dust, .id = id_of(seed.with("dust"))});

    struct Missing {
        std::size_t root;
        const Scatter* scatter;
        ivec2 cell;
    };
    std::vector<Missing> missing;
    const Place eye{traversal.view.eye.position_m};
    const double above_m = traversal.view.eye.position_m.z - world.terrain().height_m(eye);
    const Frustum frustum{traversal.view};
    const auto culls = [&](const Scatter::Layout& layout) { return layout.on_ground && traversal.culling; };
    std::int64_t field = 0;
    for (const Scatter& scatter : world.scatters()) {
        ++field;
        const Scatter::Layout& layout = scatter.layout();
        seed = seed.with(0);
        // No slope could bring any of it within range.
        if (layout.on_ground && above_m > 3.0 * layout.range_m + layout.largest_m) continue;
        scatter.for_each_in_range(eye, requests != nullptr ? 0.5 * layout.page_m : 0.0, [&](ivec2 cell) {
            roots.push_back({scatter.ready(cell), layout.range_m, id_of(seed.with(cell)),
                             WorldQuery::root_of(layout, field, cell)});
            if (roots.back().node) return;
            if (requests == nullptr) {
                if (!culls(layout) || !is_off_to_the_side(layout, cell, frustum, eye))
                    missing.push_back({roots.size() - 1, &scatter, cell});
                return;
            }
            const double ranges = cell_area(cell, layout.page_m).distance_m(eye) / layout.range_m;
            requests->push_back(
                {4.0 * ranges - 3.0, [&scatter, cell] { static_cast<void>(scatter.page(cell)); }});
        });
    }
    for_each_index(missing.size(), [&](std::size_t i) {
        const auto& [root, scatter, cell] = missing[i];
        if (!culls(scatter->layout()) || may_see_page(scatter->layout(), cell, world.terrain(), traversal))
            roots[root].node = scatter->page(cell);
    });
    std::erase_if(roots, [](const Root& root) { return !root.node; });
    return roots;
}

}  // namespace eyepoint
