// The light that leaves the ground, from its paint and a fine and a coarse cell of its detail map.
// engine/scene/ground/ground_painter.h and engine/texture/ground_maps.h say what those hold. Valid as GLSL and as C++.

// Exact at each power of two, and straight between. It takes a tenth of the time of log2().
float rough_log2(float value) { return float(floatBitsToInt(value) - (127 << 23)) * (1.0f / 8388608.0f); }

// The finer of two levels of tiles, and the share of the coarser.
vec2 paint_level(vec3 position_m, float finest_reaches_per_m, float top_level) {
    float level_m2 = dot(vec2(position_m), vec2(position_m));
    float height_m = position_m.z + 0.5f * curvature_per_m * level_m2;
    float in_reaches2 = (level_m2 + height_m * height_m) * (finest_reaches_per_m * finest_reaches_per_m);
    float wanted = clamp(0.5f * rough_log2(in_reaches2) + 1.0f, 0.0f, top_level);
    float rise = max(2.5f * fract(wanted) - 1.5f, 0.0f);
    return vec2(floor(wanted), rise * rise * (3.0f - 2.0f * rise));
}

vec3 painted_light(vec4 paint) { return 2.0f * vec3(paint) * vec3(paint); }

// With the colour of the light divided out, the paint's own colour tells grass from dirt and rock.
vec3 land_light(vec4 paint, vec4 fine, vec4 coarse) {
    vec3 light = painted_light(paint);
    vec2 light_hue = mix(sky_hue, sun_hue, paint.a);
    vec2 hue = vec2(light.r, light.b) / (light_hue * light.g + 1e-9f);
    // Tufts stand out into the bare patches.
    float bare = clamp(6.0f * hue.x - 5.2f - 2.0f * fine.r, 0.0f, 1.0f);
    float stony = clamp(5.0f * hue.y - 3.2f, 0.0f, 1.0f);
    float dry = fine.g + 0.5f * coarse.g - 0.75f;
    vec3 grass = (1.0f + vec3(1.3f, 0.2f, 1.0f) * dry) * fine.r * (0.5f + 2.0f * coarse.b + coarse.r);
    float dirt = fine.b * (1.2f + 1.6f * coarse.b);
    float rock = (0.5f + fine.a) * 2.0f * coarse.a;
    float snowy = clamp(8.0f / sky_light.g * light.g * max(1.0f - paint.a, 0.05f) - 1.6f, 0.0f, 0.8f);
    snowy = max(snowy, clamp(30.0f * (hue.y - 1.0f), 0.0f, 0.7f));  // paving is bluer than rock, and as smooth as snow
    return light * mix(mix(grass, vec3(dirt), bare), vec3(mix(rock, 1.0f, snowy)), stony);
}

// What the vehicle's shadow leaves of the light, when it leaves this share of the sun.
vec3 land_shade(vec4 paint, float sunlight) { return 1.0f - (1.0f - sunlight) * paint.a * vec3(1.04f, 1.0f, 0.9f); }

// The sky's share of the paint gives back the albedo.
vec3 lamp_on_land(vec4 paint, vec3 light, vec3 position_m) {
    return light * max(1.0f - paint.a, 0.1f) / sky_light * lamp_light(position_m, vec3(0.0f, 0.0f, 1.0f));
}

// What takes the place of the cosine in Lambert's law. Rough ground is never seen quite edge-on.
float regolith(vec3 normal, vec3 to_eye, float cos_phase) {
    // The arc cosine, to within half a degree wherever the law depends on it.
    float versine = max(1.0f - cos_phase, 0.0f);
    float phase_deg = 81.03f * sqrt(versine) * (1.0f + versine * (0.079f + 0.0335f * versine));
    return opposition_surge(cos_phase) * lunar_lambert(max(dot(normal, sun_direction), 0.0f), max(dot(normal, to_eye), 0.0f) + 0.12f, phase_deg);
}

vec3 moon_normal(vec4 paint, vec4 fine, vec4 coarse, float cos_phase) {
    vec2 companded = 2.0f * vec2(paint) - 1.0f;
    vec2 slope = 0.4f * companded / max(1.0f - abs(companded), 0.05f);
    // Looking down the sun's rays, each bump hides its own dark side.
    slope += min(1.25f - lunar_share * cos_phase, 1.0f) *
             (1.3f * (vec2(fine) - 0.5f) + 0.8f * (vec2(coarse) - 0.5f) * mat2(0.8f, 0.6f, -0.6f, 0.8f));
    return normalize(vec3(-slope, 1.0f));
}

float moon_albedo(vec4 paint, vec4 fine, vec4 coarse) { return 0.25f * paint.a * (0.3f + 0.6f * fine.z + 0.4f * fine.a + 0.4f * coarse.a); }

// `sunlight` is the share that the vehicle leaves.
vec3 moon_light(vec4 paint, vec4 fine, vec4 coarse, vec3 position_m, float sunlight) {
    vec3 direction = normalize(position_m);
    float cos_phase = -dot(direction, sun_direction);
    vec3 normal = moon_normal(paint, fine, coarse, cos_phase);
    float reflected = mix(max(dot(normal, sun_direction), 0.0f), regolith(normal, -direction, cos_phase), lunar_share);
    sunlight *= smoothstep(0.375f, 0.625f, paint.z);
    return moon_albedo(paint, fine, coarse) * (sun_light * sunlight * reflected + ambient_light(normal));
}

vec3 lamp_on_moon(vec4 paint, vec4 fine, vec4 coarse, vec3 position_m) {
    vec3 normal = moon_normal(paint, fine, coarse, -dot(normalize(position_m), sun_direction));
    return moon_albedo(paint, fine, coarse) * lamp_light(position_m, normal);
}
