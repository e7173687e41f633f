// A ray through a cumulus. As in Gardner's clouds, the ellipsoids are clear wherever a pattern is below a threshold that
// rises toward their outsides. But the ray samples all nine together, at several depths, so they join with no seam and
// can be flown into. Valid as GLSL and as C++, after billows.glsl and cumulus_facts.glsl.

const float cumulus_rind = 0.2f;         // there is no cloud where a point is less far inside a puff than this
const float thickest_cloud_per_m = 0.07f;  // a visibility of 43 m

// Along a ray, each puff's insideness is constant + (2 linear - squares t) t.
struct PuffsOnRay {
    vec3 terms[9];
    float enter_m;
    float leave_m;
};

PuffsOnRay puffs_on_ray(CumulusFacts cloud, vec3 direction) {
    PuffsOnRay puffs;
    puffs.enter_m = 1e9f;
    puffs.leave_m = 0.0f;
    for (int i = 0; i < 9; ++i) {
        float a = dot(vec3(cloud.squares_and_sunward[i]), direction * direction);
        float b = dot(vec3(cloud.linear_and_constant[i]), direction);
        float middle_m = b / a;
        float peak = cloud.linear_and_constant[i].w + b * middle_m;
        puffs.terms[i] = vec3(a, middle_m, peak);
        float half_chord_m = sqrt(max(peak - cumulus_rind, 0.0f) / a);
        bool met = peak > cumulus_rind;
        puffs.enter_m = min(puffs.enter_m, met ? middle_m - half_chord_m : 1e9f);
        puffs.leave_m = max(puffs.leave_m, met ? middle_m + half_chord_m : 0.0f);
    }
    return puffs;
}

float inside_puffs(PuffsOnRay puffs, float range_m) {
    float inside = -1.0f;
    for (int i = 0; i < 9; ++i) {
        float off_m = range_m - puffs.terms[i].y;
        inside = max(inside, puffs.terms[i].z - puffs.terms[i].x * off_m * off_m);
    }
    return inside;
}

vec3 cumulus_waves(CumulusFacts cloud, vec3 position_m) {
    return bent_billows(vec3(cloud.eye_and_waves_per_m) + position_m * cloud.eye_and_waves_per_m.w, cloud.terms_gain_phase_weight.z);
}

// In radii of the cloud.
float above_cumulus_base(CumulusFacts cloud, float height_m) {
    return (height_m - cloud.range_step_base_radius_m.z) / cloud.range_step_base_radius_m.w;
}

// How far the pattern is above its threshold. Vapour condenses at one height, so the base is nearly flat.
float cumulus_excess(CumulusFacts cloud, float inside, float above_base, float pattern) {
    pattern *= clamp(4.0f * (inside - cumulus_rind), 0.0f, 1.0f);
    float excess = 0.35f + 1.6f * pattern - cloud.cut_and_opacity.x - cloud.cut_and_opacity.z * (1.0f - inside);
    return min(min(excess, 2.0f * (inside - cumulus_rind)), 5.0f * above_base + 0.05f + 0.7f * pattern);
}

// What a ray has come to.
struct CumulusPassage {
    float clear;     // the share of light from behind that is left
    float seen_m;    // the mean range of what is seen
    vec2 lumps;      // the mean of billows() over what is seen
    float opaque_m;  // where `clear` fell to the limit that was asked for
};

// The samples lie at fixed distances from the cloud's middle, so they do not crawl as the eye nears. The excess is taken
// to be linear between them, and the density to be in proportion to it.
CumulusPassage cumulus_passage(CumulusFacts cloud, PuffsOnRay puffs, vec3 direction, float farthest_m, float least_clear) {
    vec4 layout_m = cloud.range_step_base_radius_m;
    float terms = cloud.terms_gain_phase_weight.x;
    float gain = cloud.terms_gain_phase_weight.y;
    float end_m = min(puffs.leave_m, farthest_m);
    float from_m = layout_m.x + layout_m.y * floor((max(min(puffs.enter_m, end_m), 0.0f) - layout_m.x) / layout_m.y);
    // With the eye among the puffs, a first step of no length finds the excess at the eye.
    float to_m = from_m < 0.0f ? 0.0f : from_m + layout_m.y;
    float next_m = from_m + layout_m.y;
    from_m = max(from_m, 0.0f);
    float before = cumulus_excess(cloud, inside_puffs(puffs, from_m), above_cumulus_base(cloud, direction.z * from_m), 0.0f);
    float crispest_per_m = 1.0f / (cloud.cut_and_opacity.y * (14.0f + 3.0f * cloud.sun_and_blur_m.w));
    CumulusPassage passage;
    passage.clear = 1.0f;
    passage.seen_m = 0.0f;
    passage.lumps = vec2(0.0f);
    passage.opaque_m = 1e9f;
    vec2 lumps_before = vec2(0.0f);
    while (from_m < end_m && passage.clear > least_clear) {
        float above_base = above_cumulus_base(cloud, direction.z * to_m);
        vec2 lumps = billows(cumulus_waves(cloud, direction * to_m), vec3(cloud.sun_and_blur_m), terms, gain);
        float after = cumulus_excess(cloud, inside_puffs(puffs, to_m), above_base, lumps.x);

        // The part of the step that is in cloud. Rising tops are crisp, and the skirts are wisps.
        float crossing_m = from_m + (to_m - from_m) * before / (before - after + 1e-9f);
        float first_m = before > 0.0f ? from_m : crossing_m;
        float length_m = max(before, after) > 0.0f ? max(min(after > 0.0f ? to_m : crossing_m, farthest_m) - first_m, 0.0f) : 0.0f;
        float per_m = 0.5f * (max(before, 0.0f) + max(after, 0.0f)) * crispest_per_m * clamp(0.18f + 2.2f * above_base, 0.18f, 1.0f);
        per_m = min(per_m, thickest_cloud_per_m);
        float depth = per_m * length_m;
        float passed = 1.0f / (1.0f + depth * (1.0f + depth * (0.5f + 0.25f * depth)));  // nearly exp(-depth)

        float stopped = passage.clear * (1.0f - passed);
        float seen_m = first_m + length_m / (2.0f + depth * depth / (2.0f + depth));
        passage.seen_m += stopped * seen_m;
        passage.lumps += stopped * mix(lumps_before, lumps, (seen_m - from_m) / (to_m - from_m + 1e-3f));
        passage.opaque_m = first_m + length_m * (passage.clear - least_clear) / (stopped + 1e-9f);
        passage.clear *= passed;
        before = after;
        lumps_before = lumps;
        from_m = to_m;
        to_m = next_m = to_m < next_m ? next_m : next_m + layout_m.y;
    }
    float per_stopped = 1.0f / max(1.0f - passage.clear, 1e-6f);
    passage.seen_m *= per_stopped;
    passage.lumps *= per_stopped;
    return passage;
}

// How much cloud lies toward the sun, from the deepest that the way there goes into each puff.
float cumulus_toward_sun(CumulusFacts cloud, PuffsOnRay puffs, vec3 direction, float range_m) {
    vec3 sun = vec3(cloud.sun_and_blur_m);
    vec3 across = direction * range_m * sun;
    float nearest_m = 0.1f * cloud.range_step_base_radius_m.w;
    float sum = 0.0f;
    for (int i = 0; i < 9; ++i) {
        vec4 squares = cloud.squares_and_sunward[i];
        float slope = dot(vec3(cloud.linear_and_constant[i]), sun) - dot(vec3(squares), across);
        float along_m = max(slope / squares.w, nearest_m);
        float off_m = range_m - puffs.terms[i].y;
        float peak = puffs.terms[i].z - puffs.terms[i].x * off_m * off_m + (2.0f * slope - squares.w * along_m) * along_m;
        peak = max(peak - 0.3f, 0.0f);
        sum += peak * peak;
    }
    return sum;
}

// The shares of the sun's light, the sky's and the ground's that the cloud sends along the ray.
vec3 cumulus_shares(CumulusFacts cloud, PuffsOnRay puffs, vec3 direction, CumulusPassage passage) {
    float above_base = above_cumulus_base(cloud, direction.z * passage.seen_m);
    // From within, there is no surface to show relief.
    vec2 lumps = passage.lumps * (3.0f * cloud.terms_gain_phase_weight.w * smoothstep(10.0f, 70.0f, passage.seen_m));
    float shade = max(3.2f * cumulus_toward_sun(cloud, puffs, direction, passage.seen_m) - 2.0f * lumps.y, 0.0f);
    float under = 1.0f - smoothstep(-0.01f, 0.2f, above_base);
    float direct = clamp(0.7f + 4.2f * lumps.y + 1.9f * lumps.x, 0.05f, 1.3f) / (1.0f + shade * shade) * (1.0f - 0.7f * under);
    // Light that has been scattered many times reaches much deeper.
    float diffuse = (1.0f + 1.6f * lumps.x + 1.2f * lumps.y) / (1.0f + (0.25f + 0.5f * under) * shade);
    // Droplets scatter forward, so thin cloud shines where the sun is behind it.
    float aligned = max(dot(direction, vec3(cloud.sun_and_blur_m)), 0.0f);
    float lining = aligned / (aligned + 7.0f * (1.0f - aligned)) * (0.1f + sqrt(passage.clear)) / (1.0f + shade * shade);
    float open = clamp(0.6f + 0.7f * above_base + 0.9f * lumps.x, 0.3f, 1.0f);
    return vec3(0.26f * direct + 0.08f * diffuse + 1.1f * lining, 0.56f * open, 0.35f * (1.0f - open));
}

// The passage stops short of full opacity, which this makes up for.
const float cumulus_least_clear = 0.02f;
float cumulus_opacity(CumulusFacts cloud, CumulusPassage passage) {
    return cloud.cut_and_opacity.w * min((1.0f - passage.clear) / (1.0f - cumulus_least_clear), 1.0f);
}

// Where a ray has met this much opacity, for depth and for queries. It is negative if it never does.
float cumulus_range_m(CumulusFacts cloud, PuffsOnRay puffs, vec3 direction, float opacity) {
    float least_clear = min(1.0f - opacity / max(cloud.cut_and_opacity.w, 1e-6f), 0.999f);
    CumulusPassage passage = cumulus_passage(cloud, puffs, direction, 1e9f, least_clear);
    return passage.clear <= least_clear ? passage.opaque_m : -1.0f;
}
