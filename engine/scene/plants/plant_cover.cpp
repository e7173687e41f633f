#include "scene/plants/plant_cover.h"

#include "core/parallel.h"
#include "scene/ground/land_cover.h"
#include "scene/plants/plant_maps.h"
#include "scene/plants/plant_shapes.h"
#include "scene/plants/plant_wind.h"
#include "scene/plants/sowing.h"

namespace eyepoint {
namespace {

struct WantedPage {
    PlantKind kind;
    ivec2 cell;
    PlantSpread spread;
};

bool bears_plants(const WorldPlan& plan) {
    return plan.body == Body::earth && !plan.ground.map && plan.ground.pattern == no_pattern;
}

// How far from its root any part of a plant can be.
double overhang_m(PlantKind kind) { return kind == PlantKind::log ? 4.0 : is_grass(kind) ? 0.7 : 1.4; }

// Leaves out those that are out of view whatever their height.
std::vector<WantedPage> pages_in_reach(const PlantRequest& request, bool has_woods) {
    const Place eye{request.view.eye.position_m};
    const Frustum frustum{request.view};
    std::vector<WantedPage> wanted;
    for (int index = 0; index < plant_kinds; ++index) {
        const auto kind = static_cast<PlantKind>(index);
        const PlantSpread spread = PlantSpread::of(kind, request.quality);
        if (spread.per_m2 == 0.0f || !(is_grass(kind) ? request.grass : request.undergrowth && has_woods))
            continue;
        const double reach_m = request.reach_share * spread.reach_m;
        for_each_cell(Area::around(eye, reach_m), spread.page_m, [&](ivec2 cell) {
            const Area area = cell_area(cell, spread.page_m);
            const dvec3 half_m{dvec2{0.5 * spread.page_m + overhang_m(kind)}, spread.reach_m};
            if (area.distance_m(eye) < reach_m && frustum.touches_box({area.centre() - eye, 0.0}, half_m))
                wanted.push_back({kind, cell, spread});
        });
    }
    return wanted;
}

// Reads the ground's tiles at places measured from the eye. It keeps to one level at every distance, so that
// no plant changes as the eye moves.
class GroundUnderfoot {
public:
    // As far as the sun's ray through a plant's top, or the end of a log, is looked for from its root.
    static constexpr double margin_m = 3.0;

    GroundUnderfoot(const Ground& ground, const PlantRequest& request, std::span<const WantedPage> pages) {
        constexpr int level = 1;
        const Place eye{request.view.eye.position_m};
        const double side_m = ground.options().paint.tiles.grid.tile_size_m(level);
        const ivec2 first = floor_to_int(eye / side_m) - slots_.size() / 2;
        corner_m_ = dvec2{first} * side_m - eye;
        tiles_per_m_ = static_cast<float>(1.0 / side_m);
        for (const WantedPage& page : pages)
            for_each_cell(cell_area(page.cell, page.spread.page_m).grown(margin_m), side_m, [&](ivec2 cell) {
                if (std::ranges::count(tiles_, PageKey{level, cell}, &PaintedTile::key) > 0) return;
                slots_(cell.x - first.x, cell.y - first.y) = tiles_.size();
                tiles_.push_back({{level, cell}});
            });
        ground.paint(tiles_, {.view = request.view, .still = request.still, .wishes = request.wishes});
    }

    [[nodiscard]] vec4 paint(vec2 offset_m) const { return read(&PaintedTile::texels, offset_m); }
    [[nodiscard]] vec4 cover(vec2 offset_m) const { return read(&PaintedTile::cover, offset_m); }

private:
    [[nodiscard]] vec4 read(TileImage PaintedTile::*image, vec2 offset_m) const {
        const vec2 at = (offset_m - corner_m_) * tiles_per_m_;
        const ivec2 slot{at};
        const vec2 texels = (at - vec2{slot}) * float{tile_texels};
        return bilinear_unit(*(tiles_[slots_.clamped(slot.x, slot.y)].*image), ivec2{texels},
                             texels - vec2{ivec2{texels}});
    }

    std::vector<PaintedTile> tiles_;
    Image<std::size_t> slots_{ivec2{11}};  // indices of those; it takes in 160 m round the eye
    vec2 corner_m_{0.0f};
    float tiles_per_m_ = 1.0f;
};

// How well a kind grows on a texel of the ground's cover. Grey in a photograph is a road or a roof.
float foothold(PlantKind kind, vec4 cover) {
    const float bare = is_grass(kind) ? 0.6f * LandCover::dirt : 1.3f * LandCover::dirt;
    const float grass = LandCover::stored(LandCover::grass, 0.0f);
    return ease(LandCover::stored(bare, 0.0f), LandCover::stored(bare - 0.1f, 0.0f), cover.a) *
           ease(0.7f * grass, 0.95f * grass, cover.a) * ease(1.1f, 1.25f, cover.g / (cover.b + 1e-3f));
}

// Seen from above, an upright card is a line, and it would spin as the eye passed over it.
float card_growth(vec3 root_m) {
    return ease(0.35f, 0.8f, glm::length(vec2{root_m}) / (std::abs(root_m.z) + 1e-3f));
}

// Turns pages into what one view draws of them.
class PlantPicker {
public:
    PlantPicker(GroundUnderfoot ground, const PlantRequest& request, float presence)
        : request_{request}, presence_{presence}, ground_{std::move(ground)} {}

    void pick(const WantedPage& wanted, const PlantPage& page, std::vector<DrawnPlant>& drawn) const {
        const PlantSpread& spread = wanted.spread;
        const vec3 origin_m = request_.curvature.seen_from(request_.view.eye.position_m, page.origin_m);
        const vec3 half_m{vec2{0.5f * spread.page_m}, page.relief_m};
        const vec3 middle_m = origin_m + vec3{vec2{half_m}, 0.0f};
        const float last_rank = spread.last_rank(
            glm::length(glm::max(glm::abs(middle_m) - half_m, 0.0f)) / request_.reach_share, presence_);
        for (const Plant& plant : page.plants) {
            if (plant.rank >= last_rank) break;
            const vec3 root_m = origin_m + plant.root_m;
            float growth = spread.growth(plant.rank, glm::length(root_m) / request_.reach_share, presence_);
            if (is_card(wanted.kind)) growth *= card_growth(root_m);
            if (growth < least_growth || !in_view(root_m, overhang_m(wanted.kind))) continue;
            const vec4 cover = ground_.cover(root_m);
            growth *= foothold(wanted.kind, cover);
            if (growth >= least_growth) drawn.push_back(grown(wanted.kind, plant, root_m, growth, cover));
        }
    }

private:
    static constexpr float least_growth = 0.03f;

    [[nodiscard]] bool in_view(vec3 root_m, double radius_m) const {
        return std::ranges::all_of(frustum_.inward(), [&](const dvec3& normal) {
            return glm::dot(normal, dvec3{root_m}) > -radius_m;
        });
    }

    [[nodiscard]] DrawnPlant grown(PlantKind kind, const Plant& plant, vec3 root_m, float growth,
                                   vec4 cover) const {
        const PlantBend bend = is_fallen(kind) ? PlantBend{} : wind_.at(root_m);
        // A log that grew in length would catch the eye.
        const bool keeps_length = kind == PlantKind::log || kind == PlantKind::branch;
        DrawnPlant drawn{.root_m = root_m,
                         .size = plant.size * (keeps_length ? 1.0f : growth),
                         .turn_rad = plant.turn_rad,
                         .map = plant.map,
                         .flutter = bend.flutter,
                         .girth = keeps_length ? growth : 1.0f,
                         .lean = bend.lean,
                         .slope = plant.slope,
                         .tint = plant.tint,
                         .far_sunlight = 0.0f,
                         .paint = ground_.paint(root_m)};
        if (kind == PlantKind::blades || kind == PlantKind::tuft)
            drawn.tint *= square(vec3{cover}) / painted_grass;
        light(kind, drawn);
        return drawn;
    }

    // What shades a point above the ground also shades the ground down the sun's ray from it.
    void light(PlantKind kind, DrawnPlant& plant) const {
        const vec2 root_m{plant.root_m};
        plant.far_sunlight = plant.paint.z;
        if (kind == PlantKind::log) {
            const vec2 half_m =
                0.4f * log_length_m * plant.size * vec2{std::cos(plant.turn_rad), std::sin(plant.turn_rad)};
            plant.paint.z = ground_.paint(root_m - half_m).z;
            plant.far_sunlight = ground_.paint(root_m + half_m).z;
        } else if (!is_fallen(kind)) {
            const vec3 sun = request_.sun_direction;
            const float height_m = plant.size * (is_grass(kind) ? 0.25f : 0.6f);
            plant.far_sunlight = ground_.paint(root_m - height_m * vec2{sun} / std::max(sun.z, 0.25f)).z;
        }
    }

    const PlantRequest& request_;
    float presence_;
    GroundUnderfoot ground_;
    Frustum frustum_{request_.view};
    PlantWind wind_{request_};
};

// Blades are opaque, so their order does not matter.
std::vector<DrawnPlant> far_to_near(PlantKind kind, std::span<const WantedPage> wanted,
                                    std::span<const std::vector<DrawnPlant>> picked) {
    std::vector<std::pair<float, const DrawnPlant*>> order;
    for (std::size_t page = 0; page < wanted.size(); ++page)
        if (wanted[page].kind == kind)
            for (const DrawnPlant& plant : picked[page])
                order.emplace_back(-glm::length(vec2{plant.root_m}), &plant);
    if (kind != PlantKind::blades)
        std::ranges::stable_sort(order, {}, [](const auto& entry) { return entry.first; });
    std::vector<DrawnPlant> plants;
    plants.reserve(order.size());
    for (const auto& entry : order) plants.push_back(*entry.second);
    return plants;
}

}  // namespace

struct PlantCover::Kept {
    explicit Kept(Quality sown_for) : quality{sown_for} {}

    [[nodiscard]] std::shared_ptr<const PlantPage> page(const World& world, const WantedPage& wanted) {
        return pages.get({static_cast<int>(wanted.kind), wanted.cell}, [&] {
            const ivec2 cell =
                floor_to_int(cell_area(wanted.cell, wanted.spread.page_m).centre() / Seedbed::side_m);
            const auto bed = beds.get({0, cell}, [&] { return Seedbed{world, cell}; });
            return is_grass(wanted.kind) || bed->has_woods()
                       ? sow(*bed, world.plan().seed, wanted.kind, wanted.cell, wanted.spread)
                       : PlantPage{};
        });
    }

    Quality quality;
    PageCache<Seedbed> beds{400};
    PageCache<PlantPage> pages{4000};
};

PlantList PlantCover::select(const World& world, const Ground& ground, const PlantRequest& request) {
    if (!bears_plants(world.plan())) return {};
    const dvec3& eye_m = request.view.eye.position_m;
    const float presence = plant_presence(request.quality, eye_m.z - world.terrain().height_m(Place{eye_m}));
    if (presence == 0.0f) return {};
    if (!kept_ || kept_->quality != request.quality) kept_ = std::make_shared<Kept>(request.quality);

    const std::vector<WantedPage> wanted = pages_in_reach(request, world.woods().has_value());
    const PlantPicker picker{{ground, request, wanted}, request, presence};
    std::vector<std::vector<DrawnPlant>> picked(wanted.size());
    for_each_index(wanted.size(),
                   [&](std::size_t i) { picker.pick(wanted[i], *kept_->page(world, wanted[i]), picked[i]); });
    PlantList list;
    for_each_index(list.kinds.size(), [&](std::size_t kind) {
        list.kinds.at(kind) = far_to_near(static_cast<PlantKind>(kind), wanted, picked);
    });
    return list;
}

}  // namespace eyepoint
