#include "sim/ground_labels.h"

#include "core/page_cache.h"
#include "core/parallel.h"

namespace eyepoint {

void label_mapped_ground(const DrawList& list, const Image<float>& depths_m, Image<Label>& labels) {
    const Geography* geography = list.world->plan().geography.get();
    if (geography == nullptr) return;
    // Farther off, the ground is painted with the crowns and the roofs that are too small to draw.
    constexpr double painted_from_m = 150.0;
    constexpr int page_posts = 64;
    PageCache<Image<Growth>> growths{256};
    const auto is_wooded = [&](Place place, double distance_m) {
        const int level = std::max(std::ilogb(distance_m / 300.0), 1);
        const double spacing_m = std::exp2(level);
        const ivec2 post = floor_to_int(place / spacing_m + 0.5);
        const ivec2 cell = floor_to_int(dvec2{post} / double{page_posts});
        const auto page = growths.get({level, cell}, [&] {
            return geography->growth_over(
                {dvec2{cell} * (page_posts * spacing_m), spacing_m, Image<double>{ivec2{page_posts}}});
        });
        return (*page)(post.x - cell.x * page_posts, post.y - cell.y * page_posts).wooded > 0.5f;
    };
    const Field field = list.view.field();
    for_each_index(static_cast<std::size_t>(labels.height()), [&](std::size_t row) {
        const int y = static_cast<int>(row);
        for (int x = 0; x < labels.width(); ++x) {
            if (labels(x, y) != Label::terrain || !std::isfinite(depths_m(x, y))) continue;
            const dvec2 tangent = glm::mix(field.low, field.high,
                                           dvec2{x + 0.5, labels.height() - y - 0.5} / dvec2{labels.size()});
            const dvec3 offset_m =
                list.view.eye.rotation * dvec3{tangent.x, 1.0, tangent.y} * double{depths_m(x, y)};
            const Place place{list.view.eye.position_m + offset_m};
            labels(x, y) = geography->label_at(place);
            const double distance_m = glm::length(offset_m);
            if (labels(x, y) != Label::terrain || distance_m < painted_from_m) continue;
            if (geography->is_under_roof(place))
                labels(x, y) = Label::structure;
            else if (is_wooded(place, distance_m))
                labels(x, y) = Label::tree;
        }
    });
}

}  // namespace eyepoint
