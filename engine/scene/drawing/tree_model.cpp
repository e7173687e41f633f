#include "scene/drawing/tree_figure.h"
#include "texture/crown_light.h"

namespace eyepoint {
namespace {

constexpr int trunk_sides = 10;
constexpr float least_tube_px = 2.5f;  // in radius; thinner wood is a ribbon that faces the eye

// Works in the grown tree's own axes, and turns each corner as it is added.
class ModelBuilder {
public:
    ModelBuilder(const TreeFigure& figure, const Frustum& frustum)
        : figure_{figure},
          tree_{figure.tree},
          frustum_{frustum},
          turn_{glm::mat3_cast(glm::angleAxis(tree_.turn_rad, vec3{up_axis}))},
          eye_{-tree_.position_m / tree_.height_m * turn_},
          sun_{figure.list.light.sun_direction * turn_},
          opacity_{opacity_of_level(tree_.detail - 1.0f)} {}

    void add_all() const {
        struct Part {
            float distance;
            const Spray* spray;
            const Knot* knot;  // the first of two
        };
        std::vector<Part> parts;
        const auto consider = [&](vec3 middle, float radius, const Spray* spray, const Knot* knot) {
            if (middle.z + radius >= tree_.shown[0] && middle.z - radius <= tree_.shown[1] &&
                frustum_.touches_box(figure_.position_m(turn_ * middle),
                                     dvec3{1.3 * radius * tree_.height_m}))
                parts.push_back({glm::distance(middle, eye_), spray, knot});
        };
        const GrownTree& model = figure_.pattern.model;
        for (const Spray& spray : model.sprays)
            consider(spray.middle(), glm::length(0.5f * spray.along + spray.across), &spray, nullptr);
        for (const Bough& bough : model.boughs)
            for (std::size_t i = 1; i < bough.size(); ++i)
                consider(0.5f * (bough[i - 1].at + bough[i].at),
                         0.5f * glm::distance(bough[i - 1].at, bough[i].at) + bough[i - 1].radius, nullptr,
                         &bough[i - 1]);
        std::ranges::stable_sort(parts, std::greater{}, &Part::distance);
        for (const Part& part : parts) {
            if (part.spray != nullptr)
                add_spray(*part.spray);
            else
                add_wood(part.knot[0], part.knot[1]);
        }
    }

private:
    [[nodiscard]] float sunlight_at(vec3 point) const {
        return dappled_ ? figure_.dappled_sunlight_at(turn_ * point) : figure_.sunlight_at(turn_ * point);
    }

    [[nodiscard]] float shade_at(vec3 point, const Exposure& exposure) const {
        // From above, the far side is below, and already dark.
        const float nearness =
            glm::dot(vec2{point}, vec2{glm::normalize(eye_ - point)}) / figure_.pattern.half_width;
        const float from_above = square(glm::normalize(eye_ - point).z);
        return exposure.shade * glm::mix(depth_shade(nearness), 1.0f, from_above);
    }

    // The tip nods out of the spray's plane, and much faster in a rotor's downwash.
    [[nodiscard]] vec3 fluttered(const Spray& spray, vec3 normal) const {
        const double phase = 97.0 * spray.root.x + 61.0 * spray.root.y + 900.0 * spray.along.x;
        const auto nod = static_cast<float>(std::sin(phase + figure_.list.time_s * (5.0 + std::sin(phase))));
        const auto thrash = [&](const RotorDisc& rotor) {
            if (rotor.downwash_m_s <= 0.0) return 0.0f;
            const dvec3 radii =
                (dvec3{figure_.position_m(turn_ * spray.root)} - rotor.hub.position_m) / rotor.radius_m;
            return static_cast<float>(ease(0.0, 9.0, rotor.downwash_m_s) *
                                      ease(2.2, 1.0, glm::length(dvec2{radii})) * ease(0.8, 0.0, radii.z) *
                                      ease(-4.0, -1.5, radii.z) *
                                      std::sin(phase + 17.0 * figure_.list.time_s));
        };
        float thrashed = thrash(figure_.list.rotor);
        for (const DrawnDownwash& other : figure_.list.other_downwashes) thrashed += thrash(other.rotor);
        return spray.along + normal * glm::length(spray.along) *
                                 (0.25f * figure_.list.wind.strength() * nod + 0.3f * thrashed);
    }

    // A spray is small, and its neighbours hide its edge, so it fades at half the angles of a fin.
    void add_spray(const Spray& spray) const {
        const vec3 normal = glm::normalize(glm::cross(spray.along, spray.across));
        const float toward_eye = glm::dot(normal, glm::normalize(eye_ - spray.middle()));
        const float sine = figure_.fading_sine(2.0f * std::abs(toward_eye));
        if (sine <= figure_.fade.gone_sine) return;
        // Leaves let some light through, so the side away from the sun is not black.
        const float on_leaves = glm::dot(normal, sun_) * (toward_eye > 0.0f ? 1.0f : -1.0f);
        const float own = on_leaves > 0.0f ? on_leaves : -0.4f * on_leaves;
        const auto lit = [&](vec3 point, const Exposure& exposure) {
            return spray.tint * shade_at(point, exposure) *
                   figure_.light(1.15f * glm::dot(exposure.open, sun_) + 0.7f * own - 0.35f,
                                 sunlight_at(point));
        };
        const std::array<vec3, 2> light{lit(spray.root, spray.at_root),
                                        lit(spray.root + spray.along, spray.at_tip)};
        const vec3 along = fluttered(spray, normal);
        for (const vec2 corner : square_corners) {
            const vec2 on_map = 0.5f + 0.5f * corner;
            figure_.add_corner(turn_ * (spray.root + along * on_map.y + spray.across * corner.x), on_map,
                               Flora::spray_map(tree_.pattern), light[corner.y > 0.0f ? 1 : 0], opacity_,
                               sine);
        }
    }

    // `outward` is of unit length, and `round` runs from 0 to 1 round the wood.
    void add_bark(const Knot& knot, vec3 outward, vec3 normal, float radius, float round,
                  float opacity) const {
        const float facing = 0.5f * glm::dot(knot.exposure.open, sun_) + 0.9f * glm::dot(normal, sun_) - 0.1f;
        figure_.add_corner(turn_ * (knot.at + outward * radius), {round, knot.bark_place},
                           Flora::bark_map(tree_.pattern),
                           shade_at(knot.at, knot.exposure) * figure_.light(facing, sunlight_at(knot.at)),
                           opacity_ * opacity, 1.0f);
    }

    void add_wood(const Knot& from, const Knot& to) const {
        const float pixel =
            glm::distance(eye_, from.at) / static_cast<float>(figure_.list.view.detail_focal_px());
        if (from.radius > least_tube_px * pixel)
            return add_tube(from, to, to.radius < 1.1f * least_tube_px * pixel);
        // What is thinner than a pixel is drawn that wide, and fainter.
        const vec3 to_eye = glm::normalize(eye_ - from.at);
        const vec3 across = glm::normalize(glm::cross(to.at - from.at, to_eye) + 1e-9f);
        const float opacity = std::min((from.radius + to.radius) / pixel, 1.0f);
        for (const vec2 corner : square_corners) {
            const Knot& knot = corner.y > 0.0f ? to : from;
            add_bark(knot, across * corner.x, 0.7f * (across * corner.x + to_eye),
                     std::max(knot.radius, 0.5f * pixel), 0.5f + 0.2f * corner.x, opacity);
        }
    }

    // Where a ribbon follows, its open end shows, and needs its far side too.
    void add_tube(const Knot& from, const Knot& to, bool open) const {
        const auto outward = [](const Knot& knot, float round) {
            return knot.side * std::cos(two_pi_f * round) + knot.other_side * std::sin(two_pi_f * round);
        };
        for (int side = 0; side < trunk_sides; ++side) {
            const float middle = (static_cast<float>(side) + 0.5f) / trunk_sides;
            if (!open && glm::dot(outward(from, middle), glm::normalize(eye_ - from.at)) < -0.25f) continue;
            for (const vec2 corner : square_corners) {
                const Knot& knot = corner.y > 0.0f ? to : from;
                const float round = middle + 0.5f * corner.x / trunk_sides;
                const vec3 normal = outward(knot, round);
                add_bark(knot, normal, normal, knot.radius, round, 1.0f);
            }
        }
    }

    const TreeFigure& figure_;
    const DrawnTree& tree_;
    const Frustum& frustum_;
    glm::mat3 turn_;
    vec3 eye_;
    vec3 sun_;
    float opacity_;
    bool dappled_ = figure_.list.options().dappled_light;
};

}  // namespace

[[gnu::flatten]] void add_model(const TreeFigure& figure, const Frustum& frustum) {
    ModelBuilder{figure, frustum}.add_all();
}

}  // namespace eyepoint
