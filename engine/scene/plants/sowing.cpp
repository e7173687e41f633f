#include "scene/plants/sowing.h"

#include "scene/plants/plant_shapes.h"
#include "scene/query/world_query.h"

namespace eyepoint {
namespace {

constexpr int bed_margin_m = 3;
constexpr float mown_m = 14.0f;      // grass is kept short beside paving
constexpr float sheltered_m = 3.0f;  // no plant minds a structure farther off

double distance_to_paving_m(const Paving& slab, Place place) {
    const dvec2 off_m{glm::dot(place - slab.centre, slab.across()),
                      glm::dot(place - slab.centre, slab.along)};
    return glm::length(glm::max(glm::abs(off_m) - 0.5 * slab.size_m, 0.0));
}

Image<float> distances_to_structures_m(const World& world, const HeightPatch& ground) {
    const WorldQuery query{world};
    const QueryFilter structures{.sets = ObjectSet::listed,
                                 .labels = ~(1U << static_cast<unsigned>(Label::tree))};
    const auto nearest_m = [&](int x, int y, double limit_m) {
        const dvec3 post_m{ground.place(x, y), ground.heights_m(x, y)};
        return query.nearest(Probe::ball(post_m, 0.0), {.distance_m = limit_m}, structures).distance_m;
    };
    const ivec2 size = ground.heights_m.size();
    if (const double clear_m = 1.5 * Seedbed::side_m; nearest_m(size.x / 2, size.y / 2, clear_m) >= clear_m)
        return Image<float>{size, sheltered_m};
    return Image<float>::from(size,
                              [&](int x, int y) { return static_cast<float>(nearest_m(x, y, sheltered_m)); });
}

// The share of its greatest number that grows at a spot.
float thriving(PlantKind kind, const Seedbed::Spot& spot) {
    const float room_m = std::min(spot.paving_m, spot.structure_m - 0.3f);
    if (room_m < (is_grass(kind) ? 0.12f : 2.5f)) return 0.0f;
    const float within = ease(0.15f, 0.8f, spot.wooded);
    const float fringe = ease(0.0f, 0.08f, spot.wooded) * ease(1.0f, 0.7f, spot.wooded);
    switch (kind) {
        case PlantKind::blades:
        case PlantKind::tuft: return 1.0f - within * (0.97f - 0.25f * ease(0.2f, 1.2f, spot.patchy));
        case PlantKind::flower:
            return (1.0f - within) * ease(2.0f, mown_m, spot.paving_m) *
                   (0.25f + 0.75f * ease(-0.4f, 0.8f, spot.lush));
        case PlantKind::bilberry:
            return within * (0.3f + 0.7f * spot.conifers) * ease(0.1f, -0.6f, spot.patchy);
        case PlantKind::bramble: return (fringe + 0.12f * within) * ease(0.4f, -0.4f, spot.lush);
        case PlantKind::fern:
            return ease(0.03f, 0.4f, spot.wooded) * (0.08f + 0.92f * ease(-0.3f, 0.6f, spot.lush));
        case PlantKind::spruce_sapling: return std::max(fringe, 0.6f * within) * spot.conifers;
        case PlantKind::leafy_sapling: return std::max(fringe, 0.6f * within) * (1.0f - 0.7f * spot.conifers);
        default: return within;
    }
}

// Rests it on the ground at both ends. It cannot lie where it would bridge a hollow or sink into a hump.
bool lay_down(Plant& log, const Seedbed& bed, Place place) {
    const dvec2 along{std::cos(log.turn_rad), std::sin(log.turn_rad)};
    const double half_m = 0.5 * log_length_m * log.size;
    const dvec2 ends_m{bed.height_m(place - half_m * along), bed.height_m(place + half_m * along)};
    const double sag_m = 0.5 * (ends_m[0] + ends_m[1]) - bed.height_m(place);
    const double rise = 0.5 * (ends_m[1] - ends_m[0]) / half_m;
    log.slope += vec2{along * (rise - glm::dot(dvec2{log.slope}, along))};
    log.root_m.z += static_cast<float>(std::min(sag_m, 0.0));
    return std::abs(sag_m) < 0.08;
}

void shape_to_spot(Plant& plant, PlantKind kind, const Seedbed::Spot& spot, Random& random) {
    const float luck = random.between(0.0f, 1.0f);
    if (is_grass(kind)) plant.size *= 0.45f + 0.55f * ease(1.0f, mown_m, spot.paving_m);
    if (kind == PlantKind::blades || kind == PlantKind::tuft) {
        const float rank_growth = ease(-1.2f, 1.2f, spot.lush);
        plant.size *= (0.62f + 0.5f * rank_growth) * (luck > 0.96f ? 1.35f : 1.0f);
        plant.tint *= glm::mix(vec3{1.14f, 1.05f, 1.05f}, vec3{0.86f, 0.96f, 0.95f}, rank_growth);
    }
    if (kind == PlantKind::tuft) plant.map = static_cast<float>(random.below(3));
    // Seed heads stand everywhere, and each flower in drifts of its own.
    if (kind == PlantKind::flower && luck < 0.7f * ease(0.1f, 1.0f, std::abs(spot.patchy)) + 0.08f) {
        plant.map = random.chance(0.15) ? 3.0f : spot.patchy > 0.0f ? 1.0f : 2.0f;
        plant.size *= 0.8f;
    }
    if (kind == PlantKind::litter && luck < 0.9f * spot.conifers) plant.map = 1.0f;
    if (kind == PlantKind::fern && luck < 0.07f) plant.tint *= vec3{1.9f, 0.85f, 0.9f};  // withering
}

}  // namespace

Seedbed::Seedbed(const World& world, ivec2 cell) {
    const Area area = cell_area(cell, side_m);
    ground_ = world.terrain().patch(area.low - double{bed_margin_m}, 1.0,
                                    ivec2{static_cast<int>(side_m) + 2 * bed_margin_m + 1});
    const ivec2 size = ground_.heights_m.size();
    const auto noise = [&](std::string_view name, double largest_m) {
        HeightPatch patch = ground_.blank();
        Fractal{world.plan().seed.with(name), {.largest_m = largest_m, .smallest_m = 2.0, .gain = 0.8}}
            .add_to(patch);
        return std::move(patch.heights_m);
    };
    const Image<double> lush = noise("lush", 9.0);
    const Image<double> patchy = noise("patchy", 14.0);
    const Image<float> wooded = world.woods() ? world.woods()->cover(ground_) : Image<float>{size};
    has_woods_ = std::ranges::max(wooded.values()) > 0.0f;
    const Image<float> conifers = has_woods_ ? world.woods()->conifers(ground_) : wooded;
    habitat_ = Image<vec4>::from(size, [&](int x, int y) {
        return vec4{wooded(x, y), conifers(x, y), lush(x, y), patchy(x, y)};
    });
    structure_m_ = distances_to_structures_m(world, ground_);
    for (const Paving& slab : world.plan().ground.paving)
        if (slab.may_touch(area.grown(mown_m))) paving_.push_back(slab);
}

Seedbed::Spot Seedbed::at(Place place) const {
    const auto rise = [&](dvec2 step_m) { return height_m(place + step_m) - height_m(place - step_m); };
    double paving_m = mown_m;
    for (const Paving& slab : paving_) paving_m = std::min(paving_m, distance_to_paving_m(slab, place));
    const vec4 habitat = habitat_.smooth(post_of(place));
    return {height_m(place),
            {rise({0.5, 0.0}), rise({0.0, 0.5})},
            habitat[0],
            habitat[1],
            habitat[2],
            habitat[3],
            static_cast<float>(paving_m),
            structure_m_.smooth(post_of(place))};
}

PlantPage sow(const Seedbed& bed, Seed seed, PlantKind kind, ivec2 cell, const PlantSpread& spread) {
    const Area area = cell_area(cell, spread.page_m);
    PlantPage page{.origin_m = {area.low, bed.height_m(area.centre())}};
    seed = seed.with("plants").with(static_cast<int>(kind)).with(cell);
    const dvec2 start = Random{seed}.in_square();
    const double tries = spread.per_m2 * square(spread.page_m);
    for (int i = 0; i < tries; ++i) {
        Random random{seed.with(i)};
        const double rank = (i + random.unit()) / tries;
        // Steps of the plastic number's powers cover a square evenly, however early they stop (Roberts,
        // 2018).
        const dvec2 even = start + static_cast<double>(i) * dvec2{0.7548776662, 0.5698402910};
        const Place place =
            area.low + double{spread.page_m} * glm::fract(even + random.in_square() / std::sqrt(i + 1.0));
        const Seedbed::Spot spot = bed.at(place);
        if (rank >= 1.0 || !random.chance(thriving(kind, spot))) continue;
        const float yellower = random.between(-0.1f, 0.1f);
        Plant plant{.root_m = dvec3{place, spot.height_m} - page.origin_m,
                    .size = random.between(is_grass(kind) ? 0.75f : 0.6f, 1.2f),
                    .turn_rad = random.between(0.0f, two_pi_f),
                    .rank = static_cast<float>(rank),
                    .map = 0.0f,
                    .slope = spot.slope,
                    .tint = vec3{1.0f + yellower, 1.0f, 1.0f} * random.between(0.88f, 1.12f)};
        shape_to_spot(plant, kind, spot, random);
        if (kind == PlantKind::log && !lay_down(plant, bed, place)) continue;
        page.relief_m = std::max(page.relief_m, std::abs(plant.root_m.z));
        page.plants.push_back(plant);
    }
    page.plants.shrink_to_fit();
    return page;
}

}  // namespace eyepoint
