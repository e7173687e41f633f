#include "scene/drawing/sky_objects.h"

#include "scene/sky/star_field.h"

namespace eyepoint {
namespace {

// What the Earth's air leaves of the light from beyond it.
class Clearness {
public:
    // It dims them as it would something 3 km off at the zenith.
    explicit Clearness(const DrawList& list)
        : depth_{static_cast<float>(
              3.0 * (3000.0 / list.visibility_m +
                     std::max(list.fog.top_m - list.view.eye.position_m.z, 0.0) / list.fog.visibility_m))} {}

    [[nodiscard]] float depth() const { return depth_; }
    // Near the horizon, the way through the air is some 30 times as long.
    [[nodiscard]] float toward(vec3 direction) const {
        return std::exp(-depth_ / (std::max(direction.z, 0.0f) + 0.03f * (1.0f - direction.z)));
    }

private:
    float depth_;
};

// Air hides the stars by day.
float starlight_gain(const DrawList& list) {
    if (!list.options().stars) return 0.0f;
    return static_cast<float>(list.light.weather.sun_strength) *
           (list.body == Body::moon ? 1.0f : ease(0.12f, 0.0f, list.light.brightness));
}

float brightness_of_star(float magnitude) { return 1.3f * std::pow(10.0f, -0.4f * magnitude); }

// The share of the stars, besides the navigational ones, that the exposure allows. Sunlit soil allows none.
float faint_share(const DrawList& list) {
    if (!list.options().star_field) return 0.0f;
    return list.body == Body::moon ? ease(0.0f, -0.05f, list.light.sun_direction.z) : 1.0f;
}

bool in_sight(const Frustum& frustum, vec3 direction, float radius_rad) {
    return frustum.touches_box(direction, dvec3{radius_rad});
}

}  // namespace

std::vector<SkyObject> sky_objects(const DrawList& list, float pixel_rad) {
    std::vector<SkyObject> objects;
    const Heavens heavens = list.scenery().heavens;
    const Clearness air{list};
    if (const float gain = starlight_gain(list); gain > 0.0f)
        for (const FieldStar& star : star_field().first(navigational_stars().size())) {
            const vec3 direction = heavens.from_stars * dvec3{star.direction};
            objects.push_back({direction, 2.5f * pixel_rad,
                               1e-9f + gain * air.toward(direction) * brightness_of_star(star.magnitude),
                               list.options().star_field ? star.colour : vec3{1.0f}});
        }
    if (list.body == Body::moon)
        objects.push_back(
            {heavens.toward_earth, static_cast<float>(heavens.earth_radius_rad) + pixel_rad, 0.0f});
    const vec3 forward{list.view.eye.rotation * forward_axis};
    std::erase_if(objects, [&](const SkyObject& object) {
        return glm::dot(object.direction, forward) < 0.02f + 1.5f * object.radius_rad;
    });
    return objects;
}

std::vector<SkyObject> fainter_stars(const DrawList& list, float pixel_rad) {
    std::vector<SkyObject> objects;
    // In a coarse picture they would run together into noise.
    const auto fineness = static_cast<float>(std::min(list.view.detail_focal_px() / 500.0, 1.0));
    const float gain = starlight_gain(list) * faint_share(list) * fineness;
    if (gain == 0.0f) return objects;
    const glm::mat3 from_stars{list.scenery().heavens.from_stars};
    const vec3 forward{list.view.eye.rotation * forward_axis};
    const Frustum frustum{list.view};
    const Clearness air{list};
    const float least = 0.05f * list.light.zenith.g;  // anything fainter is lost in the sky
    for (const FieldStar& star : star_field().subspan(navigational_stars().size())) {
        const vec3 direction = from_stars * star.direction;
        if (glm::dot(direction, forward) < 0.05f || !in_sight(frustum, direction, 2.5f * pixel_rad)) continue;
        // A dark-adapted eye makes more of faint stars than their light would say.
        const float brightness =
            gain * air.toward(direction) * brightness_of_star(2.4f + 0.85f * (star.magnitude - 2.4f));
        if (brightness > least) objects.push_back({direction, 2.0f * pixel_rad, brightness, star.colour});
    }
    return objects;
}

std::optional<MilkyWay> MilkyWay::of(const DrawList& list) {
    constexpr float brightest = 0.0045f;
    const float light = brightest * starlight_gain(list) * faint_share(list);
    if (light <= 0.1f * list.light.zenith.g) return std::nullopt;
    return MilkyWay{list.scenery().heavens.from_stars * galactic_axes(), light, Clearness{list}.depth()};
}

std::optional<MoonDisc> MoonDisc::of(const DrawList& list) {
    if (list.body != Body::earth || !list.options().moon_disc) return std::nullopt;
    const Heavens heavens = list.scenery().heavens;
    const vec3 direction = heavens.toward_moon();
    const auto radius_rad = static_cast<float>(heavens.moon_radius_rad);
    const vec3 forward{list.view.eye.rotation * forward_axis};
    if (direction.z < -0.1f || glm::dot(direction, forward) < 0.1f ||
        !in_sight(Frustum{list.view}, direction, halo_radii * radius_rad))
        return std::nullopt;
    // Its axis is within 1.6 deg of the ecliptic's.
    const vec3 pole = heavens.from_stars * Star{270.0f, 66.561f}.direction();
    // By night it is held far below its true brightness, so that its face can be seen.
    constexpr float albedo = 0.16f;
    constexpr float brightest = 1.5f;
    const float light = std::min(albedo * list.light.white, brightest);
    // A low moon is reddened. There is light to spare by night, so haze then dims it less.
    const float kept = Clearness{list}.toward(direction);
    const float shown = std::min(albedo * list.light.white * kept / light, std::pow(kept, 0.15f));
    const vec3 hue = glm::exp(vec3{0.0f, -0.03f, -0.085f} / (std::max(direction.z, 0.0f) + 0.04f));
    return MoonDisc{direction, radius_rad,
                    glm::normalize(glm::cross(glm::cross(direction, pole), direction) + 1e-9f),
                    static_cast<float>(list.light.weather.sun_strength) * light * shown * hue,
                    ease(0.05f, 0.0f, list.light.brightness)};
}

}  // namespace eyepoint
