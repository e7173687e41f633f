// The light that leaves the ground, from its tiles and a fine and a coarse cell of its detail map.
// engine/scene/ground/ground_painter.h and engine/texture/ground_maps.h say what those hold. Valid as GLSL and as C++.

// Exact at each power of two, and straight between. It takes a tenth of the time of log2().
float rough_log2(float value) { return float(floatBitsToInt(value) - (127 << 23)) * (1.0f / 8388608.0f); }

// The finer of two levels of tiles, and the share of the coarser.
vec2 paint_level(vec3 position_m, float finest_reaches_per_m, float top_level) {
    float height_m = height_of(position_m);
    float in_reaches2 = (dot(vec2(position_m), vec2(position_m)) + height_m * height_m) * (finest_reaches_per_m * finest_reaches_per_m);
    float wanted = clamp(0.5f * rough_log2(in_reaches2) + 1.0f, 0.0f, top_level);
    float rise = max(2.5f * fract(wanted) - 1.5f, 0.0f);
    return vec2(floor(wanted), rise * rise * (3.0f - 2.0f * rise));
}

vec2 slope_of_paint(vec4 paint) {
    vec2 companded = 2.0f * vec2(paint) - 1.0f;
    return 0.4f * companded / max(1.0f - abs(companded), 0.05f);
}

vec2 paint_of_slope(vec2 slope) { return 0.5f + 0.5f * slope / (0.4f + abs(slope)); }

vec3 land_normal(vec4 paint) { return normalize(vec3(-slope_of_paint(paint), 1.0f)); }

vec3 plain_albedo(vec4 cover) { return vec3(cover) * vec3(cover); }

// As LandCover::stored() of engine/scene/ground/land_cover.h left them.
float material_of(vec4 cover) { return max(1.25f * cover.a - 0.25f, 0.0f); }
float water_share(vec4 cover) { return clamp(1.0f - 5.1f * cover.a, 0.0f, 1.0f); }

// The material runs from grass through dirt and rock to snow or paving, and says which detail to lay on.
vec3 land_albedo(vec4 cover, vec4 fine, vec4 coarse) {
    float material = 3.0f * material_of(cover);
    float bare = clamp(3.0f * material - 0.5f - 2.0f * fine.r, 0.0f, 1.0f);  // tufts stand out into the bare patches
    float dry = fine.g + 0.5f * coarse.g - 0.75f;
    vec3 grass = (1.0f + vec3(1.3f, 0.2f, 1.0f) * dry) * fine.r * (0.5f + 2.0f * coarse.b + coarse.r);
    float dirt = fine.b * (1.2f + 1.6f * coarse.b);
    float rock = mix((0.5f + fine.a) * 2.0f * coarse.a, 1.0f, clamp(0.8f * (material - 2.0f), 0.0f, 1.0f));
    return (1.0f - wetness * (0.25f + 0.25f * bare)) * max(plain_albedo(cover) * mix(mix(grass, vec3(dirt), bare), vec3(rock), clamp(material - 1.0f, 0.0f, 1.0f)), 0.0f);
}

// `sunlight` is the share of the sun that reaches it. Blades and crowns stand upright, so they catch a low sun that level
// ground would not, and hide their own shadows from an eye that looks down its rays.
vec3 light_on_land(vec4 paint, vec4 cover, vec3 position_m, vec3 normal, float cos_phase, float sunlight) {
    float facing = dot(normal, sun_direction);
    float upright = max(1.0f - 3.0f * material_of(cover), 0.0f) * clamp(1.0f + 6.0f * facing, 0.0f, 1.0f);
    float caught = mix(max(facing, 0.0f), 0.72f * max(facing, 0.0f) + 0.15f + cos_phase * (0.04f + 0.05f * cos_phase), upright);
    // Sunlit leaves glow from below. Under them some sun always gets through, unless something else hides it.
    float under_leaves = (1.0f - paint.a) * min(10.0f * paint.z, 1.0f) * max(sun_direction.z, 0.0f);
    return sunlight_at(height_of(position_m)) * (sunlight * caught + under_leaves * vec3(0.2f, 0.24f, 0.08f)) + paint.a * ambient_light(normal);
}

vec3 light_on_land(vec4 paint, vec4 cover, vec3 position_m, float sunlight) {
    return light_on_land(paint, cover, position_m, land_normal(paint), -dot(normalize(position_m), sun_direction), sunlight);
}

// What takes the place of the cosine in Lambert's law. Rough ground is never seen quite edge-on.
float regolith(vec3 normal, vec3 to_eye, float cos_phase) {
    // The arc cosine, to within half a degree wherever the law depends on it.
    float versine = max(1.0f - cos_phase, 0.0f);
    float phase_deg = 81.03f * sqrt(versine) * (1.0f + versine * (0.079f + 0.0335f * versine));
    float cos_emission = max(dot(normal, to_eye), 0.0f);
    return opposition_surge(cos_phase) * lunar_lambert(max(dot(normal, sun_direction), 0.0f), sqrt(cos_emission * cos_emission + 0.16f), phase_deg);
}

// Looking down the sun's rays, each bump hides its own dark side.
vec2 moon_slope(vec4 paint, vec4 fine, vec4 coarse, float cos_phase) {
    return slope_of_paint(paint) + min(1.25f - lunar_share * cos_phase, 1.0f) * (1.5f * (vec2(fine) - 0.5f) + 0.7f * (vec2(coarse) - 0.5f));
}

vec3 moon_normal(vec4 paint, vec4 fine, vec4 coarse, float cos_phase) { return normalize(vec3(-moon_slope(paint, fine, coarse, cos_phase), 1.0f)); }

float moon_albedo(vec4 paint, vec4 fine, vec4 coarse) { return 0.25f * paint.a * (0.3f + 1.4f * fine.a) * (0.45f + 1.1f * coarse.a); }

// Past the soil's own stones, with a mean of 1. Each hides its shadow from an eye that looks down the sun's rays. The
// coarse map's stones have no height that a near eye could see, so their shadows are left soft.
float soil_sunlight(vec4 fine, vec4 coarse, float cos_phase) {
    float shows = min(1.0f + lunar_share * (1.2f - 2.2f * cos_phase), 1.0f);
    return (1.0f + shows * (2.0f * fine.z - 1.0f)) * (1.0f + shows * (1.3f * coarse.z - 0.65f));
}

// Hapke's law in place of that one. The two are made equal where the sun is 30 degrees from an eye overhead.
float hapke_regolith(vec3 normal, vec3 to_eye, float cos_phase) {
    const float as_lunar_lambert = 8.476f;
    return as_lunar_lambert * hapke(max(dot(normal, sun_direction), 0.0f), max(dot(normal, to_eye), 0.05f), cos_phase);
}

// moon_light() has three steps, which the scan of the ground takes one at a time.

// Far ground leans away from the eye, with the curve of the Moon.
vec3 curved_moon_normal(vec4 paint, vec4 fine, vec4 coarse, vec3 position_m, float cos_phase) {
    return normalize(vec3(vec2(position_m) * curvature_per_m - moon_slope(paint, fine, coarse, cos_phase), 1.0f));
}

float moon_reflectance(vec3 normal, vec3 direction, float cos_phase, bool by_hapke) {
    float lunar = by_hapke ? hapke_regolith(normal, -direction, cos_phase) : regolith(normal, -direction, cos_phase);
    return mix(max(dot(normal, sun_direction), 0.0f), lunar, lunar_share);
}

// `sunlight` is that reflectance, times the share of the sun that the vehicle leaves.
vec3 light_from_soil(vec4 paint, vec4 fine, vec4 coarse, vec3 normal, float cos_phase, float sunlight) {
    sunlight *= smoothstep(0.375f, 0.625f, paint.z) * max(soil_sunlight(fine, coarse, cos_phase), 0.0f);
    // Soil is grey down the sun's rays, and browner the farther it is seen from them (phase reddening).
    vec3 hue = 1.0f + vec3(0.025f, 0.0f, -0.035f) * (lunar_share * (1.0f - cos_phase));
    // A hillside that is turned from the sun looks out over the sunlit plain.
    float over_plain = clamp(4.0f * dot(slope_of_paint(paint), vec2(sun_direction)) - 0.6f, 0.0f, 1.0f);
    return moon_albedo(paint, fine, coarse) * (sun_light * hue * sunlight + moon_fill(normal, 1.2f * over_plain));
}

// `sunlight` is the share that the vehicle leaves.
vec3 moon_light(vec4 paint, vec4 fine, vec4 coarse, vec3 position_m, float sunlight, bool by_hapke) {
    vec3 direction = normalize(position_m);
    float cos_phase = -dot(direction, sun_direction);
    vec3 normal = curved_moon_normal(paint, fine, coarse, position_m, cos_phase);
    return light_from_soil(paint, fine, coarse, normal, cos_phase, sunlight * moon_reflectance(normal, direction, cos_phase, by_hapke));
}

vec3 moon_light(vec4 paint, vec4 fine, vec4 coarse, vec3 position_m, float sunlight) {
    return moon_light(paint, fine, coarse, position_m, sunlight, false);
}

vec3 lamp_on_moon(vec4 paint, vec4 fine, vec4 coarse, vec3 position_m) {
    vec3 normal = moon_normal(paint, fine, coarse, -dot(normalize(position_m), sun_direction));
    return moon_albedo(paint, fine, coarse) * lamp_light(position_m, normal);
}
