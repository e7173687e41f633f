#include "scene/places/town_page.h"

#include <map>

namespace eyepoint {
namespace {

constexpr double quarter_m = town_page_m(BuildingDetail::near);
constexpr double town_block_m = 128.0;
constexpr double single_within_m = 170.0;
constexpr double blocks_within_m = 650.0;
constexpr double small_boxes_within_m = 1800.0;
// Smaller ones are left to their paint on the ground.
constexpr double least_box_m2 = 45.0;
constexpr double least_far_box_m2 = 170.0;

bool is_paged(const Building& building) {
    const Area& bounds = building.footprint.bounds();
    return 0.5 * glm::distance(bounds.low, bounds.high) < largest_paged_building_m &&
           building.height_m.value_or(3.0 * building.storeys.value_or(0.0)) < largest_paged_building_m;
}

HeightPatch ground_under(const Terrain& terrain, const Area& area) {
    const dvec2 extent_m = area.high - area.low;
    const double spacing_m = std::max(4.0, std::max(extent_m.x, extent_m.y) / 200.0);
    return terrain.patch(area.low, spacing_m, ivec2{extent_m / spacing_m} + 2);
}

Solid solid_of(Mesh mesh, const dvec3& origin_m, Facade facade, bool convex, bool merged) {
    Model model = facade_model(facade);
    model.fine = std::move(mesh);
    model.fine.vertices.shrink_to_fit();
    model.fine.extras.shrink_to_fit();
    model.fine.indices.shrink_to_fit();
    model.convex = convex;
    model.merged = merged;
    return {std::make_shared<const Model>(std::move(model)), origin_m};
}

Solid merged_solid(std::span<const BuildingMeshes* const> buildings) {
    dvec3 origin_m{0.0};
    for (const BuildingMeshes* building : buildings)
        origin_m += building->origin_m / static_cast<double>(buildings.size());
    Mesh all;
    for (const BuildingMeshes* building : buildings) {
        const Mesh& mesh = building->simpler;
        for (const std::uint32_t index : mesh.indices)
            all.indices.push_back(index + static_cast<std::uint32_t>(all.vertices.size()));
        for (MeshVertex vertex : mesh.vertices) {
            vertex.position_m += vec3{building->origin_m - origin_m};
            all.radius_m = std::max(all.radius_m, glm::length(vertex.position_m));
            all.vertices.push_back(vertex);
        }
        all.extras.insert(all.extras.end(), mesh.extras.begin(), mesh.extras.end());
    }
    return solid_of(std::move(all), origin_m, buildings.front()->facade, false, true);
}

// One solid for each facade among them.
SharedNode merged_node(std::span<const BuildingMeshes* const> buildings) {
    std::map<Facade, std::vector<const BuildingMeshes*>> by_facade;
    for (const BuildingMeshes* building : buildings) by_facade[building->facade].push_back(building);
    Parts parts;
    for (const auto& entry : by_facade) parts.solids.push_back(merged_solid(entry.second));
    return parts.solids.empty() ? nullptr : shared(bounded(std::move(parts)));
}

// From this far off, in a view of 1280 pixels and 70 degrees, the simpler takes the place of the parts.
// Either may be nothing.
SharedNode with_simpler(Parts parts, SharedNode simpler, double from_m,
                        const std::optional<Sphere>& bound = {}) {
    constexpr double usual_focal_px = 914.0;
    parts.traits = shared(Traits{.simpler = simpler});
    Node node = bounded(std::move(parts));
    node.bound = bound.value_or(node.bound);
    node.traits = shared(Traits{.simpler_below_px = 2.0 * node.bound.radius_m * usual_focal_px / from_m,
                                .simpler = std::move(simpler)});
    return shared(std::move(node));
}

Parts near_parts(std::span<const BuildingMeshes> meshes) {
    std::map<std::pair<int, int>, std::vector<const BuildingMeshes*>> blocks;
    for (const BuildingMeshes& each : meshes) {
        const ivec2 block = floor_to_int(Place{each.origin_m} / town_block_m);
        blocks[{block.x, block.y}].push_back(&each);
    }
    Parts page;
    for (const auto& entry : blocks) {
        Parts block;
        for (const BuildingMeshes* each : entry.second)
            block.solids.push_back(solid_of(each->whole, each->origin_m, each->facade, each->convex, false));
        page.pointers.push_back({with_simpler(std::move(block), merged_node(entry.second), single_within_m)});
    }
    return page;
}

// Null if all are small.
SharedNode far_node(std::span<const BuildingMeshes> meshes, std::span<const Building* const> buildings) {
    const auto boxes_over = [&](double least_m2) {
        std::vector<const BuildingMeshes*> boxed;
        for (std::size_t i = 0; i < meshes.size(); ++i)
            if (buildings[i]->footprint.area_m2() > least_m2) boxed.push_back(&meshes[i]);
        return merged_node(boxed);
    };
    const SharedNode boxes = boxes_over(least_box_m2);
    return boxes ? with_simpler(boxes->parts(), boxes_over(least_far_box_m2), small_boxes_within_m) : nullptr;
}

// Of the size of a near page. It is null if it has no buildings.
SharedNode quarter_of_town(const Geography& geography, const Terrain& terrain, const Area& area,
                           BuildingDetail detail) {
    std::vector<const Building*> own;
    for (const std::size_t index : geography.buildings_in(area)) {
        const Building& building = geography.map().buildings[index];
        if (is_paged(building) &&
            floor_to_int((building.footprint.bounds().centre() - area.low) / quarter_m) == ivec2{0})
            own.push_back(&building);
    }
    if (own.empty()) return nullptr;
    const HeightPatch ground = ground_under(terrain, area.grown(largest_paged_building_m));
    std::vector<BuildingMeshes> meshes;
    meshes.reserve(own.size());
    // A near page and its far one have one sphere, so that each goes just as the other comes.
    Sphere bound{
        {area.centre(), ground.heights_m(ground.heights_m.width() / 2, ground.heights_m.height() / 2)}};
    for (const Building* building : own) {
        const BuildingMeshes& made =
            meshes.emplace_back(building_meshes(*building, geography, ground, detail));
        bound.radius_m =
            std::max(bound.radius_m, glm::distance(bound.centre_m, made.origin_m) + made.radius_m);
    }
    return detail == BuildingDetail::near ? with_simpler(near_parts(meshes), nullptr, blocks_within_m, bound)
                                          : with_simpler({}, far_node(meshes, own), blocks_within_m, bound);
}

}  // namespace

Parts town_page(const Geography& geography, const Terrain& terrain, const Area& area, BuildingDetail detail) {
    Parts page;
    for_each_cell(area.grown(-1.0), quarter_m, [&](ivec2 cell) {
        if (SharedNode quarter = quarter_of_town(geography, terrain, cell_area(cell, quarter_m), detail))
            page.pointers.push_back({std::move(quarter)});
    });
    return page;
}

void add_large_buildings(const Geography& geography, const Terrain& terrain, Parts& parts) {
    for (const Building& building : geography.map().buildings) {
        if (is_paged(building)) continue;
        BuildingMeshes made = building_meshes(
            building, geography, ground_under(terrain, building.footprint.bounds()), BuildingDetail::near);
        parts.solids.push_back(
            solid_of(std::move(made.whole), made.origin_m, made.facade, made.convex, false));
    }
}

}  // namespace eyepoint
