#include "render/software/ground_scan.h"

#include <cstring>

#include "core/parallel.h"
#include "core/vectors/wide_vectors.h"
#include "render/passes/ground_layout.h"
#include "render/software/open_pixels.h"
#include "render/software/paint_windows.h"
#include "render/software/pattern_strip.h"
#include "render/software/shadow_strip.h"
#include "scene/frame/host_shading.h"

namespace eyepoint {
namespace glsl {

struct GroundShading : Shading, GroundLayout {
#include "shaders/common/ground_layout.glsl"
#include "shaders/common/water.glsl"
};

}  // namespace glsl

namespace {

constexpr int ground_band_rows = 16;

// It takes the place of the coarse map, and of the fine one too for a high eye.
struct GroundPattern {
    QuadricFacts facts;
    float fine_share;
};

// Its loops are kept short. The processor can then work on several turns of one at once, while each waits for
// its roots and quotients.
class GroundStrip {
public:
    GroundStrip(const GroundScan& scan, const glsl::GroundShading& shading, const PaintWindows& paints,
                const PaintWindows& covers, const std::optional<GroundPattern>& pattern)
        : scan_{scan}, paints_{paints}, covers_{covers}, pattern_{pattern}, shading_{shading} {}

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
            find_positions(strip);
            map_positions();
            read_paint();
            read_detail();
            find_sunlight();
            show(strip, on_earth_ ? land_through_air() : moon(), picture);
        }
    }

private:
    void find_positions(const PixelStrip& strip) {
        const auto axial_m = [&](float depth) { return shading_.near_m / glm::max(depth, 1e-8f); };
        for (std::size_t i = 0; i < strip_px; ++i)
            pixels_.set(i, vec2{strip.columns[i], strip.rows[i]} + 0.5f);
        for (std::size_t i = 0; i < strip_px; ++i) {
            const vec2 onward = 1.0f - 2.0f * vec2{strip.columns[i] & 1, strip.rows[i] & 1};
            const vec3 ray = shading_.pixel_ray(pixels_[i]);
            const float own_m = axial_m(strip.depths[i]);
            const float beside_m = axial_m(strip.depths_beside[i]);
            const float above_m = axial_m(strip.depths_above[i]);
            const vec3 per_column_m =
                ray * (onward.x * (beside_m - own_m)) + shading_.ray_per_column * beside_m;
            const vec3 per_row_m = ray * (onward.y * (above_m - own_m)) + shading_.ray_per_row * above_m;
            const float across_m = own_m * shading_.pixel_rad;
            positions_m_.set(i, ray * own_m);
            per_column_m_.set(i, per_column_m);
            per_row_m_.set(i, per_row_m);
            widths_m_[i] = across_m;
            lengths_m_[i] = shading_.footprint_length_m(
                across_m, glm::abs(vec2{per_column_m}) + glm::abs(vec2{per_row_m}));
            detail_levels_.set(i, shading_.sharp_levels(across_m, lengths_m_[i]));
        }
    }

    void map_positions() {
        if (!from_orbit_) return;
        const float eye_radii = scan_.list.eye_radii();
        for (std::size_t i = 0; i < strip_px; ++i)
            off_sphere_m_.set(i, shading_.off_the_sphere(positions_m_[i], eye_radii));
    }

    [[nodiscard]] const VectorStrip<3>& mapped_m() const {
        return from_orbit_ ? off_sphere_m_ : positions_m_;
    }

    void read_level(const Strip<float>& levels, VectorStrip<4>& paint, VectorStrip<4>& cover) {
        VectorStrip<2> places;
        for (std::size_t i = 0; i < strip_px; ++i)
            places.set(i, glm::fract(shading_.tile_place(vec2{mapped_m()[i]}, levels[i])));
        paints_.read(levels, places, paint);
        if (on_earth_) covers_.read(levels, places, cover);
    }

    void read_paint() {
        Strip<float> levels;
        Strip<float> shares;
        int blended = 0;
        for (std::size_t i = 0; i < strip_px; ++i) {
            const vec2 wanted =
                shading_.paint_level(mapped_m()[i], shading_.tile_layout.x, shading_.tile_layout.w);
            levels[i] = wanted.x;
            shares[i] = wanted.y;
            blended |= static_cast<int>(wanted.y > 0.0f);
        }
        read_level(levels, paint_, cover_);
        if (blended == 0) return;
        for (float& level : levels) level += 1.0f;
        VectorStrip<4> paint;
        VectorStrip<4> cover;
        read_level(levels, paint, cover);
        for (std::size_t i = 0; i < strip_px; ++i) paint_.set(i, glm::mix(paint_[i], paint[i], shares[i]));
        if (on_earth_)
            for (std::size_t i = 0; i < strip_px; ++i)
                cover_.set(i, glm::mix(cover_[i], cover[i], shares[i]));
    }

    void read_map(const VectorStrip<2>& repeats, vec2 blocks, const Strip<float>& levels,
                  VectorStrip<4>& cells) {
        constexpr float faded_level = 5.63f;  // the last of the sheets holds only the mean
        int shows = 0;
        for (std::size_t i = 0; i < strip_px; ++i) shows |= static_cast<int>(levels[i] < faded_level);
        if (shows == 0) {
            for (Strip<float>& part : cells.parts) part.fill(0.5f);
            return;
        }
        if (!options_.break_repeats) return read_sheets(repeats, levels, cells);
        std::array<VectorStrip<2>, 2> places;
        VectorStrip<2> weights;
        for (std::size_t grid = 0; grid < 2; ++grid)
            for (std::size_t i = 0; i < strip_px; ++i) {
                const vec3 place = shading_.patch_place(repeats[i], blocks, 0.5f * static_cast<float>(grid));
                places[grid].set(i, vec2{place});
                weights.parts[grid][i] = place.z;
            }
        for (std::size_t i = 0; i < strip_px; ++i)
            weights.set(i, shading_.patch_weights(weights.parts[0][i], weights.parts[1][i]));
        VectorStrip<4> others;
        read_sheets(places[0], levels, cells, &weights.parts[0]);
        read_sheets(places[1], levels, others, &weights.parts[1]);
        for (std::size_t i = 0; i < strip_px; ++i)
            cells.set(i, shading_.blend_patches(cells[i], others[i], weights[i]));
    }

    void read_sheets(const VectorStrip<2>& repeats, const Strip<float>& levels, VectorStrip<4>& cells,
                     const Strip<float>* weights = nullptr) {
        const int width = scan_.sheets.width();
        const ivec2 last = scan_.sheets.size() - 2;
        const float side = shading_.ground_map_cells.x;
        Neighbours around;
        Strip<int> firsts;
        for (std::size_t i = 0; i < strip_px; ++i) {
            const vec3 place = shading_.repeat_sheet_place(vec2{side}, repeats[i], levels[i]);
            const ivec2 at = around.aim(i, {place.x, place.y + place.z * shading_.ground_sheet_cells.y});
            firsts[i] = glm::clamp(at.y, 0, last.y) * width + glm::clamp(at.x, 0, last.x);
        }
        const Rgba8* const sheets = scan_.sheets.row(0);
        around.smooth([&](std::size_t i) { return sheets + firsts[i]; }, width, cells, weights);
    }

    void blow_grass(vec4 wash, float rotor_radius_m, VectorStrip<2>& fine) {
        for (std::size_t i = 0; i < strip_px; ++i) {
            const vec3 blown = shading_.blown_grass(vec2{positions_m_[i]}, wash, rotor_radius_m);
            fine.set(i, fine[i] + vec2{blown});
            cover_.set(i, cover_[i] * vec4{vec3{blown.z}, 1.0f});
        }
    }

    void read_detail() {
        VectorStrip<2> offsets_m{{mapped_m().parts[0], mapped_m().parts[1]}};
        if (on_earth_ && options_.steep_rock)
            for (std::size_t i = 0; i < strip_px; ++i)
                offsets_m.set(i, shading_.unstretched_m(positions_m_[i], paint_[i]));
        VectorStrip<2> fine;
        VectorStrip<2> coarse;
        for (std::size_t i = 0; i < strip_px; ++i) {
            const vec4 repeats = shading_.detail_repeats(offsets_m[i]) + shading_.detail_start;
            fine.set(i, {repeats.x, repeats.y});
            coarse.set(i, {repeats.z, repeats.w});
        }
        if (shading_.downwash.w > 0.0f) blow_grass(shading_.downwash, shading_.rotor_disc.w, fine);
        for (const DrawnDownwash& other : scan_.list.other_downwashes)
            if (other.on_ground.w > 0.0f)
                blow_grass(other.on_ground, static_cast<float>(other.rotor.radius_m), fine);
        const vec4 blocks = shading_.detail_blocks;
        if (!pattern_ || pattern_->fine_share > 0.0f)
            read_map(fine, {blocks.x, blocks.y}, detail_levels_.parts[0], fine_);
        if (!pattern_) read_map(coarse, {blocks.z, blocks.w}, detail_levels_.parts[1], coarse_);
        if (on_earth_) dapple(fine);
    }

    void dapple(const VectorStrip<2>& fine) {
        past_leaves_ = paint_.parts[2];
        int roofed = 0;
        for (std::size_t i = 0; i < strip_px; ++i)
            roofed |= static_cast<int>(paint_[i].a < 0.97f) & static_cast<int>(detail_levels_[i].x < 4.0f);
        if (roofed == 0 || !options_.dappled_light) return;
        for (std::size_t i = 0; i < strip_px; ++i)
            past_leaves_[i] = shading_.dappled(paint_[i], fine[i], detail_levels_[i].x);
    }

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

    const GroundScan& scan_;
    const PaintWindows& paints_;
    const PaintWindows& covers_;
    const std::optional<GroundPattern>& pattern_;
    glsl::GroundShading shading_;
    bool on_earth_ = scan_.list.body == Body::earth;
    bool from_orbit_ = scan_.list.ground.from_orbit;
    DrawOptions options_ = scan_.list.options();
    PixelBox block_;
    struct {
        vec3 at_corner;
        vec3 per_column;
        vec3 per_row;
    } airlight_{};
    VectorStrip<2> pixels_{};
    VectorStrip<3> positions_m_{};
    VectorStrip<3> off_sphere_m_{};
    VectorStrip<3> per_column_m_{};
    VectorStrip<3> per_row_m_{};
    Strip<float> widths_m_{};   // of each pixel, at its depth
    Strip<float> lengths_m_{};  // and along the ground
    VectorStrip<2> detail_levels_{};
    VectorStrip<4> paint_{};
    VectorStrip<4> cover_{};
    VectorStrip<4> fine_{};
    VectorStrip<4> coarse_{};
    Strip<float> past_leaves_{};  // the share of the sun that the paint leaves, in flecks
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
