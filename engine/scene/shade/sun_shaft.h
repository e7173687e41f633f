// What stands between one object and the sun, and the shade line that it casts there.
#pragma once

#include <variant>

#include "scene/ground/ground_painter.h"
#include "scene/query/sun_frame.h"
#include "scene/shade/shade_line.h"

namespace eyepoint {

// A box round what takes the shade. Rays start where they leave it.
struct ShadeBox {
    Placement placement;
    vec3 low{-1.0f};  // in its own space
    vec3 high{1.0f};
    int columns = ShadeLine::columns;  // fewer do for what is round or ragged
    bool fitted = false;  // they crowd in where the shade changes, which takes up to three times as long

    [[nodiscard]] Sphere bound() const {
        return Sphere{0.5f * (low + high), 0.5 * glm::distance(low, high)}.placed(placement);
    }
};

// The world must outlive it.
class SunShaft {
public:
    // Finds what stands still, but for the endless clouds. What has its origin at `own_m` is the receiver
    // itself. It is left out, with the parts of its object that touch it, since a shadow map shades those
    // more finely.
    // A `fine` one blurs leaves less, for a box that is fitted.
    SunShaft(const World& world, const Node& still, const PaintOptions& light, const Sphere& receiver,
             const dvec3& own_m, bool fine = false);

    // The box must be within the receiver's sphere.
    [[nodiscard]] ShadeLine line_on(const ShadeBox& box) const;

private:
    struct RockOutline {
        std::vector<vec2> corners_m;
    };
    struct Caster {
        vec3 centre_m;  // in the sun's frame, from the receiver's centre
        float radius_m;
        vec3 origin_m;  // likewise
        ObjectId object;
        std::variant<TreeShadow, RockOutline, Solid, Quadric, Face> shape;
    };
    struct Gatherer;

    [[nodiscard]] float shade_at(vec3 in_frame_m) const;
    [[nodiscard]] vec2 sides_of_casters_m() const;  // across the sun's frame
    [[nodiscard]] float shade_from(const Caster& caster, const dvec3& point_m, vec3 in_frame_m) const;

    const WorldPlan& plan_;
    double cloud_cover_;
    dvec3 sunward_;
    glm::dmat3 to_frame_;
    Sphere receiver_;
    float blur_m_;
    std::vector<Caster> casters_;
};

}  // namespace eyepoint
