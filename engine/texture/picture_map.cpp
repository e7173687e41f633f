#include "texture/picture_map.h"

#include "texture/painting.h"

namespace eyepoint {
namespace {

constexpr int largest_enlargement = 4;

// By whole blocks, so that a large picture is never held as floats.
template <class ValueOf>
Image<vec4> reduced(const Image<Rgba8>& picture, ivec2 least_size, const ValueOf& value_of) {
    const ivec2 size = glm::min(picture.size(), 2 * least_size);
    return Image<vec4>::from(size, [&](int x, int y) {
        const ivec2 first = ivec2{x, y} * picture.size() / size;
        const ivec2 end = ivec2{x + 1, y + 1} * picture.size() / size;
        vec4 sum{0.0f};
        for_each_within(picture.size(), first, end - 1, [&](int column, int row) {
            sum += value_of(picture(column, picture.height() - 1 - row));
        });
        return sum / static_cast<float>((end.x - first.x) * (end.y - first.y));
    });
}

}  // namespace

ivec2 map_size_for(ivec2 picture_px) {
    const ivec2 shape = nearest_map_shape(picture_px);
    int times = 1;
    while (times < largest_enlargement &&
           1.0 * picture_px.x * picture_px.y > 1.5 * square(times) * shape.x * shape.y)
        times *= 2;
    return times * shape;
}

CellMap map_of_picture(const Image<Rgba8>& picture, ivec2 size) {
    std::array<float, 256> linear{};
    for (std::size_t value = 0; value < linear.size(); ++value)
        linear[value] = std::pow(static_cast<float>(value) / 255.0f, 2.2f);
    // Colour is weighted by coverage, and so whatever lies under the clear pixels is lost.
    const auto covered_colour = [&](Rgba8 pixel) {
        return vec4{linear[pixel.r], linear[pixel.g], linear[pixel.b], 1.0f} *
               (static_cast<float>(pixel.a) / 255.0f);
    };
    return translucent_cell_map(resampled(reduced(picture, size, covered_colour), size));
}

CellMap plain_map_of_picture(const Image<Rgba8>& picture, ivec2 size, vec4 (*value_of)(Rgba8)) {
    return plain_cell_map(resampled(reduced(picture, size, value_of), size));
}

bool take_tree_from(const CellMap& map, double aspect, Species& species) {
    const Image<vec4> whole = map.source();
    const auto for_each_covered = [&](int last_row, const auto& visit) {
        for_each_within(whole.size(), vec2{0.0f}, {whole.width(), last_row}, [&](int x, int y) {
            // A stray speck is lost two levels down.
            if (whole(x, y).a > 0.25f && map.levels[2](x / 4, y / 4).a > 70) visit(ivec2{x, y});
        });
    };
    ivec2 low = whole.size();
    ivec2 high{-1};
    for_each_covered(whole.height(), [&](ivec2 cell) {
        low = glm::min(low, cell);
        high = glm::max(high, cell);
    });
    if (high.x < 0) return false;
    ivec2 foot{0};  // the sum of its columns, and their count
    for_each_covered(low.y + (high.y - low.y) / 50, [&](ivec2 cell) { foot += ivec2{cell.x, 1}; });
    const int middle = foot[0] / foot[1];
    const int reach = std::max(middle - low.x, high.x - middle) + 1;
    const ivec2 size{2 * reach + 1, high.y - low.y + 1};
    species.picture = std::make_shared<const Image<vec4>>(Image<vec4>::from(size, [&](int x, int y) {
        const int column = middle - reach + x;
        return column < 0 || column >= whole.width()
                   ? vec4{0.0f}
                   : whole(column, low.y + y) * vec4{vec3{whitest_albedo}, 1.0f};
    }));
    const dvec2 share = dvec2{size} / dvec2{whole.size()};
    species.crown_radius = static_cast<float>(0.5 * aspect * share.x / share.y);
    return true;
}

}  // namespace eyepoint
