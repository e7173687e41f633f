#include "scene/frame/host_shading.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

constexpr vec3 facets_normal{0.0f, 0.0f, 1.0f};

vec3 direction_at_cosine(float cosine, float turn_rad = 0.0f) {
    return {std::sqrt(1.0f - square(cosine)) * vec2{std::cos(turn_rad), std::sin(turn_rad)}, cosine};
}

// Over the upper hemisphere, by the midpoint rule.
template <class Function>
double over_hemisphere(const Function& function) {
    constexpr int rings = 160;
    constexpr int spokes = 60;  // over half a turn, since each function is its own mirror image
    double sum = 0.0;
    for (int ring = 0; ring < rings; ++ring) {
        const double tilt_rad = 0.5 * pi * (ring + 0.5) / rings;
        for (int spoke = 0; spoke < spokes; ++spoke)
            sum += std::sin(tilt_rad) *
                   function(direction_at_cosine(static_cast<float>(std::cos(tilt_rad)),
                                                static_cast<float>(pi * (spoke + 0.5) / spokes)));
    }
    return sum * pi * pi / (rings * spokes);
}

TEST_CASE("facets cover their surface once, from any side", "[render]") {
    glsl::Shading shading{DrawList{}};
    const float alpha = GENERATE(0.1f, 0.4f, 1.0f);
    const auto density = [&](vec3 facet) { return shading.facet_density(1.0f - square(facet.z), alpha); };
    // Each margin is the error of the sum.
    CHECK_THAT(over_hemisphere([&](vec3 facet) { return density(facet) * facet.z; }), WithinAbs(1.0, 0.005));
    // Heitz's weak white furnace: the facets that are seen show the surface's own projected area. A light
    // overhead is never blocked, which leaves the eye's share.
    const vec3 to_eye = direction_at_cosine(0.3f);
    const float seen = 4.0f * to_eye.z * shading.facet_visibility(1.0f, to_eye.z, alpha);
    CHECK_THAT(seen * over_hemisphere([&](vec3 facet) {
                   return density(facet) * std::max(glm::dot(facet, to_eye), 0.0f);
               }),
               WithinRel(0.3, 0.005));
}

TEST_CASE("a surface gains no energy, and a white one loses none", "[render]") {
    glsl::Shading shading{DrawList{}};
    const float roughness = GENERATE(0.45f, 0.7f, 1.0f);
    const float metallic = GENERATE(0.0f, 1.0f);
    const float eye_cosine = GENERATE(0.25f, 0.6f, 1.0f);
    CAPTURE(roughness, metallic, eye_cosine);
    const auto white = shading.metallic_surface(vec3{1.0f}, metallic, roughness);
    const double by_facets =
        over_hemisphere([&](vec3 to_light) {
            return shading.facet_highlight(white, facets_normal, direction_at_cosine(eye_cosine), to_light).g;
        }) /
        pi;
    const auto fitted = shading.reflectance_of(white, eye_cosine);
    CHECK(by_facets < 1.0);
    CHECK_THAT(fitted.mirrored.g + fitted.scattered.g, WithinAbs(1.0, 1e-5));
    CHECK_THAT(fitted.mirrored.g, WithinAbs(by_facets, 0.04));  // the fit's stated error
}

TEST_CASE("a smooth dielectric reflects as Fresnel's law says", "[render]") {
    glsl::Shading shading{DrawList{}};
    const auto mirrored = [&](const auto& surface, float cosine) {
        return shading.reflectance_of(surface, cosine).mirrored.g;
    };
    const auto plastic = shading.metallic_surface(vec3{0.5f}, 0.0f, 0.0f);
    constexpr double index = 1.5;
    const double head_on = square((index - 1.0) / (index + 1.0));
    CHECK_THAT(mirrored(plastic, 1.0f), WithinAbs(head_on, 1e-4));
    CHECK_THAT(mirrored(shading.coated_surface(vec3{0.5f}, 0.7f), 1.0f), WithinAbs(head_on, 1e-3));
    // A pane has two faces, and light passes to and fro between them.
    CHECK_THAT(mirrored(shading.coated_surface(vec3{0.0f}, 1.0f), 1.0f),
               WithinAbs(2.0 * head_on / (1.0 + head_on), 0.004));
    CHECK(mirrored(shading.coated_surface(vec3{0.5f}, 0.0f), 0.1f) == 0.0f);
    for (const float outside : {0.1f, 0.3f, 0.5f, 0.8f}) {
        const double inside = std::sqrt(1.0 - (1.0 - square(outside)) / square(index));
        const double fresnel = 0.5 * (square((outside - index * inside) / (outside + index * inside)) +
                                      square((inside - index * outside) / (inside + index * outside)));
        CHECK_THAT(mirrored(plastic, outside),
                   WithinAbs(fresnel, 0.04));  // the most that Schlick's fit is out
    }
}

TEST_CASE("a lamp's highlight lies where the mirror law puts it", "[render]") {
    glsl::Shading shading{DrawList{}};
    shading.lamp_gain = 1.0f;
    // The eye is 1 m over a floor and the lamp 3 m, so the way between them is divided 1 to 3.
    shading.move_lamp({{0.0, 8.0, 2.0}, to_rotation({180.0, -27.0})});
    const auto black_paint = shading.coated_surface(vec3{0.0f}, 0.5f);
    std::pair brightest{0.0f, 0.0f};
    for (int step = 0; step < 160; ++step) {
        const float north_m = 0.05f * static_cast<float>(step);
        brightest = std::max(
            brightest,
            {shading.surface_lamp_light(black_paint, facets_normal, {0.0f, north_m, -1.0f}).g, north_m});
    }
    CHECK_THAT(brightest.second, WithinAbs(2.0, 0.11));
}

}  // namespace
}  // namespace eyepoint::test
