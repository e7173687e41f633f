#include "texture/lettering.h"

#include <cctype>

#include "core/text.h"

namespace eyepoint {
namespace {

// Each is its character, and then its strokes. A stroke is pairs of digits: from 0 to 4 across, and from 0 to
// 6 up.
// clang-format off
constexpr auto engraved_glyphs = std::to_array<std::string_view>({
    "0 103041453616050110", "1 152620", "2 0516364544010040", "3 05163645443323 334241301001", "4 30360242",
    "5 460604344341301001", "6 453616050110304143341403", "7 064610", "8 13040516364544331302011030414233",
    "9 011030414536160503123243", "A 002640 1232", "B 00063645443303 3342413000", "C 4536160501103041",
    "D 00063645413000", "E 46060040 0333", "F 460600 0333", "G 45361605011030414323", "H 0006 4046 0343", "I 2026",
    "J 4641301001", "K 0006 4602 1340", "L 060040", "M 0006234640", "N 00064046", "O 103041453616050110",
    "P 00063645443303", "Q 103041453616050110 2240", "R 00063645443303 2340", "S 453616050413334241301001",
    "T 0646 2620", "U 060110304146", "V 062046", "W 0610243046", "X 0046 0640", "Y 062346 2320", "Z 06460040",
    "% 0046 0515 3141", "/ 1036", "+ 0343 2125", "- 1333", ". 2020"});
// clang-format on

}  // namespace

void paint_stroke(Canvas& canvas, vec2 from, vec2 to, float width, vec3 colour) {
    const vec2 run = to - from;
    canvas.paint(glm::min(from, to) - width, glm::max(from, to) + width, [&](vec2 at) {
        const float along = nearest_share(run, at - from);
        return vec4{colour, 1.0f} * canvas.band_coverage(0.5f * width, glm::distance(at, from + along * run));
    });
}

void paint_words(Canvas& canvas, std::string_view words, vec2 middle, float height, vec3 colour) {
    const vec2 grid = height * vec2{0.125f, 1.0f / 6.0f};
    const float advance = 6.3f * grid.x;
    vec2 corner =
        middle - vec2{0.5f * advance * static_cast<float>(words.size() - 1) + 2.0f * grid.x, 0.5f * height};
    for (const char letter : words) {
        const auto capital = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
        const auto* const glyph =
            std::ranges::find(engraved_glyphs, capital, [](std::string_view each) { return each[0]; });
        for (const std::string_view stroke :
             split(glyph != engraved_glyphs.end() ? glyph->substr(2) : "", ' ')) {
            const auto point = [&](std::size_t i) {
                return corner + grid * vec2{stroke[i] - '0', stroke[i + 1] - '0'};
            };
            for (std::size_t i = 2; i < stroke.size(); i += 2)
                paint_stroke(canvas, point(i - 2), point(i), 0.15f * height, colour);
        }
        corner.x += advance;
    }
}

}  // namespace eyepoint
