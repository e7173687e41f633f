#include "reference/segment/scenario.h"

#include <algorithm>

#include "core/parallel.h"
#include "reference/segment/clipper.h"
#include "scene/drawing/sky_objects.h"
#include "scene/frame/host_shading.h"
#include "scene/ground/land_cover.h"

namespace eyepoint::segment {
namespace {

// Polygons that keep their order among themselves.
struct Bundle {
    float distance_m;
    const Stream<RealVertex>* stream;
    std::size_t first;
    std::size_t end;
};

class Lister {
public:
    explicit Lister(const DrawList& list)
        : list_{list}, shading_{list}, full_light_{shading_.sun_light + shading_.sky_light} {}

    void add_tile(const ShownMesh& shown, const TileMesh& mesh);
    void add_solid(const DrawnSolid& solid, bool convex);
    void add_light(vec3 position_m, vec3 colour, float peak, float diameter_px) {
        stream_.parts.emplace_back(position_m, peak);
        stream_.close(
            {.colour = colour, .label = Label::light, .vital = true, .light_diameter_px = diameter_px});
        bundle(0.9f * glm::length(position_m));  // ahead of the ground that it stands on
    }

    std::vector<Bundle> bundles;

private:
    [[nodiscard]] float intensity(vec3 normal, float sunlit) {
        return shading_.matt_light(normal, sunlit).g / full_light_.g;
    }
    void bundle(float distance_m) {
        if (bundled_ < stream_.headers.size())
            bundles.push_back({distance_m, &stream_, std::exchange(bundled_, stream_.headers.size()),
                               stream_.headers.size()});
    }
    void add_paving(std::span<const Paving> paving, const std::array<RealVertex, 3>& ground);

    const DrawList& list_;
    glsl::Shading shading_;
    vec3 full_light_;
    Stream<RealVertex> stream_;
    std::size_t bundled_ = 0;
};

bool shows(const ShownMesh& shown, const TileMesh& mesh, std::size_t block) {
    return mesh.blocks.size() == 1 || shown.blocks[block];
}

bool faces_eye(const std::array<RealVertex, 3>& corners) {
    return glm::dot(glm::cross(vec3{corners[1] - corners[0]}, vec3{corners[2] - corners[0]}),
                    vec3{corners[0]}) < 0.0f;
}

// Each is cut out of the triangle that it lies on, and goes just ahead of it.
void Lister::add_paving(std::span<const Paving> paving, const std::array<RealVertex, 3>& ground) {
    const Place eye{list_.view.eye.position_m};
    const vec2 low = glm::min(glm::min(vec2{ground[0]}, vec2{ground[1]}), vec2{ground[2]});
    const vec2 high = glm::max(glm::max(vec2{ground[0]}, vec2{ground[1]}), vec2{ground[2]});
    for (auto slab = paving.rbegin(); slab != paving.rend(); ++slab) {
        if (!slab->may_touch({eye + dvec2{low}, eye + dvec2{high}})) continue;
        Outline piece{ground};
        for (const auto& [axis, size_m] :
             {std::pair{slab->across(), slab->size_m.x}, {slab->along, slab->size_m.y}})
            for (const double side : {-1.0, 1.0})
                piece.keep({side * axis, 0.0, 0.5 * size_m + side * glm::dot(axis, eye - slab->centre)});
        std::ranges::copy(piece.corners(), std::back_inserter(stream_.parts));
        stream_.close({.colour = slab->albedo * full_light_,
                       .label = Label::terrain,
                       .vital = std::min(slab->size_m.x, slab->size_m.y) > 10.0,
                       .shares_edges = false});
    }
}

void Lister::add_tile(const ShownMesh& shown, const TileMesh& mesh) {
    const Tile& tile = *shown.tile;
    const WorldPlan& plan = list_.world->plan();
    const Image<float>& heights_m = tile.distant.from_m;
    const auto post_m = static_cast<float>(2.0 * tile.texel_m);
    std::vector<Paving> paving = plan.ground.paving;
    std::erase_if(paving, [&](const Paving& slab) { return !slab.may_touch(tile.area); });
    constexpr int stride = 8;
    const HeightPatch coarse{tile.area.low, stride * post_m,
                             Image<double>::from(heights_m.size() / stride + 1, [&](int x, int y) {
                                 return tile.base_height_m + heights_m(stride * x, stride * y);
                             })};
    const Image<float> wooded =
        list_.world->woods() ? list_.world->woods()->cover(coarse) : Image<float>{ivec2{1}};

    // Differences across a post give the mean of the normals round it.
    const auto slope_at = [&](vec2 at_m) {
        const ivec2 at{at_m / post_m + 0.5f};
        const ivec2 low = glm::max(at - 1, 0);
        const ivec2 high = glm::min(at + 1, heights_m.size() - 1);
        return vec2{heights_m(high.x, at.y) - heights_m(low.x, at.y),
                    heights_m(at.x, high.y) - heights_m(at.x, low.y)} /
               (vec2{high - low} * post_m);
    };
    std::vector<RealVertex> vertices;
    vertices.reserve(mesh.vertices_m.size());
    for (const vec3& at_m : mesh.vertices_m)
        vertices.emplace_back(
            list_.curvature.seen_from(list_.view.eye.position_m,
                                      dvec3{tile.area.low, tile.base_height_m} + dvec3{at_m}),
            intensity(glm::normalize(vec3{-slope_at(at_m), 1.0f}), 1.0f));

    for (std::size_t block = 0; block < mesh.blocks.size(); ++block)
        for (std::size_t index = 0; shows(shown, mesh, block) && index < mesh.blocks[block].indices;
             index += 3) {
            const std::uint16_t* of = &mesh.indices[mesh.blocks[block].first_index + index];
            const std::array corners{vertices[of[0]], vertices[of[1]], vertices[of[2]]};
            if (!faces_eye(corners)) continue;
            const vec3 middle_m =
                (mesh.vertices_m[of[0]] + mesh.vertices_m[of[1]] + mesh.vertices_m[of[2]]) / 3.0f;
            vec3 albedo{0.125f};
            if (list_.body == Body::earth) {
                const Site site{tile.area.low + dvec2{middle_m}, tile.base_height_m + middle_m.z,
                                glm::length(slope_at(middle_m))};
                albedo = glm::mix(open_land(plan, site, 100.0).albedo, vec3{0.028f, 0.058f, 0.02f},
                                  wooded.smooth(vec2{middle_m} / (stride * post_m)));
            }
            add_paving(paving, corners);
            std::ranges::copy(corners, std::back_inserter(stream_.parts));
            stream_.close({.colour = albedo * full_light_, .label = Label::terrain, .vital = true});
            // By its farthest corner, so that it comes after whatever stands on it.
            bundle(std::max({glm::length(vec3{corners[0]}), glm::length(vec3{corners[1]}),
                             glm::length(vec3{corners[2]})}));
        }
}

void Lister::add_solid(const DrawnSolid& solid, bool convex) {
    if (solid.opacity * solid.model().opacity < 0.5f) return;
    const Mesh& mesh = solid.mesh();
    const glm::mat3 turn = glm::mat3_cast(solid.rotation);
    std::vector<RealVertex> vertices;
    vertices.reserve(mesh.vertices.size());
    for (const MeshVertex& vertex : mesh.vertices)
        vertices.emplace_back(solid.position_m + solid.scale * (turn * vertex.position_m),
                              intensity(turn * vertex.normal, solid.sunlit));
    for (std::size_t index = 0; index < mesh.indices.size(); index += 3) {
        const std::uint32_t* of = &mesh.indices[index];
        std::array corners{vertices[of[0]], vertices[of[1]], vertices[of[2]]};
        if (solid.model().two_sided && !faces_eye(corners))
            for (std::size_t i = 0; i < 3; ++i)
                corners[2 - i] = RealVertex{vec3{vertices[of[i]]},
                                            intensity(turn * -mesh.vertices[of[i]].normal, solid.sunlit)};
        if (!faces_eye(corners)) continue;
        std::ranges::copy(corners, std::back_inserter(stream_.parts));
        stream_.close({.colour = mesh.vertices[of[0]].material.albedo * solid.solid->brightness * full_light_,
                       .label = solid.model().label,
                       .vital = solid.vital});
        if (!convex) bundle(glm::length(vec3{corners[0] + corners[1] + corners[2]}) / 3.0f);
    }
    bundle(solid.distance_m - 0.25f * solid.scale * mesh.radius_m);
}

// Two triangles, and a skirt.
TileMesh plain_mesh(const Tile& tile) {
    const auto side_m = static_cast<float>(tile.texel_m * tile_texels);
    const float last = static_cast<float>(tile.distant.from_m.width() - 1);
    TileMesh mesh{.indices = {0, 1, 2, 0, 2, 3}};
    for (const float below_m : {0.0f, static_cast<float>(tile.texel_m)})
        for (const vec2 corner : {vec2{0.0f, 0.0f}, {1.0f, 0.0f}, {1.0f, 1.0f}, {0.0f, 1.0f}})
            mesh.vertices_m.emplace_back(side_m * corner,
                                         tile.distant.from_m.smooth(last * corner) - below_m);
    for (int side = 0; side < 4; ++side)
        for (const int corner :
             {side, side + 4, (side + 1) % 4, (side + 1) % 4, side + 4, (side + 1) % 4 + 4})
            mesh.indices.push_back(static_cast<std::uint16_t>(corner));
    mesh.blocks = {{.indices = mesh.indices.size()}};
    return mesh;
}

// One that is empty stands for the tile's own.
std::vector<TileMesh> coarser_meshes(std::span<const ShownMesh> shown, std::size_t most_triangles) {
    std::vector<TileMesh> meshes(shown.size());
    for (std::size_t i = 0; i < shown.size(); ++i)
        if (const Tile& tile = *shown[i].tile;
            tile.highest_m - tile.lowest_m < 0.3 * tile.texel_m && tile.texel_m <= 2.0)
            meshes[i] = plain_mesh(tile);
    for (const float tolerance_texels : {2.5f, 8.0f}) {
        std::size_t indices = 0;
        for (std::size_t i = 0; i < shown.size(); ++i) {
            const TileMesh& mesh = meshes[i].blocks.empty() ? shown[i].tile->mesh : meshes[i];
            for (std::size_t block = 0; block < mesh.blocks.size(); ++block)
                indices += shows(shown[i], mesh, block) ? mesh.blocks[block].indices : 0;
        }
        if (indices <= 3 * most_triangles) break;
        for_each_index(shown.size(), [&](std::size_t i) {
            const auto texel_m = static_cast<float>(shown[i].tile->texel_m);
            if (meshes[i].blocks.size() != 1)
                meshes[i] = mesh_heights(
                    shown[i].tile->distant.from_m,
                    {2.0f * texel_m, tolerance_texels * texel_m, (2.0f + tolerance_texels) * texel_m});
        });
    }
    return meshes;
}

}  // namespace

Stream<RealVertex> list_by_priority(const DrawList& list, std::size_t most_terrain_triangles) {
    const std::vector<ShownMesh>& shown = list.ground.meshes;
    const std::vector<TileMesh> coarser = coarser_meshes(shown, most_terrain_triangles);
    std::vector<Lister> listers(shown.size() + 1, Lister{list});
    for_each_index(listers.size(), [&](std::size_t i) {
        Lister& lister = listers[i];
        if (i < shown.size())
            return lister.add_tile(shown[i], coarser[i].blocks.empty() ? shown[i].tile->mesh : coarser[i]);
        for (const DrawnSolid& solid : list.vehicle) lister.add_solid(solid, false);
        for (const DrawnSolid& solid : list.objects.solids) lister.add_solid(solid, solid.model().convex);
        for (const DrawnLight& light : list.lights)
            lister.add_light(light.position_m, light.colour, light.peak,
                             2.0f * (light.radius_px + light.blur_px));
        for (const SkyObject& star : sky_objects(list, 0.0f))
            if (star.brightness > 0.0f)
                lister.add_light(1e7f * star.direction, vec3{1.0f},
                                 std::sqrt(star.brightness / list.light.gain), 1.0f);
    });

    std::vector<Bundle> bundles;
    for (const Lister& lister : listers)
        bundles.insert(bundles.end(), lister.bundles.begin(), lister.bundles.end());
    std::ranges::stable_sort(bundles, {}, &Bundle::distance_m);
    Stream<RealVertex> ordered;
    ordered.headers.reserve(2 * bundles.size());
    ordered.parts.reserve(6 * bundles.size());
    for (const Bundle& bundle : bundles)
        for (const Header& header :
             std::span{bundle.stream->headers}.subspan(bundle.first, bundle.end - bundle.first)) {
            std::ranges::copy(bundle.stream->of(header), std::back_inserter(ordered.parts));
            ordered.close(header);
        }
    return ordered;
}

}  // namespace eyepoint::segment
