#include "scene/ground/mapped_ground.h"

#include "scene/ground/land_cover.h"
#include "scene/places/bridges.h"

namespace eyepoint {
namespace {

constexpr vec4 lawn{0.07f, 0.125f, 0.032f, LandCover::grass};
constexpr vec4 pavement{0.2f, 0.195f, 0.175f, LandCover::smooth};
constexpr vec4 river_water{0.022f, 0.034f, 0.024f, LandCover::grass};

// The share of a texel that a long strip covers, from so far off its middle.
float strip_share(double off_m, double width_m, double texel_m) {
    return static_cast<float>(std::clamp((0.5 * (width_m + texel_m) - std::abs(off_m)) / texel_m, 0.0,
                                         std::min(width_m / texel_m, 1.0)));
}

// Likewise for strips that repeat.
float stripes_share(double across_m, double period_m, double width_m, double texel_m) {
    return glm::mix(strip_share(std::remainder(across_m, period_m), width_m, texel_m),
                    static_cast<float>(width_m / period_m),
                    static_cast<float>(ease(0.3, 0.6, texel_m / period_m)));
}

vec4 paint_of(const LandArea& land, Place place, float mottle, double texel_m) {
    const float patchy = ease(-1.5f, 1.5f, mottle);
    switch (land.use) {
        case LandUse::meadow:
            return glm::mix(vec4{0.06f, 0.12f, 0.028f, 0.0f}, vec4{0.115f, 0.155f, 0.042f, 0.0f}, patchy);
        case LandUse::vineyard: {
            const Line& ring = land.polygon.rings().front();
            return glm::mix(
                vec4{0.17f, 0.14f, 0.075f, LandCover::dirt}, vec4{0.04f, 0.085f, 0.02f, 0.0f},
                stripes_share(glm::dot(place, glm::normalize(ring[1] - ring[0])), 2.2, 1.1, texel_m));
        }
        case LandUse::scrub:
            return glm::mix(vec4{0.045f, 0.07f, 0.025f, 0.0f}, vec4{0.12f, 0.12f, 0.055f, 0.2f}, patchy);
        case LandUse::heath:
            return glm::mix(vec4{0.085f, 0.065f, 0.05f, 0.0f}, vec4{0.11f, 0.115f, 0.05f, 0.1f}, patchy);
        case LandUse::marsh:
            return glm::mix(vec4{0.04f, 0.07f, 0.03f, 0.0f}, vec4{0.12f, 0.125f, 0.045f, 0.0f}, patchy);
        case LandUse::rock: return {vec3{0.2f, 0.19f, 0.17f} * (0.8f + 0.4f * patchy), LandCover::rock};
        case LandUse::sand: return {vec3{0.33f, 0.29f, 0.21f} * (0.95f + 0.1f * patchy), LandCover::smooth};
        case LandUse::ice: return {0.4f, 0.42f, 0.45f, LandCover::smooth};
        case LandUse::works:
            return glm::mix(0.8f * pavement, vec4{0.12f, 0.13f, 0.07f, LandCover::dirt},
                            ease(0.6f, 1.2f, mottle));
        case LandUse::paved:
            return {vec3{0.135f, 0.135f, 0.14f} * (0.95f + 0.1f * patchy), LandCover::smooth};
        case LandUse::pitch: return {0.062f, 0.125f, 0.035f, 0.0f};
        case LandUse::pool: return {0.06f, 0.3f, 0.38f, LandCover::smooth};
        default: return lawn * (0.8f + 0.4f * patchy);
    }
}

void paint_land(const Geography& geography, const HeightPatch& patch, const Image<double>& mottle,
                Image<Coating>& coats) {
    // Among houses there are gardens, and paving where they stand close.
    const auto town_at = [&](int x, int y, float built) {
        const auto noise = static_cast<float>(mottle(x, y));
        const vec4 garden = glm::mix(lawn, vec4{0.13f, 0.135f, 0.06f, 0.1f},
                                     ease(-1.5f, 2.0f, noise + (geography.plan().southern ? 1.2f : 0.0f)));
        return glm::mix(garden, pavement, ease(0.17f, 0.23f, built + 0.025f * noise));
    };
    if (geography.may_be_built_in(patch.area()))
        for_each_post_in(patch, patch.area().grown(patch.spacing_m), [&](int x, int y) {
            if (const float built = geography.built_share(patch.place(x, y)); built > 0.004f)
                coats(x, y).lay(town_at(x, y, built), ease(0.004f, 0.012f, built));
        });
    for (const LandArea* land : geography.land_in(patch.area().grown(patch.spacing_m))) {
        if (land->use == LandUse::wood) continue;
        land->polygon.for_each_covered(patch, [&](int x, int y, float share) {
            Coating& coat = coats(x, y);
            if (land->use == LandUse::farmland)
                coat = {coat.paint * (1.0f - share),
                        coat.share * (1.0f - share)};  // the open ground has fields of its own
            else if (land->use == LandUse::homes)
                coat.lay(town_at(x, y, geography.built_share(patch.place(x, y))), share);
            else
                coat.lay(
                    paint_of(*land, patch.place(x, y), static_cast<float>(mottle(x, y)), patch.spacing_m),
                    share);
        });
    }
}

// From afar, where single trees and shrubs are not drawn, the ground takes their colour.
void paint_scattered_crowns(const Geography& geography, const HeightPatch& patch, Image<Coating>& coats) {
    const float far = ease(1.0f, 4.0f, static_cast<float>(patch.spacing_m));
    if (far == 0.0f || !geography.governs_growth_in(patch.area().grown(patch.spacing_m))) return;
    const Image<Growth> growths = geography.growth_over(patch);
    const ivec2 first = floor_to_int(patch.origin / patch.spacing_m);
    for_each_post_in(patch, patch.area().grown(patch.spacing_m), [&](int x, int y) {
        const float share = 1.3f * growths(x, y).lone_trees + 0.6f * growths(x, y).shrubs;
        const float speckle = Random{Seed{}.with(first + ivec2{x, y})}.between(0.2f, 1.8f);
        coats(x, y).lay({0.028f, 0.052f, 0.02f, LandCover::grass}, far * saturate(share * speckle));
    });
}

// The colour is what comes back from within it. Shallows show their bed.
void paint_water(const Shore& shore, float mottle, double texel_m, Coating& coat) {
    const bool sea = shore.kind() == WaterKind::sea;
    const double beach_m = (sea ? 9.0 : 1.2) * (1.0 + 0.3 * mottle);
    if (shore.distance_m() > std::abs(beach_m) + texel_m) return;
    const auto within = [&](double edge_m) {
        return static_cast<float>(saturate(0.5 - (shore.distance_m() - edge_m) / texel_m));
    };
    coat.lay(sea ? vec4{0.21f, 0.2f, 0.17f, LandCover::rock} : vec4{0.075f, 0.07f, 0.04f, LandCover::dirt},
             within(std::max(beach_m, 0.0)));
    const auto out_m = static_cast<float>(std::clamp(-shore.distance_m(), 0.0, 1e4)) *
                       (1.0f + 0.15f * std::clamp(mottle, -2.0f, 2.0f));
    const vec3 shallow = sea ? vec3{0.025f, 0.115f, 0.115f} : vec3{0.045f, 0.05f, 0.028f};
    const vec3 deep = sea                               ? vec3{0.003f, 0.021f, 0.055f}
                      : shore.kind() == WaterKind::lake ? vec3{0.008f, 0.024f, 0.027f}
                                                        : vec3{river_water};
    const vec3 body = glm::mix(deep, shallow, std::exp(-out_m / (sea ? 28.0f : 3.0f)));
    const float surf =
        sea ? ease(2.5f + 1.5f * mottle, -0.5f, out_m) * ease(6.0f, 1.0f, static_cast<float>(texel_m)) : 0.0f;
    coat.lay({glm::mix(body, vec3{0.35f}, mottle > -1.5f ? surf : 0.0f), LandCover::grass}, within(0.0),
             true);
}

// What lies on a way's own surface: markings, rails, or grass between wheel ruts.
vec4 surface_of(const Way& way, const Outline::Hit& hit, bool junction, double texel_m) {
    const double off_m = hit.distance_m;
    const vec4 own{albedo_of(way.kind), way.kind <= WayKind::railway ? LandCover::dirt : LandCover::smooth};
    if (way.kind == WayKind::stream) return river_water;
    if (way.kind == WayKind::track)
        return junction ? own : glm::mix(own, lawn, 0.8f * strip_share(off_m, 0.6, std::max(texel_m, 0.3)));
    if (way.kind == WayKind::railway) {
        const float sleeper =
            strip_share(off_m, 2.6, texel_m) * stripes_share(hit.along_m(), 0.65, 0.26, texel_m);
        return glm::mix(glm::mix(own, vec4{0.19f, 0.175f, 0.15f, own.a}, sleeper),
                        vec4{0.03f, 0.022f, 0.02f, 1.0f}, strip_share(off_m - 0.75, 0.16, texel_m));
    }
    if (way.kind < WayKind::road || junction || texel_m > 2.0) return own;
    if (way.kind == WayKind::taxiway)
        return glm::mix(own, vec4{0.45f, 0.35f, 0.05f, 1.0f}, strip_share(off_m, 0.2, texel_m));
    const double edge_m = 0.5 * way.width_m - 0.4;
    const double lane_m = 2.0 * edge_m / way.lanes;
    const float dash = off_m < edge_m - 1.0 ? stripes_share(hit.along_m(), 12.0, 4.0, texel_m) *
                                                  stripes_share(edge_m - off_m, lane_m, 0.16, texel_m)
                                            : 0.0f;
    return glm::mix(own, vec4{0.46f, 0.46f, 0.47f, 1.0f},
                    std::max(dash, strip_share(off_m - edge_m, 0.16, texel_m)));
}

// Each texel takes the greatest kind of way that covers it, over the next greatest.
void paint_ways(const Geography& geography, const HeightPatch& patch, Image<Coating>& coats) {
    struct Covering {
        Outline::Hit hit;
        float share = 0.0f;
        double rank = -infinity;
    };
    const double texel_m = patch.spacing_m;
    Image<std::array<Covering, 2>> coverings;
    const std::vector<Way>& ways = geography.map().ways;
    geography.ways().for_each_edge(
        patch.area().grown(0.5 * geography.widest_way_m() + texel_m), [&](const Outline::Edge& edge) {
            const Way& way = ways[edge.line];
            if (way.width_m < 0.08 * texel_m || !lies_on_ground(way)) return;
            if (coverings.values().empty()) coverings = Image<std::array<Covering, 2>>{coats.size()};
            for_each_post_in(patch, edge.bounds().grown(0.5 * (way.width_m + texel_m)), [&](int x, int y) {
                const auto hit = Outline::Hit::on(edge, patch.place(x, y));
                const float share = strip_share(hit.distance_m, way.width_m, texel_m);
                if (share == 0.0f) return;
                const Covering own{hit, share,
                                   1e6 * static_cast<int>(way.kind) + 0.5 * way.width_m - hit.distance_m};
                auto& [top, under] = coverings(x, y);
                const bool same_way = top.hit.edge != nullptr && top.hit.edge->line == edge.line;
                if (own.rank > top.rank && !same_way) under = top;
                if (own.rank > top.rank)
                    top = own;
                else if (own.rank > under.rank && !same_way)
                    under = own;
            });
        });
    for (std::size_t i = 0; const auto& [top, under] : coverings.values()) {
        Coating& coat = coats.values()[i++];
        const bool junction =
            under.share > 0.0f &&
            ways[under.hit.edge->line].kind >= std::min(ways[top.hit.edge->line].kind, WayKind::street) &&
            under.hit.left_m().has_value() && top.hit.left_m().has_value();
        for (const Covering* each : {&under, &top})
            if (const Way* way = each->share > 0.0f ? &ways[each->hit.edge->line] : nullptr)
                coat.lay(surface_of(*way, each->hit, junction, texel_m), each->share,
                         way->kind == WayKind::stream);
    }
}

// From afar, where small buildings are not drawn, their roofs still show. Near, no grass grows in them.
void paint_footprints(const Geography& geography, const HeightPatch& patch, Image<Coating>& coats) {
    constexpr double coarsest_texel_m = 70.0;
    if (patch.spacing_m > coarsest_texel_m) return;
    const vec4 roofs{geography.plan().southern ? vec3{0.3f, 0.18f, 0.12f} : vec3{0.19f, 0.095f, 0.07f},
                     LandCover::smooth};
    const vec4 paint = glm::mix(0.7f * pavement + vec4{0.0f, 0.0f, 0.0f, 0.3f}, roofs,
                                ease(2.0f, 6.0f, static_cast<float>(patch.spacing_m)));
    for (const std::size_t index : geography.buildings_in(patch.area().grown(patch.spacing_m)))
        geography.map().buildings[index].footprint.for_each_covered(
            patch, [&](int x, int y, float share) { coats(x, y).lay(paint, share); });
}

}  // namespace

MappedGround MappedGround::of(const Geography& geography, const HeightPatch& patch,
                              const Image<double>& mottle) {
    const ivec2 size = patch.heights_m.size();
    MappedGround mapped{Image<Coating>{size}, Image<Coating>{size}};
    paint_land(geography, patch, mottle, mapped.land);
    paint_scattered_crowns(geography, patch, mapped.land);
    const Image<Shore> shores = geography.waters()->shores_over(patch);
    for (int y = 0; y < size.y; ++y)
        for (int x = 0; x < size.x; ++x)
            paint_water(shores(x, y), static_cast<float>(mottle(x, y)), patch.spacing_m,
                        mapped.surfaces(x, y));
    paint_ways(geography, patch, mapped.surfaces);
    paint_footprints(geography, patch, mapped.surfaces);
    return mapped;
}

}  // namespace eyepoint
