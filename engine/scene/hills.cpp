#include "scene/hills.h"

namespace eyepoint {
namespace {

// Drops plumb lines on one quadric.
class Plumb {
public:
    explicit Plumb(const Quadric& hill) : hill_{hill}, to_shape_{hill.to_shape()} {
        const Sphere bound = hill.bound();
        from_m_ = bound.centre_m.z + 1.01 * bound.radius_m;
    }

    [[nodiscard]] double top_m(Place place) const {
        const Chord chord =
            hill_.shape->chord(to_shape_ * (dvec3{place, from_m_} - hill_.centre_m), -to_shape_[2]);
        return chord.empty() ? -infinity : from_m_ - chord.enter;
    }

private:
    const Quadric& hill_;
    glm::dmat3 to_shape_;
    double from_m_;
};

template <class Visit>
void for_each_over(const Node& node, const Area& area, const Visit& visit) {
    const auto over = [&](const Sphere& bound) {
        return area.distance_m(Place{bound.centre_m}) <= bound.radius_m;
    };
    if (!over(node.bound)) return;
    for (const Pointer& pointer : node.pointers) for_each_over(*pointer.node, area, visit);
    if (!node.features) return;
    for (const Quadric& hill : node.features->quadrics)
        if (over(hill.bound())) visit(hill);
}

}  // namespace

double Hills::top_m(Place place) const {
    double top_m = -infinity;
    for_each_over(*node_, {place, place},
                  [&](const Quadric& hill) { top_m = std::max(top_m, Plumb{hill}.top_m(place)); });
    return top_m;
}

void Hills::raise(HeightPatch& patch) const {
    for_each_over(*node_, patch.area(), [&](const Quadric& hill) {
        const Plumb plumb{hill};
        const glm::dmat3 axes = glm::mat3_cast(hill.rotation);
        const dvec3 middle_m =
            hill.centre_m + axes * (0.5 * (hill.shape->low + hill.shape->high) * hill.radii_m);
        const dvec2 reach_m{glm::dmat3{glm::abs(axes[0]), glm::abs(axes[1]), glm::abs(axes[2])} *
                            hill.half_size_m()};
        const auto post_at = [&](Place place) {
            return ivec2{glm::clamp((place - patch.origin) / patch.spacing_m, dvec2{0.0},
                                    dvec2{patch.heights_m.size() - 1})};
        };
        const ivec2 first = post_at(Place{middle_m} - reach_m);
        const ivec2 last = post_at(Place{middle_m} + reach_m);
        for (int y = first.y; y <= last.y; ++y)
            for (int x = first.x; x <= last.x; ++x)
                patch.heights_m(x, y) = std::max(patch.heights_m(x, y), plumb.top_m(patch.place(x, y)));
    });
}

}  // namespace eyepoint
