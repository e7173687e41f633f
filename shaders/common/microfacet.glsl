// How a surface of tiny mirrors reflects, as glTF's metallic-roughness model has it. Valid as GLSL and as C++.
// Each cosine is with the surface's normal. `alpha` is the width of the facets' slopes, the square of roughness.

struct Surface {
    vec3 albedo;    // of the matt body beneath the facets
    vec3 head_on;   // the facets' reflectance at normal incidence
    float grazing;  // and at 90 degrees: 1, unless they cover only part of it
    float alpha;
};

// Fresnel's ((n - 1) / (n + 1))^2, for glass, plastic and paint with a refractive index of 1.5.
const float dielectric_reflectance = 0.04f;

Surface surface_of(vec3 albedo, vec3 head_on, float grazing, float roughness) {
    Surface surface;
    surface.albedo = albedo;
    surface.head_on = head_on;
    surface.grazing = grazing;
    // The sun is half a degree wide, so no highlight is a point.
    surface.alpha = max(roughness * roughness, 0.003f);
    return surface;
}

Surface metallic_surface(vec3 colour, float metallic, float roughness) {
    return surface_of(colour * (1.0f - metallic), mix(vec3(dielectric_reflectance), colour, metallic), 1.0f, roughness);
}

// Paint under a clear coat, which thickens and grows smooth with `shine`. At 1 it is a pane of glass, whose two
// faces both reflect.
Surface coated_surface(vec3 albedo, float shine) {
    float coat = min(2.0f * shine, 1.0f);
    float faces = 1.0f + smoothstep(0.8f, 1.0f, shine);
    return surface_of(albedo, vec3(dielectric_reflectance * coat * faces), coat, 0.1f + 0.6f * (1.0f - shine) * (1.0f - shine));
}

// Bumps that are too small to see are more facets. `variance` is that of their slopes along one axis.
Surface roughened(Surface surface, float variance) {
    surface.alpha = sqrt(min(surface.alpha * surface.alpha + 2.0f * variance, 1.0f));
    return surface;
}

// The facets' area for each steradian of their normals: GGX, of Walter, Marschner, Li and Torrance (2007). It takes
// the sine, since near its peak a float's cosine is too coarse.
float facet_density(float sine_squared, float alpha) {
    float spread = alpha / mix(alpha * alpha, 1.0f, sine_squared);
    return spread * spread * (1.0f / 3.14159265f);
}

// The share of facets that both the light and the eye can see, over 4 times both cosines: Smith's function, in
// the height-correlated form of Heitz (2014).
float facet_visibility(float light_cosine, float eye_cosine, float alpha) {
    vec2 cosines = vec2(light_cosine, eye_cosine);
    vec2 widened = sqrt(mix(cosines * cosines, vec2(1.0f), alpha * alpha));
    return 0.5f / (light_cosine * widened.y + eye_cosine * widened.x);
}

// How far reflectance has gone from head-on to grazing: Schlick's (1994) fit to Fresnel's law.
float fresnel_rise(float cosine) {
    float away = 1.0f - cosine;
    return away * away * away * away * away;
}

// Smoothed or bumped normals can face away from the eye, though their triangle does not.
float eye_cosine_of(vec3 normal, vec3 to_eye) { return clamp(dot(normal, to_eye), 0.01f, 1.0f); }

// What the facets send to the eye from one light, where a matt white face square to that light would send 1.
vec3 facet_highlight(Surface surface, vec3 normal, vec3 to_eye, vec3 to_light) {
    vec3 facet = normalize(to_eye + to_light + 1e-7f);
    vec3 off_normal = cross(facet, normal);
    float light_cosine = max(dot(normal, to_light), 0.0f);
    return mix(surface.head_on, vec3(surface.grazing), fresnel_rise(dot(facet, to_eye))) *
           (3.14159265f * light_cosine * facet_density(dot(off_normal, off_normal), surface.alpha) *
            facet_visibility(light_cosine, eye_cosine_of(normal, to_eye), surface.alpha));
}

// What becomes of light that arrives evenly from all round.
struct Reflectance {
    vec3 mirrored;   // by one facet
    vec3 scattered;  // by the body, or from facet to facet
};

// `blocked` and `rise` are fits to the integral of facet_highlight() over all lights, within 0.04 and 0.02.
Reflectance reflectance_of(Surface surface, float eye_cosine) {
    float a = surface.alpha;
    float c = eye_cosine;
    float blocked = a * c * (0.17f + a * (0.87f + 1.24f * c)) / (c * c + a * (1.81f * c + 0.37f * a));
    float rise = fresnel_rise(c) / (1.0f + 2.85f * a * a / (c * c + 0.18f * a));
    vec3 by_facets = mix(surface.head_on, vec3(surface.grazing), rise);
    // Light that strikes a second facet is not lost, or rough metal would be dark.
    Reflectance reflectance;
    reflectance.scattered = surface.head_on * blocked;
    reflectance.mirrored = max(by_facets - reflectance.scattered, 0.0f);
    reflectance.scattered += surface.albedo * (1.0f - by_facets);
    return reflectance;
}
