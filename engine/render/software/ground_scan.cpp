#include "render/software/ground_scan.h"

#include <cstring>

#include "core/parallel.h"
#include "core/vectors/wide_vectors.h"
#include "render/software/ground_surface.h"
#include "render/software/pattern_strip.h"
#include "render/software/shadow_strip.h"

namespace eyepoint {
namespace {

constexpr int ground_band_rows = 16;

// Lights a strip of the ground, and stores its pixels.
class GroundStrip : GroundSurface {
public:
    GroundStrip(const GroundScan& scan, const glsl::GroundShading& shading, const PaintWindows& paints,
                const PaintWindows& covers, const std::optional<GroundPattern>& pattern)
        : GroundSurface{scan, shading, paints, covers, pattern} {}

    void draw(const PixelBox& block, Image<Rgba8>& picture) {
        std::array<PixelStrip, ground_band_rows> room;
        const std::span<const PixelStrip> strips = open_strips(scan_, picture, block, room);
        const bool all_open = strips.size() == room.size() && strips.back().count == strip_px;
        if (!scan_.painted.anything && !all_open)
            for (int row = block.low.y; row < block.high.y; ++row)
                std::fill_n(&picture(block.low.x, row), block.size().x, Rgba8{0});
        if (strips.empty()) return;
        block_ = block;
        if (on_earth_) find_airlight();
        for (const PixelStrip& strip : strips) {
            read(strip);
            find_sunlight();
            show(strip, on_earth_ ? land_through_air() : moon(), picture);
        }
    }

private:
    [[nodiscard]] bool touches(const PixelBox& box) const {
        return glm::all(glm::lessThan(glm::max(box.low, block_.low), glm::min(box.high, block_.high)));
    }

    Strip<float> sunlight_past_vehicles(int tap) {
        VectorStrip<3> at_m;
        for (std::size_t i = 0; i < strip_px; ++i)
            at_m.set(i, positions_m_[i] +
                            shading_.shadow_tap_m(tap, per_column_m_[i], per_row_m_[i], widths_m_[i]));
        Strip<float> sunlight;
        sunlight.fill(1.0f);
        if (touches(scan_.shaded)) {
            const Image<float>& map = scan_.vehicle_shadow_map;
            shade_strip(map, ivec2{0}, map.width(), shading_.to_vehicle_shadow, at_m, sunlight);
            shade_strip(shading_, shading_.rotor_disc, shading_.rotor_axis, at_m, sunlight);
        }
        for (const auto& [shaded, tile, to_box] : scan_.other_shadows) {
            if (!touches(shaded)) continue;
            const RotorDisc& rotor = tile.vehicle->rotor;
            shade_strip(*scan_.shadow_atlas, tile.corner, tile.texels, to_box, at_m, sunlight);
            shade_strip(shading_, {rotor.hub.position_m, rotor.radius_m}, rotor.hub.rotation * up_axis, at_m,
                        sunlight);
        }
        return sunlight;
    }

    // Where a whole strip is even at two reads, half a pixel apart, it has no edge that further reads would
    // smooth.
    void find_sunlight() {
        sunlight_.fill(1.0f);
        if (!touches(scan_.shaded) && std::ranges::none_of(scan_.other_shadows, [&](const auto& other) {
                return touches(other.shaded);
            }))
            return;
        for (int tap = 0; tap < shading_.shadow_taps; ++tap) {
            const Strip<float> sunlight = sunlight_past_vehicles(tap / 2 + tap % 2 * 2);
            int uneven = static_cast<int>(tap != 1);
            for (std::size_t i = 0; i < strip_px; ++i) {
                uneven |= static_cast<int>(sunlight[i] != sunlight[0]) |
                          static_cast<int>(sunlight[i] != sunlight_[i]);
                sunlight_[i] += (sunlight[i] - sunlight_[i]) / static_cast<float>(tap + 1);
            }
            if (uneven == 0) return;
        }
    }

    // Of the lamp that is in the shading's hands.
    Strip<float> beam_reach(int lamp) {
        Strip<float> reach;
        reach.fill(1.0f);
        if (scan_.lamp_maps == nullptr) return reach;
        const int side = scan_.lamp_maps->height();
        VectorStrip<3> places;
        for (std::size_t i = 0; i < strip_px; ++i)
            places.set(i, shading_.lamp_map_place(positions_m_[i] - shading_.lamp_m, shading_.lamp_direction,
                                                  shading_.land_normal(paint_[i]), static_cast<float>(side)));
        shade_strip(*scan_.lamp_maps, {lamp * side, 0}, side, places, reach);
        return reach;
    }

    // Adds what shine(i) gives with each lamp in turn in the shading's hands.
    template <class Shine>
    void add_lamps(VectorStrip<3>& light, const Shine& shine) {
        const DrawList& list = scan_.list;
        if (!list.lamp) return;
        VectorStrip<3> lit = light;
        for (std::size_t lamp = 0; lamp <= list.other_lamps.size(); ++lamp) {
            if (!list.other_lamps.empty())
                shading_.move_lamp(lamp == 0 ? *list.lamp : list.other_lamps[lamp - 1]);
            const Strip<float> reach = beam_reach(static_cast<int>(lamp));
            for (std::size_t i = 0; i < strip_px; ++i) lit.set(i, lit[i] + reach[i] * shine(i));
        }
        light = lit;
    }

    void show(const PixelStrip& strip, const VectorStrip<3>& light, Image<Rgba8>& picture) {
        // As to_byte(), but integers are the quicker to clamp.
        const auto byte = [](float unit) {
            // NOLINTNEXTLINE(bugprone-incorrect-roundings): what is negative is clamped
            return static_cast<std::uint32_t>(std::clamp(static_cast<int>(unit * 255.0f + 0.5f), 0, 255));
        };
        VectorStrip<3> exposed;
        for (std::size_t i = 0; i < strip_px; ++i) exposed.set(i, shading_.exposed(light[i]));
        Strip<std::uint32_t> colours;
        for (std::size_t i = 0; i < strip_px; ++i) {
            const vec3 seen = shading_.dithered(shading_.encoded(exposed[i]), pixels_[i]);
            colours[i] = 0xFF000000U | byte(seen.r) << 16U | byte(seen.g) << 8U | byte(seen.b);
        }
        const auto put = [&](std::size_t first, std::size_t count) {
            void* const pixels = &picture(strip.columns[first], strip.rows[first]);
            std::memcpy(pixels, &colours[first], count * sizeof(Rgba8));
        };
        if (strip.is_one_run()) return put(0, strip_px);
        for (std::size_t i = 0; i < strip.count; ++i) put(i, 1);
    }

    // Their cosines.
    Strip<float> find_phases(VectorStrip<3>& directions) const {
        Strip<float> phases;
        for (std::size_t i = 0; i < strip_px; ++i) {
            directions.set(i, glm::normalize(positions_m_[i]));
            phases[i] = -glm::dot(directions[i], shading_.sun_direction);
        }
        return phases;
    }

    VectorStrip<3> moon() {
        VectorStrip<3> directions;
        const Strip<float> phases = find_phases(directions);
        VectorStrip<3> normals;
        for (std::size_t i = 0; i < strip_px; ++i)
            normals.set(
                i, shading_.curved_moon_normal(paint_[i], fine_[i], coarse_[i], positions_m_[i], phases[i]));
        Strip<float> reflected;
        const auto shade = [&](auto by_hapke) {
            for (std::size_t i = 0; i < strip_px; ++i)
                reflected[i] =
                    sunlight_[i] * shading_.moon_reflectance(normals[i], directions[i], phases[i], by_hapke);
        };
        if (options_.hapke)
            shade(std::true_type{});
        else
            shade(std::false_type{});
        VectorStrip<3> light;
        for (std::size_t i = 0; i < strip_px; ++i)
            light.set(i, shading_.light_from_soil(paint_[i], fine_[i], coarse_[i], normals[i], phases[i],
                                                  reflected[i]));
        add_lamps(light, [&](std::size_t i) {
            return shading_.lamp_on_moon(paint_[i], fine_[i], coarse_[i], positions_m_[i]);
        });
        return light;
    }

    void add_water(const VectorStrip<3>& falling, VectorStrip<3>& light) {
        VectorStrip<3> surfaces;
        VectorStrip<3> directions;
        VectorStrip<3> skies;
        for (std::size_t i = 0; i < strip_px; ++i) {
            surfaces.set(i, shading_.water_surface(positions_m_[i]));
            directions.set(i, glm::normalize(positions_m_[i]));
            skies.set(i, shading_.mirrored_by_water(surfaces[i], directions[i]));
        }
        for (std::size_t i = 0; i < strip_px; ++i) skies.set(i, shading_.sky_radiance(skies[i]));
        for (std::size_t i = 0; i < strip_px; ++i) {
            const vec3 body = falling[i] * shading_.plain_albedo(cover_[i]);
            light.set(i, glm::mix(light[i],
                                  shading_.water_light(surfaces[i], directions[i], body, skies[i],
                                                       past_leaves_[i] * sunlight_[i]),
                                  shading_.water_share(cover_[i])));
        }
    }

    VectorStrip<3> off_land(const VectorStrip<3>& light) {
        VectorStrip<3> leaving;
        for (std::size_t i = 0; i < strip_px; ++i)
            leaving.set(i, light[i] * shading_.land_albedo(cover_[i], fine_[i], coarse_[i]));
        return leaving;
    }

    VectorStrip<3> off_patterned_land(const VectorStrip<3>& light, const GroundPattern& pattern) {
        VectorStrip<3> leaving;
        for (std::size_t i = 0; i < strip_px; ++i)
            leaving.set(i, light[i] * shading_.plain_albedo(cover_[i]));
        if (const float share = pattern.fine_share; share > 0.0f)
            for (std::size_t i = 0; i < strip_px; ++i)
                leaving.set(
                    i, glm::mix(leaving[i], light[i] * shading_.land_albedo(cover_[i], fine_[i], vec4{0.5f}),
                                share));
        Strip<float> stretches;
        for (std::size_t i = 0; i < strip_px; ++i) stretches[i] = lengths_m_[i] / widths_m_[i];
        shade_by_pattern(shading_, pattern.facts, positions_m_, stretches, leaving);
        return leaving;
    }

    VectorStrip<3> land_through_air() {
        for (std::size_t i = 0; i < strip_px; ++i) {
            const float past = shading_.past_the_paint(positions_m_[i]) ? 1.0f : 0.0f;
            paint_.set(i, glm::mix(paint_[i], shading_.unpainted(), past));
            cover_.set(i, glm::mix(cover_[i], shading_.uncovered(), past));
            past_leaves_[i] = glm::mix(past_leaves_[i], 1.0f, past);
        }
        VectorStrip<3> directions;
        const Strip<float> phases = find_phases(directions);
        VectorStrip<3> normals;
        for (std::size_t i = 0; i < strip_px; ++i) normals.set(i, shading_.land_normal(paint_[i]));
        VectorStrip<3> light;
        for (std::size_t i = 0; i < strip_px; ++i)
            light.set(i, shading_.light_on_land(paint_[i], cover_[i], positions_m_[i], normals[i], phases[i],
                                                past_leaves_[i] * sunlight_[i]));
        add_lamps(light, [&](std::size_t i) { return shading_.lamp_light(positions_m_[i], normals[i]); });
        VectorStrip<3> leaving = pattern_ ? off_patterned_land(light, *pattern_) : off_land(light);
        int wet = 0;
        for (std::size_t i = 0; i < strip_px; ++i)
            wet |= static_cast<int>(shading_.water_share(cover_[i]) > 0.0f);
        if (wet != 0 && options_.water_surface) add_water(light, leaving);
        pass_through_air(leaving);
        return leaving;
    }

    // It changes so slowly with direction that a plane through the middles of the block's sides gives it.
    void find_airlight() {
        const vec2 size_px{block_.size()};
        const auto at = [&](vec2 share) {
            return shading_.airlight_toward(
                glm::normalize(shading_.pixel_ray(vec2{block_.low} + share * size_px)));
        };
        const vec3 left = at({0.0f, 0.5f});
        const vec3 rise = at({0.5f, 1.0f}) - at({0.5f, 0.0f});
        airlight_ = {left - 0.5f * rise, (at({1.0f, 0.5f}) - left) / size_px.x, rise / size_px.y};
    }

    void pass_through_air(VectorStrip<3>& light) {
        Strip<float> ranges_m;
        VectorStrip<2> paths_m;
        for (std::size_t i = 0; i < strip_px; ++i) {
            ranges_m[i] = glm::length(positions_m_[i]);
            paths_m.set(i, shading_.air_and_haze_m(shading_.height_of(positions_m_[i]), ranges_m[i]));
        }
        VectorStrip<3> kept;
        VectorStrip<3> airlight;
        const vec2 corner_px{block_.low};
        for (std::size_t i = 0; i < strip_px; ++i) {
            const vec2 into_px = pixels_[i] - corner_px;
            kept.set(i, shading_.kept_along(paths_m[i]));
            airlight.set(
                i, airlight_.at_corner + airlight_.per_column * into_px.x + airlight_.per_row * into_px.y);
        }
        if (!std::isfinite(scan_.list.fog.visibility_m)) {
            for (std::size_t i = 0; i < strip_px; ++i) light.set(i, glm::mix(airlight[i], light[i], kept[i]));
            return;
        }
        for (std::size_t i = 0; i < strip_px; ++i) {
            const auto haze = shading_.with_fog(shading_.haze_of(airlight[i], kept[i]),
                                                positions_m_[i] / ranges_m[i], ranges_m[i]);
            light.set(i, light[i] * shading_.kept_by(haze) + haze.added);
        }
    }

    PixelBox block_;
    struct {
        vec3 at_corner;
        vec3 per_column;
        vec3 per_row;
    } airlight_{};
    Strip<float> sunlight_{};
};

}  // namespace

void scan_ground(const GroundScan& scan, Image<Rgba8>& picture) {
    const glsl::GroundShading shading{glsl::Shading{scan.frame, scan.list.light.shown_table()},
                                      GroundLayout::of(scan.list)};
    const PaintWindows paints{scan.list.ground};
    const PaintWindows covers{scan.list.ground, &PaintedTile::cover};
    std::optional<GroundPattern> pattern;
    if (const Scenery scenery = scan.list.scenery();
        scenery.ground_pattern != no_pattern && scan.list.body == Body::earth)
        pattern = {QuadricFacts::of_ground(scan.list), scenery.fine_detail_share};
    const int bands = (picture.height() + ground_band_rows - 1) / ground_band_rows;
    for_each_index(static_cast<std::size_t>(bands), [&](std::size_t band) {
        const int first_row = static_cast<int>(band) * ground_band_rows;
        const int end_row = std::min(first_row + ground_band_rows, picture.height());
        with_widest_vectors([&] {
            GroundStrip strip{scan, shading, paints, covers, pattern};
            constexpr int width = strip_px;
            for (int x = 0; x < picture.width(); x += width)
                strip.draw({{x, first_row}, {std::min(x + width, picture.width()), end_row}}, picture);
        });
    });
}

}  // namespace eyepoint
