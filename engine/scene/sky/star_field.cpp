#include "scene/sky/star_field.h"

#include "core/random.h"

namespace eyepoint {
namespace {

// Paler than a black body's, as the eye sees a point of light.
vec3 star_colour(float colour_index) { return glm::exp((colour_index - 0.45f) * vec3{0.3f, 0.0f, -0.55f}); }

// The Bright Star Catalogue has 518 stars to magnitude 4, 1,630 to 5 and 5,080 to 6: nearly 10^(0.5 m + 0.7).
float magnitude_of_rank(std::size_t rank) { return 2.0f * (std::log10(static_cast<float>(rank)) - 0.7f); }

// As in that catalogue, 26% are within 10 deg of the Galaxy's plane, where an even spread would put 17%.
vec3 galactic_place(Random& random) {
    vec3 place = random.on_sphere();
    if (random.chance(0.3)) place.z *= 0.4f * random.between(0.2f, 1.0f) + 0.22f;
    return {glm::normalize(vec2{place}) * std::sqrt(1.0f - square(place.z)), place.z};
}

std::vector<FieldStar> gather_stars() {
    std::vector<FieldStar> stars;
    for (const std::span<const Star> listed : {navigational_stars(), other_bright_stars()})
        for (const Star& star : listed)
            stars.push_back({star.direction(), star.magnitude, star_colour(star.colour_index)});
    Random random{Seed{}.with("stars")};
    const glm::mat3 from_galaxy{galactic_axes()};
    for (float magnitude = 0.0f; (magnitude = magnitude_of_rank(stars.size() + 1)) <= faintest_magnitude;) {
        // Most are hot white stars or orange giants.
        const float usual_index = random.chance(0.6) ? 0.15f : 1.2f;
        stars.push_back({from_galaxy * galactic_place(random), std::max(magnitude, faintest_true_magnitude),
                         star_colour(usual_index + random.between(-0.35f, 0.35f))});
    }
    return stars;
}

}  // namespace

std::span<const FieldStar> star_field() {
    static const std::vector<FieldStar> stars = gather_stars();
    return stars;
}

glm::dmat3 galactic_axes() {
    const dvec3 centre = Star{266.405f, -28.936f}.direction();
    const dvec3 pole = Star{192.859f, 27.128f}.direction();
    return {centre, glm::cross(pole, centre), pole};
}

}  // namespace eyepoint
