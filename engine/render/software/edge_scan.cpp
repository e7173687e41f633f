#include "render/software/edge_scan.h"

#include <cstring>

#include "core/parallel.h"
#include "core/vectors/wide_vectors.h"

namespace eyepoint {
namespace {

constexpr int edge_band_rows = 16;
constexpr int longest_run_px = 12;
constexpr int least_contrast = 13;  // of green, in 255ths

// As in unevenness.glsl.
constexpr float least_unevenness = 0.002f;
float unevenness(float before, float value, float after) {
    const float change = value - before;
    const float next = after - value;
    return std::abs(change - next) - 3.0f * std::min(std::abs(change), std::abs(next));
}

// A pixel's value, and those of its four neighbours.
struct Cross {
    float own, left, right, below, above;

    [[nodiscard]] float uneven_across() const { return unevenness(left, own, right); }
    [[nodiscard]] float uneven_up() const { return unevenness(below, own, above); }
    [[nodiscard]] float uneven() const { return std::max(uneven_across(), uneven_up()); }
    [[nodiscard]] float contrast() const {
        return glm::max(glm::max(std::abs(left - own), std::abs(right - own)),
                        glm::max(std::abs(below - own), std::abs(above - own)));
    }
    [[nodiscard]] bool breaks_as_depth() const { return uneven() > least_unevenness * std::abs(own); }

    // The step to the pixel on the other side. Most long edges are level, so they win a close contest.
    [[nodiscard]] ivec2 over_the_edge() const {
        const auto toward = [&](float before, float after) {
            return std::abs(after - own) > std::abs(before - own) ? 1 : -1;
        };
        return uneven_up() > 0.5f * uneven_across() ? ivec2{0, toward(below, above)}
                                                    : ivec2{toward(left, right), 0};
    }
};

// Whole pixels are read, as the compiler can do that for many at once.
std::uint32_t word_of(const Rgba8& pixel) {
    std::uint32_t word = 0;
    std::memcpy(&word, &pixel, sizeof word);
    return word;
}

float green_of(const Rgba8& pixel) {
    return static_cast<float>(static_cast<int>(word_of(pixel) >> 8U & 255U));
}

// Not for the first or the last column.
Cross greens_round(const std::array<const Rgba8*, 3>& rows, int x) {
    return {green_of(rows[1][x]), green_of(rows[1][x - 1]), green_of(rows[1][x + 1]), green_of(rows[0][x]),
            green_of(rows[2][x])};
}

// Adds where a plain solid changes its paint, or has a crease. Takes away what is too faint to be smoothed.
void mark_by_colour(const std::array<const Rgba8*, 3>& rows, int width, std::uint8_t* __restrict marks) {
    constexpr int block_px = 64;
    for (int first = 1; first < width - 1; first += block_px) {
        const int end = std::min(first + block_px, width - 1);
        int any = 0;
        for (int x = first; x < end; ++x)
            any |= marks[x] | static_cast<int>(word_of(rows[1][x]) >> 24U == plain_solid_alpha);
        if (any == 0) continue;
        const Rgba8* const below = rows[0] + first;
        const Rgba8* const own = rows[1] + first;
        const Rgba8* const above = rows[2] + first;
        std::array<float, block_px> unevens;
        std::array<float, block_px> contrasts;
        const auto count = static_cast<std::size_t>(end - first);
        const auto greens = [&](std::size_t i) {
            return Cross{green_of(own[i]), green_of((own - 1)[i]), green_of(own[i + 1]), green_of(below[i]),
                         green_of(above[i])};
        };
        for (std::size_t i = 0; i < count; ++i) unevens[i] = greens(i).uneven();
        for (std::size_t i = 0; i < count; ++i) contrasts[i] = greens(i).contrast();
        std::uint8_t* const own_marks = marks + first;
        for (std::size_t i = 0; i < count; ++i) {
            const int seam = static_cast<int>(word_of(own[i]) >> 24U == plain_solid_alpha) &
                             static_cast<int>(unevens[i] > least_contrast);
            own_marks[i] = static_cast<std::uint8_t>((own_marks[i] | seam) &
                                                     static_cast<int>(contrasts[i] >= least_contrast));
        }
    }
}

// A plain's depth runs smoothly down to the sky's 0, so the sky is set apart.
float sky_apart(float depth) { return depth > 0.0f ? depth : -1.0f; }

// Three rows of depth, each with its ends repeated.
class DepthRows {
public:
    DepthRows(const Image<float>& depths, int row) : depths_{depths}, next_row_{row - 1} {
        for (std::vector<float>& values : rows_) values.resize(static_cast<std::size_t>(depths.width()) + 2);
        advance();
        advance();
    }

    void advance() {
        std::rotate(rows_.begin(), rows_.begin() + 1, rows_.end());
        const float* from = &depths_.clamped(0, next_row_++);
        std::vector<float>& to = rows_.back();
        std::transform(from, from + depths_.width(), to.begin() + 1,
                       [](float depth) { return sky_apart(depth); });
        to.front() = to[1];
        to.back() = to.end()[-2];
    }

    [[nodiscard]] Cross round(int x) const {
        return {row(0)[x], row(0)[x - 1], row(0)[x + 1], row(-1)[x], row(1)[x]};
    }

    void mark_breaks(std::uint8_t* __restrict marks) const {
        for (int x = 0, end = depths_.width(); x < end; ++x) marks[x] = round(x).breaks_as_depth() ? 1 : 0;
    }

private:
    [[nodiscard]] const float* row(int up) const { return rows_.begin()[up + 1].data() + 1; }

    const Image<float>& depths_;
    int next_row_;
    std::array<std::vector<float>, 3> rows_;
};

struct StairEnd {
    float run_px = longest_run_px;
    bool crossed_in = false;  // by the other side, into this row

    [[nodiscard]] float rank() const { return crossed_in ? run_px - 0.1f : run_px; }
};

// As in unevenness.glsl.
bool in_light_point(Rgba8 pixel) { return pixel.a == 0 && pixel.g > 0; }

// How much of a pixel the other side truly covers. `green` reads the picture.
template <class Green>
float share_of_other(const Green& green, ivec2 at, ivec2 over) {
    const int contrast = green(at) - green(at + over);
    if (std::abs(contrast) < least_contrast) return 0.0f;
    const int twice_middle = green(at) + green(at + over);
    const auto side = [&](ivec2 place) { return (2 * green(place) - twice_middle) * contrast; };
    const auto follow = [&](ivec2 along) {
        for (int reach = 1; reach <= longest_run_px; ++reach)
            if (const ivec2 place = at + reach * along; side(place) < 0 || side(place + over) > 0)
                return StairEnd{static_cast<float>(reach) - 0.5f, side(place) < 0};
        return StairEnd{};
    };
    const StairEnd one = follow({over.y, over.x});
    const StairEnd other = follow({-over.y, -over.x});
    const StairEnd& nearer = one.rank() < other.rank() ? one : other;
    // At a stair's end the edge is half way across the pixel. The shortest stairs are a diagonal, or a speck.
    const float stair_px = one.run_px + other.run_px;
    return !nearer.crossed_in ? 0.0f : stair_px > 2.0f ? 0.5f - nearer.run_px / stair_px : 0.25f;
}

// Only near the picture's border need each read be kept within it.
float share_in_picture(const Image<Rgba8>& picture, ivec2 at, ivec2 over) {
    if (at != glm::min(glm::max(at, longest_run_px), picture.size() - 1 - longest_run_px) ||
        std::min(picture.width(), picture.height()) <= 2 * longest_run_px)
        return share_of_other([&](ivec2 place) { return int{picture.clamped(place.x, place.y).g}; }, at,
                              over);
    const Rgba8* const pixels = picture.row(0);
    const int width = picture.width();
    return share_of_other([=](ivec2 place) { return int{pixels[place.y * width + place.x].g}; }, at, over);
}

}  // namespace

void smooth_edges(const Image<float>& hard, const Image<float>& nearest, Image<Rgba8>& picture) {
    const int bands = (picture.height() + edge_band_rows - 1) / edge_band_rows;
    std::vector<std::vector<std::pair<ivec2, Rgba8>>> changes(static_cast<std::size_t>(bands));
    for_each_index(changes.size(), [&](std::size_t band) {
        const int first_row = static_cast<int>(band) * edge_band_rows;
        DepthRows rows{hard, first_row};
        std::vector<std::uint8_t> marks(static_cast<std::size_t>(picture.width()));
        for (int y = first_row; y < std::min(first_row + edge_band_rows, picture.height()); ++y) {
            const std::array colours{&picture.clamped(0, y - 1), &picture.clamped(0, y),
                                     &picture.clamped(0, y + 1)};
            with_widest_vectors([&] {
                rows.advance();
                rows.mark_breaks(marks.data());
                mark_by_colour(colours, picture.width(), marks.data());
            });
            const std::uint8_t* const end = marks.data() + marks.size();
            for (const std::uint8_t* mark = marks.data();
                 (mark = static_cast<const std::uint8_t*>(
                      std::memchr(mark, 1, static_cast<std::size_t>(end - mark)))) != nullptr;
                 ++mark) {
                const ivec2 at{mark - marks.data(), y};
                const Cross depths = rows.round(at.x);
                const ivec2 over =
                    (depths.breaks_as_depth() ? depths : greens_round(colours, at.x)).over_the_edge();
                const ivec2 other = at + over;
                if (nearest(at.x, y) > 1.05f * std::max(hard(at.x, y), hard.clamped(other.x, other.y)))
                    continue;
                if (in_light_point(picture(at.x, y)) || in_light_point(picture.clamped(other.x, other.y)))
                    continue;
                if (const float share = share_in_picture(picture, at, over); share > 0.0f)
                    changes[band].emplace_back(
                        at, glm::mix(vec4{picture(at.x, y)}, vec4{picture.clamped(other.x, other.y)}, share) +
                                0.5f);
            }
        }
    });
    for (const auto& band : changes)
        for (const auto& [at, colour] : band) picture(at.x, at.y) = colour;
}

}  // namespace eyepoint
