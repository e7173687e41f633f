#include "core/random.h"
#include "reference/cell/alpha_blend.h"
#include "reference/cell/reciprocal_table.h"
#include "reference/cell/sampling_point.h"
#include "reference/cell/span.h"
#include "reference/cell/stripe_generator.h"
#include "reference/cell/transform_board.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

using namespace cell;

constexpr double last_bit =
    0x1p-15;  // the most that rounding to a significand of 16 bits, one the sign, can change a value by

// Counts what is out of bounds, since millions of assertions would be slow.
struct Errors {
    int over = 0;
    void check(double found, double exact, double allowed) {
        over += std::abs(found - exact) <= allowed ? 0 : 1;
    }
};

Float22 any_float(Random& random, double octaves = 12.0) {
    const double sign = random.chance(0.5) ? 1.0 : -1.0;
    return Float22::of(sign * std::exp2(random.between(-octaves, octaves)));
}

TEST_CASE("22-bit floats round, add and multiply to within their last bit", "[reference]") {
    Random random{Seed{1}};
    Errors errors;
    for (int trial = 0; trial < 200'000; ++trial) {
        const double real = random.between(-1000.0, 1000.0);
        errors.check(Float22::of(real).value(), real, last_bit * std::abs(real));
        const Float22 a = any_float(random);
        const Float22 b = any_float(random);
        errors.check((a + b).value(), a.value() + b.value(),
                     1.001 * last_bit * std::abs(a.value() + b.value()));
        errors.check(product<Float22>(a, b).value(), a.value() * b.value(),
                     last_bit * std::abs(a.value() * b.value()));
        errors.check(std::abs(a.significand), 0x6000 - 0.5, 0x2000);
    }
    CHECK(errors.over == 0);
    CHECK(Float22::of(1e-12).value() == 0.0);
    CHECK(Float22::of(-1e12).value() == -0x7fff * 0x1p16);
}

TEST_CASE("span corners are exactly the centres of pixels, on the widest screen", "[reference]") {
    Errors errors;
    for (int span = 0; span < 8192 / span_px; ++span) {
        const Corners<ScreenOffset> corners = span_corners({span, span}, {4096, 100});
        errors.check(corners[2].i.value(), 8.0 * span + 0.5 - 4096.0, 0.0);
        errors.check(corners[2].j.value(), 8.0 * span + 8.5 - 100.0, 0.0);
        errors.check(corners[1].i.value(), 8.0 * span + 8.5 - 4096.0, 0.0);
    }
    CHECK(errors.over == 0);
}

TEST_CASE("the multiplier and summer is right to within three roundings", "[reference]") {
    Random random{Seed{2}};
    Errors errors;
    for (int trial = 0; trial < 100'000; ++trial) {
        const Linear terms{any_float(random), any_float(random), any_float(random)};
        const ScreenOffset at = span_corners({random.below(160), random.below(90)}, {640, 360})[0];
        const dvec3 parts{terms.start.value(), terms.per_i.value() * at.i.value(),
                          terms.per_j.value() * at.j.value()};
        errors.check(multiply_and_sum(terms, at).value(), glm::dot(parts, dvec3{1.0}),
                     3.0 * last_bit * glm::dot(glm::abs(parts), dvec3{1.0}));
    }
    CHECK(errors.over == 0);
}

TEST_CASE("every reciprocal in the table is right to its last bit", "[reference]") {
    Errors errors;
    for (const int exponent : {-20, 0, 7})
        for (int significand = 0x4000; significand < 0x8000; ++significand) {
            const Float22 value{significand, exponent};
            errors.check(reciprocal(value).value() * value.value(), 1.0, last_bit);
            errors.check(quotient(Float22::of(-3.0), value).value() * value.value(), -3.0, 6.0 * last_bit);
        }
    CHECK(errors.over == 0);
    CHECK(reciprocal(Float22::of(-1.0)).value() > 1e9);
}

TEST_CASE("floats of every significand become fixed to within one bit, and wrap at 65,536 cells",
          "[reference]") {
    Errors errors;
    for (int exponent = -12; exponent < 24; ++exponent)
        for (int size = 0x4000; size < 0x8000; ++size)
            for (const Float23 q : {Float23{size, exponent}, Float23{-size, exponent}})
                errors.check(
                    std::remainder(to_fixed(q, Fixed24::of(100.25)).cells() - (100.25 + q.value()), 65536.0),
                    0.0, 0x1p-8);
    CHECK(errors.over == 0);
}

TEST_CASE("the interpolators are linear to within the bits that their shifts drop", "[reference]") {
    Random random{Seed{3}};
    Errors errors;
    for (int trial = 0; trial < 100'000; ++trial) {
        const Fixed24 from = Fixed24::of(random.between(-32'768.0, 32'768.0));
        const Fixed24 change = Fixed24::of(random.between(-8000.0, 8000.0));
        for (std::size_t step = 0; step < span_px; ++step) {
            const double exact_bits = change.bits * static_cast<double>(step) / span_px;
            // Down, 3.5 quarters each lack up to 3/4 of a bit, and a halving 1/2. Across there are three
            // halvings.
            errors.check((interpolate_down(from, from + change)[step] - from).bits, exact_bits, 3.125);
            errors.check((interpolate_across(from, from + change)[step] - from).bits, exact_bits, 1.5);
        }
    }
    CHECK(errors.over == 0);
}

TEST_CASE("delta Q max is the larger plus half the smaller, to 6 bits", "[reference]") {
    const auto diagonal = [](double a, double b) {
        return std::max(std::abs(a), std::abs(b)) + 0.5 * std::min(std::abs(a), std::abs(b));
    };
    Errors errors;
    for (int apart = 0; apart < 12; ++apart)
        for (int first = 64; first < 128; ++first)
            for (int second = 64; second < 128; ++second) {
                const DeltaQ a{15, first};
                const DeltaQ b{15 - apart, second};
                errors.check(larger_plus_half_smaller(b, a).cells() / diagonal(a.cells(), b.cells()), 1.0,
                             1.0 / 64.0);
            }
    Random random{Seed{4}};
    for (int trial = 0; trial < 50'000; ++trial) {
        const auto any = [&] { return Float23::of(any_float(random, 7.0).value()); };
        const Corners<Float23> x{Float23{}, any(), any()};
        const Corners<Float23> y{Float23{}, any(), any()};
        const double exact =
            diagonal(diagonal(x[1].value(), x[2].value()), diagonal(y[1].value(), y[2].value()));
        // It is cut to 7 bits three times, and then to 6.
        errors.check(delta_q_max(x, y).cells() / exact, 1.0 - 2.0 / 64.0, 2.0 / 64.0);
    }
    CHECK(errors.over == 0);
}

TEST_CASE("every gradient gives the level and alpha of 0.65 times itself", "[reference]") {
    Errors errors;
    for (int exponent = 0; exponent < 32; ++exponent)
        for (int significand = 32; significand < 64; ++significand) {
            const DeltaQMax per_span{exponent, significand};
            const double cells = 0.65 * per_span.cells() / span_px;
            const LevelAlpha found = level_and_alpha(per_span);
            if (cells < 1.0) REQUIRE(found == LevelAlpha{0, 0});
            if (cells >= 256.0) REQUIRE(found == LevelAlpha{8, 15});
            // Alpha is cut to sixteenths, and 0.65 is held to 10 bits.
            if (cells >= 1.0 && cells < 256.0)
                errors.check(std::ldexp(cells, -found.level), 1.0 + (found.alpha + 0.5) / 16.0,
                             1.0 / 32.0 + 0x1p-9);
        }
    CHECK(errors.over == 0);
}

TEST_CASE("an address is half a cell back, to a sixteenth of a cell, for every Q across three maps",
          "[reference]") {
    Errors errors;
    for (int level = 0; level <= coarsest_level; ++level)
        for (int bits = -0x10000; bits < 0x20000; ++bits) {
            const AxisAddress address = axis_address({bits}, 256, level);
            errors.check(address.cell + (address.fraction + 0.5) / 16.0, std::ldexp(bits, -8 - level) - 0.5,
                         1.0 / 32.0);
        }
    CHECK(errors.over == 0);
}

TEST_CASE(
    "each shape's cells have words of their own in two memories of 43K, and levels N and N + 1 share one "
    "only where N is 2 cells wide or less",
    "[reference]") {
    const ivec2 shape = GENERATE(from_range(map_shapes));
    Image<int> uses{{43 * 1024, 2}};
    int clashes = 0;
    for (int level = 0; level <= coarsest_level; ++level) {
        const ivec2 cells = glm::max(shape >> level, 1);
        for (int cell = 0; cell < cells.x * cells.y; ++cell) {
            const ivec2 at{cell % cells.x, cell / cells.x};
            const MemoryAddress address = memory_address(at, shape, level);
            if (address.word >= uses.width()) FAIL("past the end of the memory");
            clashes += uses(address.word, address.bank)++;
            if (cells.x > 2) clashes += memory_address(at / 2, shape, level + 1).bank == address.bank ? 1 : 0;
        }
    }
    CHECK(clashes == 0);
}

TEST_CASE("at every address the memory gives back the cell or neighbour that is picked, to 4 bits",
          "[reference]") {
    Random random{Seed{5}};
    const ivec2 size = GENERATE(ivec2{256, 256}, ivec2{64, 1024}, ivec2{256, 512}, ivec2{1024, 256});
    const CellMap map = plain_cell_map(Image<vec4>::from(size, [&](int, int) {
        return vec4{random.in_square(), random.in_square()};
    }));
    const CellMemory memory{map};
    Errors errors;
    for (int level = 0; level <= coarsest_level; ++level) {
        const Image<Rgba8>& cells = map.levels[static_cast<std::size_t>(level)];
        const CellRange& range = memory.range(level);
        for (int cell = 0; cell < cells.width() * cells.height(); ++cell) {
            const ivec2 at{cell % cells.width(), cell / cells.width()};
            const int corner = random.below(4);
            const int value = random.below(4);
            const int code = (memory.read(at, level).word[value] >> 4 * corner) & 15;
            const double step = (range.high - range.low)[value] / 15.0;
            errors.check(
                range.low[value] + step * code,
                cells((at.x + corner % 2) % cells.width(), (at.y + corner / 2) % cells.height())[value],
                0.5 * step + 1e-9);
            errors.check(modulated(glm::ivec4{16 * code}, range)[value], range.low[value] + step * code, 0.5);
        }
    }
    CHECK(errors.over == 0);
}

TEST_CASE("the smoother is bilinear to half a bit, for all cells and fractions", "[reference]") {
    Errors errors;
    for (int first_word = 0; first_word < 0x10000; first_word += 4)
        for (int fractions = 0; fractions < 256; ++fractions) {
            const glm::ivec4 words = first_word + glm::ivec4{0, 1, 2, 3};
            const ivec2 fraction{fractions % 16, fractions / 16};
            const glm::ivec4 found =
                smooth_cells(words, {0, fraction.x, 8}, {0, fraction.y, 8}, {MapEdges::repeat});
            const auto corner = [&](int which) { return dvec4{(words >> 4 * which) & 15}; };
            const dvec4 exact =
                16.0 * glm::mix(glm::mix(corner(0), corner(1), fraction.x / 16.0),
                                glm::mix(corner(2), corner(3), fraction.x / 16.0), fraction.y / 16.0);
            for (int value = 0; value < 4; ++value) errors.check(found[value], exact[value], 0.5);
        }
    CHECK(errors.over == 0);
}

TEST_CASE("at a map's edge the smoother repeats, holds, or takes the translucency code", "[reference]") {
    const auto halfway_off_the_right = [](EdgeControl edge) {
        return smooth_cells(CellWord{0x2a2a}, {7, 8, 8}, {0, 0, 8}, edge);
    };
    CHECK(halfway_off_the_right({MapEdges::repeat}) == glm::ivec4{16 * (10 + 2) / 2});
    CHECK(halfway_off_the_right({MapEdges::hold}) == glm::ivec4{16 * 10});
    CHECK(halfway_off_the_right({MapEdges::code, 4}) == glm::ivec4{glm::ivec3{16 * 10}, 16 * (10 + 4) / 2});
}

TEST_CASE("the alpha blend and the translucency multiplier round to the nearest, for all inputs",
          "[reference]") {
    Errors errors;
    for (int pair = 0; pair < 0x10000; ++pair)
        for (int alpha = 0; alpha < 16; ++alpha)
            errors.check(blend_levels(glm::ivec4{pair & 255}, glm::ivec4{pair >> 8}, alpha).r,
                         std::lerp(pair & 255, pair >> 8, alpha / 15.0), 0.5);
    for (int pair = 0; pair < 64 * 64; ++pair)
        errors.check(multiply_translucency(pair & 63, pair >> 6), (pair & 63) * (pair >> 6) / 63.0, 0.5);
    CHECK(errors.over == 0);
}

TEST_CASE("stripes at three levels of detail, and two transform maps, follow their formulas", "[reference]") {
    Errors errors;
    for (int bits = -0x10000; bits < 0x10000; ++bits) {
        const double wave = 255.0 * std::abs(2.0 * glm::fract(bits / 65536.0) - 1.0);
        errors.check(stripe_value({bits}, {4, 15}), wave, 1.0);
        errors.check(stripe_value({bits}, {5, 8}), 0.5 * (wave + 127.5), 1.5);
        errors.check(stripe_value({bits}, {6, 0}), 127.5, 0.5);
    }
    const TransformTable steep = ramp_table(0.25f, 4.0f, false);
    const TransformTable inverse = ramp_table(0.5f, 1.0f, true);
    for (int value = 0; value < 256; ++value) {
        const glm::ivec4 found = transformed(glm::ivec4{value}, steep, inverse);
        errors.check(found.g, std::clamp(127.5 + 4.0 * (value - 63.75), 0.0, 255.0), 0.501);
        errors.check(found.a, 255 - value, 0.0);
    }
    CHECK(errors.over == 0);
}

TEST_CASE("a mask takes its share of the subpixels, evenly, and one more than the last at most",
          "[reference]") {
    for (int opacity = 1; opacity <= opaque; ++opacity) {
        const std::uint32_t mask = subpixel_mask(opacity);
        CHECK_THAT(std::popcount(mask), WithinAbs(32.0 * opacity / 63.0, 0.5));
        CHECK(std::popcount(mask ^ subpixel_mask(opacity - 1)) <= 1);
        for (std::size_t point = 0; point < 4; ++point)
            CHECK_THAT(subpixels_at(mask, point), WithinAbs(std::popcount(mask) / 4.0, 0.75));
    }
    CHECK(subpixel_mask(0) == 0);
}

TEST_CASE("a sampling point keeps the nearest opaque feature and the nearer translucent ones, in any order",
          "[reference]") {
    struct Offer {
        double distance_m;
        float grey;
        int subpixels;
    };
    std::array<Offer, 5> offers{
        {{10.0, 1.0f, 2}, {20.0, 0.5f, 4}, {30.0, 0.25f, 8}, {40.0, 0.9f, 3}, {50.0, 0.7f, 8}}};
    do {
        SamplingPoint point;
        for (const Offer& offer : offers)
            point.offer(1.0 / offer.distance_m, vec3{offer.grey}, offer.subpixels);
        REQUIRE(point.translucent_features() == 2);
        REQUIRE(point.colour(vec3{0.0f}).r == 0.25f * 1.0f + 0.75f * (0.5f * 0.5f + 0.5f * 0.25f));
    } while (std::ranges::next_permutation(offers, {}, &Offer::distance_m).found);
}

}  // namespace
}  // namespace eyepoint::test
