// What a strip of pixels sees of the ground, before it is lit: positions, paint and detail.
#pragma once

#include "render/passes/ground_layout.h"
#include "render/software/open_pixels.h"
#include "render/software/paint_windows.h"
#include "scene/frame/host_shading.h"

namespace eyepoint {
namespace glsl {

struct GroundShading : Shading, GroundLayout {
#include "shaders/common/ground_layout.glsl"
#include "shaders/common/water.glsl"
};

}  // namespace glsl

// It takes the place of the coarse map, and of the fine one too for a high eye.
struct GroundPattern {
    QuadricFacts facts;
    float fine_share;
};

// Its loops are kept short. The processor can then work on several turns of one at once, while each waits for
// its roots and quotients.
class GroundSurface {
protected:
    GroundSurface(const GroundScan& scan, const glsl::GroundShading& shading, const PaintWindows& paints,
                  const PaintWindows& covers, const std::optional<GroundPattern>& pattern)
        : scan_{scan}, paints_{paints}, covers_{covers}, pattern_{pattern}, shading_{shading} {}

    void read(const PixelStrip& strip) {
        find_positions(strip);
        map_positions();
        read_paint();
        read_detail();
    }

    const GroundScan& scan_;
    const PaintWindows& paints_;
    const PaintWindows& covers_;
    const std::optional<GroundPattern>& pattern_;
    glsl::GroundShading shading_;
    bool on_earth_ = scan_.list.body == Body::earth;
    bool from_orbit_ = scan_.list.ground.from_orbit;
    DrawOptions options_ = scan_.list.options();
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
};

}  // namespace eyepoint
