#include "render/software/face_scan.h"

#include "core/parallel.h"
#include "core/vectors/wide_vectors.h"
#include "render/passes/opacity.h"
#include "render/software/lanes.h"
#include "scene/frame/frame_block.h"

namespace eyepoint {
namespace {

constexpr int face_band_rows = 8;

using namespace lanes;

EYEPOINT_BEGIN_LANES

Floats within(Floats values, Floats most) {
    values = values > Floats{} ? values : Floats{};
    return values < most ? values : most;
}

// The first of the pixels from 0 to `end` whose centre is past this place.
int centre_past(float place_px, int end) {
    return static_cast<int>(std::min(std::max(0.0f, place_px + 0.5f), static_cast<float>(end)));
}

// The places are in 256ths of a cell, and short of the last.
Cells smoothed_at(const Rgba8* cells, int width, Ints across, Ints up) {
    // Half of an index fits in 16 bits, whose product is the quicker.
    const Ints first = Ints(Halves(up >> 8) * static_cast<std::uint16_t>(width >> 1)) * 2 + (across >> 8);
    return smoothed([&](int lane) { return cells + first[lane]; }, width, across, up);
}

// What some rows of the picture have gathered of one run.
class FaceBand {
public:
    void begin(int first_row, Image<float>& depths) {
        first_row_ = first_row;
        depths_ = &depths;
        sums_.resize(static_cast<std::size_t>(4 * face_band_rows * depths.width()));
    }

    void draw(const ScanFace& given);
    // Leaves it clear for the next.
    void finish(ScanRun& run);

private:
    // Red, green, blue and opacity follow one another, each a row long.
    [[nodiscard]] float* sums_of(int row) { return sums_.data() + 4 * (row - first_row_) * depths_->width(); }

    int first_row_ = 0;
    Image<float>* depths_ = nullptr;
    std::vector<float> sums_;
};

void FaceBand::draw(const ScanFace& given) {
    const ScanFace face = given;  // or each store might change it, for all that the compiler knows
    const std::ptrdiff_t stride = depths_->width();
    const Rgba8* const cells = face.cells->row(0);
    const int width = face.cells->width();
    const vec2 last = 256.0f * vec2{face.cells->size() - 1} - 1.0f;
    for (int row = std::max(face.box.low.y, first_row_);
         row < std::min(face.box.high.y, first_row_ + face_band_rows); ++row) {
        const float y = static_cast<float>(row) + 0.5f;
        const vec4 lefts = face.lefts[0] + face.lefts[1] * y;
        const vec4 rights = face.rights[0] + face.rights[1] * y;
        const int first = std::max(
            centre_past(std::max(std::max(lefts.x, lefts.y), std::max(lefts.z, lefts.w)), face.box.high.x),
            face.box.low.x);
        const int end = centre_past(std::min(std::min(rights.x, rights.y), std::min(rights.z, rights.w)),
                                    face.box.high.x);
        const auto plane = [&](std::size_t which, Floats x) {
            return face.planes[which].x * x + (face.planes[which].y * y + face.planes[which].z);
        };
        float* const depths = depths_->row(row);
        float* const sums = sums_of(row);
        Floats x = static_cast<float>(first) + Floats{0.5f, 1.5f, 2.5f, 3.5f, 4.5f, 5.5f, 6.5f, 7.5f};
        for (int column = first; column < end; column += lanes::count, x += lanes::count) {
            const Floats depth = plane(2, x);
            const auto held = load<Floats>(depths + column);
            const Ints open = (depth > held) & (depth <= 1.0f) & (x < static_cast<float>(end));
            if (!any(open)) continue;

            const Floats per_depth = 1.0f / depth;
            const Floats across = within(plane(0, x) * per_depth, Floats{} + last.x);
            const Floats up = within(plane(1, x) * per_depth, Floats{} + last.y);
            const Cells cell = smoothed_at(cells, width, to_ints(across), to_ints(up));
            const Floats own = where(open, cell.opacity());
            const auto before = load<Floats>(sums + 3 * stride + column);
            const Floats weight =
                (1.0f - before) * own * face.opacities.x / (1.0001f - own * face.opacities.y);
            const auto fold = Floats(
                Ints(face.from_fold.x * across + face.from_fold.y * up + face.from_fold.z) & 0x7FFF'FFFF);
            const auto add = [&](int channel, Floats value) {
                float* const sum = sums + channel * stride + column;
                const Floats gain = face.gain[0][channel] + face.gain[1][channel] * across +
                                    face.gain[2][channel] * up + face.gain_fold[channel] * fold;
                store(sum,
                      load<Floats>(sum) +
                          weight * (value * gain + face.veil[0][channel] + face.veil[1][channel] * up +
                                    face.veil_across[channel] * across + face.veil_fold[channel] * fold));
            };
            add(0, cell.red());
            add(1, cell.green());
            add(2, cell.blue());
            const Floats after = before + weight;
            store(sums + 3 * stride + column, after);
            store(depths + column,
                  (open & (after > glsl::tree_covered_opacity)) != 0 ? covered_scale * depth : held);
        }
    }
}

void FaceBand::finish(ScanRun& run) {
    const std::ptrdiff_t stride = depths_->width();
    const PixelBox box = run.box;
    for (int row = std::max(box.low.y, first_row_); row < std::min(box.high.y, first_row_ + face_band_rows);
         ++row) {
        float* const sums = sums_of(row) + box.low.x;
        std::uint32_t* const pixels = run.picture + std::ptrdiff_t{run.row_length()} * (row - box.low.y);
        for (int column = 0; column < box.size().x; column += lanes::count) {
            const auto opacity = load<Floats>(sums + 3 * stride + column);
            if (!any(opacity > 0.0f)) {
                store(pixels + column, Ints{});
                continue;
            }
            const Floats scale = 255.0f / (opacity > glsl::tree_covered_opacity ? opacity : Floats{} + 1.0f);
            const auto take = [&](int channel) {
                float* const sum = sums + channel * stride + column;
                const Floats value = within(load<Floats>(sum), opacity) * scale + 0.5f;
                store(sum, Floats{});
                return to_ints(value);
            };
            store(pixels + column, take(3) << 24 | take(0) << 16 | take(1) << 8 | take(2));
        }
    }
}

EYEPOINT_END_LANES

void prefetch(const ScanFace& face) {
    for (std::size_t byte = 0; byte < sizeof face; byte += 64)
        __builtin_prefetch(reinterpret_cast<const char*>(&face) + byte);
}

// A face that passes behind the eye may reach anywhere.
PixelBox box_round(const std::array<ScanCorner, 4>& corners, ivec2 size_px) {
    const auto behind = std::ranges::count_if(
        corners, [](const ScanCorner& corner) { return !(corner.point.z > near_plane_m); });
    if (behind > 0) return behind == 4 ? PixelBox{} : PixelBox{ivec2{0}, size_px};
    vec2 low{std::numeric_limits<float>::max()};
    vec2 high = -low;
    for (const ScanCorner& corner : corners) {
        low = glm::min(low, vec2{corner.point} / corner.point.z);
        high = glm::max(high, vec2{corner.point} / corner.point.z);
    }
    return {{centre_past(low.x, size_px.x), centre_past(low.y, size_px.y)},
            {centre_past(high.x, size_px.x), centre_past(high.y, size_px.y)}};
}

// Each edge and the eye span a plane, so nothing need be clipped (Olano and Greer, 1997). Two faces that
// share an edge find the very same line, and no pixel falls to both or to neither.
void find_edges(const std::array<ScanCorner, 4>& corners, double winding, ScanFace& face) {
    constexpr float far_out_px = 1e30f;
    face.lefts = {vec4{-far_out_px}, vec4{0.0f}};
    face.rights = {vec4{far_out_px}, vec4{0.0f}};
    for (std::size_t i = 0; i < 4; ++i) {
        const dvec3 inward = winding * glm::cross(dvec3{corners[i].point}, dvec3{corners[(i + 1) % 4].point});
        const double across = std::abs(inward.x) > 1e-6 * std::abs(inward.y) ? inward.x : 1e-6 * inward.y;
        if (across == 0.0) continue;
        std::array<vec4, 2>& side = across > 0.0 ? face.lefts : face.rights;
        side[0][static_cast<int>(i)] = static_cast<float>(-inward.z / across);
        side[1][static_cast<int>(i)] = static_cast<float>(-inward.y / across);
    }
}

// Its change from the middle to the right side, and to the top; and its value in the middle.
template <class Value>
std::array<Value, 3> slopes_of(const std::array<ScanCorner, 4>& corners, Value ScanCorner::*member) {
    const Value rising = corners[2].*member - corners[0].*member;
    const Value falling = corners[1].*member - corners[3].*member;
    return {0.25f * (rising + falling), 0.25f * (rising - falling),
            0.25f * (corners[0].*member + corners[1].*member + corners[2].*member + corners[3].*member)};
}

}  // namespace

std::optional<ScanFace> ScanFace::of(const std::array<ScanCorner, 4>& corners, const Image<Rgba8>& cells,
                                     vec2 opacities, ivec2 size_px) {
    constexpr float per_step = Cells::per_step;
    ScanFace face{.box = box_round(corners, size_px), .opacities = opacities * per_step, .cells = &cells};
    if (face.box.empty()) return std::nullopt;
    const std::array<vec3, 3> points = slopes_of(corners, &ScanCorner::point);
    const glm::dmat3 from_face{points[0], points[1], points[2]};
    const double winding = glm::sign(glm::determinant(from_face));
    if (winding == 0.0) return std::nullopt;
    find_edges(corners, winding, face);

    const std::array<vec2, 3> on_map = slopes_of(corners, &ScanCorner::on_map);
    const vec2 steps = 256.0f * vec2{cells.size()};
    const glm::mat2 to_cells{on_map[0] * steps, on_map[1] * steps};
    const vec2 middle = on_map[2] * steps - 128.0f;
    const glm::dmat3 planes =
        glm::transpose(glm::dmat3{dvec3{to_cells[0], 0.0}, dvec3{to_cells[1], 0.0}, dvec3{middle, 1.0}} *
                       glm::inverse(from_face));
    for (int i = 0; vec3 & plane : face.planes) plane = double{near_plane_m} * planes[i++];

    const glm::mat2 to_face = glm::determinant(to_cells) != 0.0f ? glm::inverse(to_cells) : glm::mat2{0.0f};
    const std::array<vec3, 3> gain = slopes_of(corners, &ScanCorner::gain);
    const glm::mat2x3 gain_slopes = glm::mat2x3{gain[0], gain[1]} * to_face;
    face.gain = {per_step * (gain[2] - gain_slopes * middle), per_step * gain_slopes[0],
                 per_step * gain_slopes[1]};
    const std::array<vec3, 3> veil = slopes_of(corners, &ScanCorner::veil);
    const glm::mat2x3 veil_slopes = glm::mat2x3{veil[0], veil[1]} * to_face;
    face.veil = {veil[2] - veil_slopes * middle, veil_slopes[1]};
    face.veil_across = veil_slopes[0];

    const vec2 off_diagonal = vec2{1.0f, -1.0f} * to_face;
    face.from_fold = {off_diagonal, -glm::dot(off_diagonal, middle)};
    face.gain_fold = per_step * (0.5f * (corners[1].gain + corners[3].gain) - gain[2]);
    face.veil_fold = 0.5f * (corners[1].veil + corners[3].veil) - veil[2];
    face.gain[0] -= face.gain_fold;
    face.veil[0] -= face.veil_fold;
    return face;
}

void ScanRun::add(const ScanFace& face) {
    box = faces.empty() ? face.box
                        : PixelBox{glm::min(box.low, face.box.low), glm::max(box.high, face.box.high)};
    faces.push_back(&face);
}

void scan_faces(std::span<ScanRun> runs, Image<float>& depths, std::vector<std::uint32_t>& pixels) {
    const auto pixels_of = [](const ScanRun& run) {
        return static_cast<std::size_t>(std::ptrdiff_t{run.row_length()} * run.box.size().y);
    };
    std::size_t used = 0;
    for (const ScanRun& run : runs) used += pixels_of(run);
    if (used > pixels.capacity()) {
        pixels = std::vector<std::uint32_t>{};  // first, so that the old and the new are never both held
        pixels.reserve(4 * used);               // which takes no memory until it is used
    }
    pixels.resize(std::max(pixels.size(), used));

    const auto band_of = [](int row) { return static_cast<std::size_t>(row / face_band_rows); };
    const std::size_t bands = band_of(depths.height() - 1) + 1;
    std::vector<std::vector<const ScanFace*>> bins(runs.size() * bands);
    for (std::size_t i = 0; i < runs.size(); ++i) {
        runs[i].picture = pixels.data() + (used -= pixels_of(runs[i]));
        for (const ScanFace* face : runs[i].faces)
            for (std::size_t band = band_of(face->box.low.y); band <= band_of(face->box.high.y - 1); ++band)
                bins[i * bands + band].push_back(face);
    }
    for_each_index(bands, [&](std::size_t band) {
        thread_local FaceBand rows;
        rows.begin(static_cast<int>(band) * face_band_rows, depths);
        for (std::size_t i = 0; i < runs.size(); ++i) {
            with_widest_vectors([&, &own = rows] {
                const std::vector<const ScanFace*>& faces = bins[i * bands + band];
                for (std::size_t next = 1; next <= faces.size(); ++next) {
                    prefetch(*faces[std::min(next + 1, faces.size() - 1)]);
                    own.draw(*faces[next - 1]);
                }
                own.finish(runs[i]);
            });
        }
    });
}

}  // namespace eyepoint
