#include "texture/regolith_map.h"

#include <numeric>

#include "core/lazy.h"
#include "core/page_cache.h"
#include "core/parallel.h"
#include "core/place.h"
#include "texture/painting.h"

namespace eyepoint {
namespace {

constexpr ivec2 soil_cells{ground_detail_cells};

struct Soil {
    Image<float> heights;  // in cells
    Image<float> albedo;   // about 1
};

// Calls paint(x, y, offset) within a radius of the centre. The offset is in radii.
template <class Paint>
void for_each_in_disc(vec2 centre, float radius, const Paint& paint) {
    for_each_within(soil_cells, centre - radius, centre + radius, [&](int x, int y) {
        if (const vec2 offset = (vec2{x, y} - centre) / radius; glm::dot(offset, offset) < 1.0f)
            paint(x, y, offset);
    });
}

// The deepest are the youngest, and have not yet been darkened by the solar wind.
void dig_pit(Soil& soil, Random& random) {
    const float radius = std::min(3.0f / std::sqrt(random.between(0.001f, 1.0f)), 40.0f);
    const float youth = square(random.between(0.0f, 1.0f));
    const float depth = radius * glm::mix(0.04f, 0.24f, youth);
    const vec2 centre{random.in_square() * dvec2{soil_cells}};
    for_each_in_disc(centre, radius, [&](int x, int y, vec2 offset) {
        const float r2 = glm::dot(offset, offset);
        soil.heights(x, y) -= depth * square(1.0f - r2) * (1.0f - 2.2f * r2);
    });
    if (youth > 0.5f)
        for_each_in_disc(centre, 1.5f * radius, [&](int x, int y, vec2 offset) {
            soil.albedo(x, y) += 0.9f * (youth - 0.5f) * ease(1.0f, 0.3f, glm::length(offset));
        });
}

// A clod is round and of the soil's own colour. A chip of rock has facets, and is paler, or dark with glass.
void drop_stone(Soil& soil, Random& random) {
    const float radius = 1.2f / std::pow(random.between(0.002f, 1.0f), 0.32f);
    const bool chip = random.chance(0.35);
    const float height = radius * (chip ? random.between(0.6f, 1.2f) : random.between(0.15f, 0.7f));
    const float albedo = !chip ? 1.0f : random.chance(0.25) ? 0.55f : random.between(1.2f, 1.9f);
    std::array<vec2, 5> facets{};
    for (double turn_deg = random.between(0.0, 72.0); vec2 & facet : facets)
        facet = vec2{toward(turn_deg += 72.0)} * random.between(1.0f, 1.7f);
    for_each_in_disc(vec2{random.in_square() * dvec2{soil_cells}}, radius, [&](int x, int y, vec2 offset) {
        float rise = square(1.0f - glm::dot(offset, offset));
        if (chip) {
            rise = 1.0f;
            for (const vec2 facet : facets) rise = std::min(rise, 1.8f * (1.0f - glm::dot(facet, offset)));
            soil.albedo(x, y) *= glm::mix(1.0f, albedo, saturate(2.0f * rise));
        }
        soil.heights(x, y) += height * std::max(rise, 0.0f);
    });
}

Soil soil_of(Surface surface, Seed seed) {
    Soil soil{mottle(seed.with("lumps"), soil_cells, 64, 0.62f),
              mottle(seed.with("mottle"), soil_cells, 32, 0.95f)};
    for (float& height : soil.heights.values()) height *= 1.7f;
    for (float& albedo : soil.albedo.values()) albedo = 1.0f + 0.2f * albedo;
    Random random{seed};
    if (surface == Surface::cratered_dust)
        for (int pit = 0; pit < 900; ++pit) dig_pit(soil, random);
    for (int stone = 0; stone < 4200; ++stone) drop_stone(soil, random);
    return soil;
}

}  // namespace

Image<vec4> paint_regolith(Surface surface, Seed seed) {
    const auto [heights, albedo] = soil_of(surface, seed);
    return Image<vec4>::from(soil_cells, [&heights = heights, &albedo = albedo](int x, int y) {
        const vec2 rise{heights.clamped(x + 1, y) - heights.clamped(x - 1, y),
                        heights.clamped(x, y + 1) - heights.clamped(x, y - 1)};
        return vec4{1.0f + 0.6f * rise, 1.0f, albedo(x, y)};
    });
}

Image<float> sunlight_over(const Image<float>& heights, vec2 toward_sun, float sun_slope) {
    constexpr int reach_cells = 28;
    constexpr float penumbra_cells = 0.4f;  // of height; it keeps an edge from being jagged
    const ivec2 size = heights.size();
    Image<float> sunlight{size};
    for_each_index(static_cast<std::size_t>(size.y), [&](std::size_t row) {
        const auto y = static_cast<int>(row);
        std::vector<float> shade(heights.row(y), heights.row(y) + size.x);  // the height that it reaches
        for (int step = 1; step <= reach_cells; ++step) {
            const ivec2 offset{glm::round(toward_sun * static_cast<float>(step))};
            const float drop = sun_slope * glm::length(vec2{offset});
            const float* const casters = heights.row((y + offset.y + size.y) % size.y);
            const int wrap = size.x - (offset.x + size.x) % size.x;
            float* const own = shade.data();
            for (int x = 0; x < wrap; ++x) own[x] = std::max(own[x], casters[x + size.x - wrap] - drop);
            for (int x = wrap; x < size.x; ++x) own[x] = std::max(own[x], casters[x - wrap] - drop);
        }
        for (int x = 0; const float shade_height : shade) {
            sunlight(x, y) = saturate(1.0f - (shade_height - heights(x, y)) / penumbra_cells);
            ++x;
        }
    });
    return sunlight;
}

std::shared_ptr<const CellMap> shadowed_regolith(Surface surface, const dvec3& sun_direction) {
    constexpr double azimuth_step_deg = 4.0;
    constexpr double steps_an_octave = 4.0;  // of the sun's slope
    constexpr double least_slope = 0.125;    // below it, the ground's own shadows are all that is seen
    constexpr double greatest_slope = 2.0;
    constexpr float steepness = 0.7f;  // moon_normal() takes about this share of the map's slopes
    const double slope = sun_direction.z / std::max(glm::length(dvec2{sun_direction}), 1e-9);
    if (slope > greatest_slope || sun_direction.z < -0.2) return ground_detail(surface);

    static std::array<Lazy<Image<float>>, 3> heights;
    static PageCache<CellMap> kept{4};
    const ivec2 step{glm::round(dvec2{heading_along_deg(sun_direction) / azimuth_step_deg,
                                      steps_an_octave * std::log2(std::max(slope, least_slope))})};
    return kept.get({static_cast<int>(surface), step}, [&] {
        const Image<float> sunlight = sunlight_over(
            heights.at(static_cast<std::size_t>(surface)).get([&] { return soil_of(surface, {}).heights; }),
            toward(step[0] * azimuth_step_deg),
            static_cast<float>(std::exp2(step[1] / steps_an_octave)) / steepness);
        const auto values = sunlight.values();
        const auto mean = static_cast<float>(std::accumulate(values.begin(), values.end(), 0.0) /
                                             static_cast<double>(values.size()));
        const CellMap shadows = plain_cell_map(
            Image<vec4>::from(soil_cells, [&](int x, int y) { return vec4{0.5f * sunlight(x, y) / mean}; }));
        CellMap map = *ground_detail(surface);
        for (std::size_t level = 0; level < map.levels.size(); ++level)
            for (std::size_t i = 0; Rgba8 & cell : map.levels[level].values())
                cell.b = shadows.levels[level].values()[i++].b;
        return map;
    });
}

}  // namespace eyepoint
