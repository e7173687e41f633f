#include "scene/cull/layers.h"

namespace eyepoint {
namespace {

constexpr float band_radii =
    0.08f;  // of the smaller thing: how near in distance two are while they change places
constexpr float least_cut_px = 10.0f;
constexpr std::size_t most_cuts = 3;  // on each side

struct Item {
    Layer layer;
    float distance_m;
    vec3 centre_m;
    vec2 reach_m;  // level, and up
    bool in_view;
    bool small = false;  // so that it may change places at once, unseen
};

// A part that is drawn away from its thing's own place, between two neighbours in the order.
struct Stray {
    std::size_t before;  // the item that is next farther off
    Layer layer;
};

void add_slices(std::vector<Item>& items, const DrawnQuadric& quadric, int slices, std::uint32_t index) {
    const vec3 direction =
        quadric.distance_m > 0.0f ? quadric.position_m / quadric.distance_m : vec3{up_axis};
    const auto depth_m = static_cast<float>(1.0 / glm::length(quadric.quadric.to_shape() * dvec3{direction}));
    const float front_m = std::max(quadric.distance_m - depth_m, 0.0f);
    // Most of a cloud's hull is clear.
    const auto reach_m =
        static_cast<float>(quadric.quadric.bound().radius_m) * (quadric.cumulus ? 0.5f : 1.0f);
    for (int slice = 0; slice < slices; ++slice) {
        const vec2 share = vec2{slice, slice + 1} / static_cast<float>(slices);
        // Where quadric_light.glsl's rule for depth gives the middle of this share.
        const float along = 1.0f - std::sqrt(1.0f - 0.5f * (share[0] + share[1]));
        const float distance_m =
            slices == 1 ? quadric.distance_m
                        : front_m + along * std::min(quadric.distance_m + depth_m - front_m, deepest_sight_m);
        items.push_back({{Layer::Kind::quadric, index, share},
                         distance_m,
                         direction * distance_m,
                         vec2{reach_m},
                         quadric.in_view});
    }
}

// From near to far.
std::vector<Item> items_of(const ObjectList& objects, std::span<const DrawnSolid> vehicle) {
    std::vector<Item> items;
    items.reserve(objects.trees.size() + objects.quadrics.size());
    for (std::uint32_t index = 0; const DrawnTree& tree : objects.trees) {
        const vec2 reach_m = vec2{tree.half_width, 0.5f} * tree.height_m;
        items.push_back({{Layer::Kind::tree, index++},
                         tree.distance_m,
                         tree.position_m + vec3{0.0f, 0.0f, reach_m.y},
                         reach_m,
                         tree.in_view,
                         tree.size_px < least_cut_px});
    }
    for (std::uint32_t index = 0; index < objects.quadrics.size(); ++index)
        if (const DrawnQuadric& drawn = objects.quadrics[index]; drawn.soft)
            add_slices(items, drawn, drawn.vapour ? drawn.quadric.slices : 1, index);
    for (std::uint32_t index = 0; index < objects.faces.size(); ++index)
        if (const DrawnFace& face = objects.faces[index]; face.translucent())
            items.push_back({{Layer::Kind::face, index},
                             face.distance_m,
                             face.position_m,
                             vec2{static_cast<float>(face.shape.bound().radius_m)},
                             face.in_view});
    for (std::uint32_t index = 0; index < vehicle.size(); ++index)
        if (const DrawnSolid& part = vehicle[index]; part.in_view && part.model().opacity < 1.0f)
            items.push_back({{Layer::Kind::vehicle_part, index},
                             part.distance_m,
                             part.position_m,
                             vec2{part.mesh().radius_m},
                             true});
    const auto by_distance = [](const Item& a, const Item& b) { return a.distance_m < b.distance_m; };
    const auto others = items.begin() + std::ssize(objects.trees);
    std::stable_sort(others, items.end(), by_distance);
    std::inplace_merge(items.begin(), others, items.end(), by_distance);
    return items;
}

// At nearly one distance, things overlap on the screen only if they do so in space.
bool must_give_way(const Item& item, const Item& other) {
    const vec3 apart_m = other.centre_m - item.centre_m;
    const vec2 reach_m = item.reach_m + other.reach_m;
    // Between equals any rule will do, so long as it holds while the eye moves.
    const bool smaller = item.reach_m.x != other.reach_m.x ? item.reach_m.x < other.reach_m.x
                                                           : apart_m.x + 0.618f * apart_m.y > 0.01f;
    return smaller && glm::dot(vec2{apart_m}, vec2{apart_m}) < square(reach_m.x) &&
           std::abs(apart_m.z) < reach_m.y;
}

// Cuts parts off one side of an item, -1 being the near side, for each neighbour there that it is passing.
void cut(std::span<Item> items, std::size_t at, int side, vec2 whole, std::vector<Stray>& strays) {
    Item& item = items[at];
    const float band_m = band_radii * item.reach_m.x;
    const std::size_t end = side < 0 ? 0 : 1;
    // The limit keeps the work in step with the count where very many things stand at one distance.
    int looks_left = item.layer.kind == Layer::Kind::tree ? 24 : 400;
    std::array<std::size_t, most_cuts> passing{};
    std::size_t count = 0;
    for (std::size_t other = at + static_cast<std::size_t>(side);
         other < items.size() && count < most_cuts && looks_left > 0 &&
         std::abs(items[other].distance_m - item.distance_m) < band_m;
         other += static_cast<std::size_t>(side)) {
        if (!items[other].in_view) continue;
        --looks_left;
        if (must_give_way(item, items[other])) passing[count++] = other;
    }
    while (count-- > 0) {
        const float in_front = 0.5f + 0.5f * (items[passing[count]].distance_m - item.distance_m) / band_m;
        Layer part = item.layer;
        const auto outer = static_cast<int>(end);
        part.share[1 - outer] = item.layer.share[outer] = glm::mix(whole[0], whole[1], in_front);
        strays.push_back({passing[count] + end, part});
    }
}

const Sighting& sighting_of(const Layer& layer, const ObjectList& objects,
                            std::span<const DrawnSolid> vehicle) {
    if (layer.kind == Layer::Kind::tree) return objects.trees[layer.index];
    if (layer.kind == Layer::Kind::face) return objects.faces[layer.index];
    if (layer.kind == Layer::Kind::quadric) return objects.quadrics[layer.index];
    return vehicle[layer.index];
}

}  // namespace

std::vector<Layer> order_layers(const ObjectList& objects, std::span<const DrawnSolid> vehicle) {
    std::vector<Item> items = items_of(objects, vehicle);
    std::vector<Stray> strays;
    for (std::size_t at = 0; at < items.size(); ++at) {
        if (!items[at].in_view || items[at].small) continue;
        const vec2 whole = items[at].layer.share;
        for (const int side : {-1, 1}) cut(items, at, side, whole, strays);
    }
    std::ranges::stable_sort(strays, {}, &Stray::before);

    std::vector<Layer> layers;
    layers.reserve(items.size() + strays.size());
    for (std::size_t at = items.size() + 1; at-- > 0;) {
        if (at < items.size()) layers.push_back(items[at].layer);
        for (; !strays.empty() && strays.back().before == at; strays.pop_back())
            layers.push_back(strays.back().layer);
    }
    return layers;
}

void add_lights(std::vector<Layer>& layers, const ObjectList& objects, std::span<const DrawnSolid> vehicle,
                std::span<const DrawnLight> lights) {
    if (lights.empty()) return;
    std::vector<Layer> merged;
    std::uint32_t next = 0;
    const auto add_beyond = [&](float distance_m) {
        for (; next < lights.size() && lights[next].distance_m >= distance_m; ++next)
            merged.push_back({Layer::Kind::light, next});
    };
    for (const Layer& layer : layers) {
        if (layer.kind != Layer::Kind::cloud_layer && next < lights.size())
            if (const float distance_m = sighting_of(layer, objects, vehicle).distance_m;
                lights[next].distance_m > 1.1f * distance_m)
                add_beyond(distance_m);
        merged.push_back(layer);
    }
    add_beyond(0.0f);
    layers = std::move(merged);
}

void add_cloud_layer(std::vector<Layer>& layers, const ObjectList& objects,
                     std::span<const DrawnSolid> vehicle, double height_m, Curvature curvature) {
    const auto beyond = [&](const Layer& layer) {
        const vec3 position_m = sighting_of(layer, objects, vehicle).position_m;
        return (position_m.z + curvature.drop_m(glm::length(vec2{position_m})) > height_m) ==
               (height_m > 0.0);
    };
    layers.insert(std::stable_partition(layers.begin(), layers.end(), beyond), {Layer::Kind::cloud_layer, 0});
}

}  // namespace eyepoint
