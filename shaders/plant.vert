#version 330 core
#extension GL_GOOGLE_include_directive : require
// A vertex of one of many copies of a plant's shape. With CARD, the shape turns to the eye.
#include "common/frame.glsl"
#include "common/plant_sunlight.glsl"

layout(location = 0) in vec3 stem_m;  // these are PlantVertex, in engine/scene/plants/plant_shapes.h
layout(location = 1) in vec3 aside_m;
layout(location = 2) in vec3 shape_normal;
layout(location = 3) in vec3 map_point;
layout(location = 4) in vec4 colour_and_phase;

uniform samplerBuffer plants;  // of DrawnPlant, in engine/scene/plants/plant.h
uniform int first_plant;
uniform int plants_a_batch;
uniform int vertices_a_plant;
uniform vec4 nature;  // the shape's height, suppleness and translucency; and its length, if it is lit from end to end
uniform float lift_m;
uniform vec2 flutter_turns;

out vec2 map_place;
flat out float map;
out vec3 gain;  // times the albedo of the map, and then the veil is added
flat out vec3 veil;
#ifdef FINE_SHADOWS
out vec3 sun_gain;  // added to the gain where the sun reaches
out vec3 point_m;
out vec3 ground_light;
#endif

struct Plant {
    vec3 root_m;
    float size;
    float turn_rad;
    float map;
    float flutter;
    float girth;
    vec2 lean;
    vec2 slope;
    vec3 tint;
    float far_sunlight;
    vec4 paint;
};

Plant own_plant() {
    int copy = int((float(gl_VertexID) + 0.5) / float(vertices_a_plant));
    int first = 5 * (first_plant + gl_InstanceID * plants_a_batch + copy);
    vec4 root = texelFetch(plants, first);
    vec4 pose = texelFetch(plants, first + 1);
    vec4 tilt = texelFetch(plants, first + 2);
    vec4 tint = texelFetch(plants, first + 3);
    return Plant(root.xyz, root.w, pose[0], pose[1], pose[2], pose[3], tilt.xy, tilt.zw, tint.rgb, tint.a, texelFetch(plants, first + 4));
}

mat3 axes_of(Plant plant) {
#ifdef CARD
    // It leans back from an eye that looks down on it, and half of all cards are mirrored.
    vec3 away = normalize(vec3(plant.root_m.xy, 0.0));
    float steepness = max(-normalize(plant.root_m).z, 0.0);
    return mat3(vec3(away.y, -away.x, 0.0) * (plant.turn_rad > 3.14159 ? 1.0 : -1.0), away, normalize(vec3(0.7 * steepness * away.xy, 1.0)));
#else
    vec2 along = vec2(cos(plant.turn_rad), sin(plant.turn_rad));
    return mat3(vec3(along, 0.0), vec3(-along.y, along.x, 0.0), vec3(0.0, 0.0, 1.0));
#endif
}

// A stem bends more toward its top, and keeps its length. `rise` runs from 0 at the foot to 1 at the top.
vec3 bent(vec3 offset_m, Plant plant, float rise) {
    vec2 shake = sin(6.283185 * (flutter_turns + colour_and_phase.w * vec2(1.0, 3.0)) + plant.turn_rad * vec2(5.0, 9.0));
    vec2 lean = nature[1] * rise * (plant.lean + plant.flutter * vec2(shake.x + 0.5 * shake.y, shake.y - 0.5 * shake.x));
    return vec3(offset_m.xy, 0.0) + offset_m.z * normalize(vec3(lean, 1.0));
}

// From 0 to 1, as the eye turns toward the sun.
float backlit(vec3 direction) {
    float toward = max(dot(direction, sun_direction), 0.0);
    return toward * toward;
}

// The sun's light that a leaf or a piece of wood sends to the eye, for an albedo of 1. A leaf is never flat, so some
// of it always faces the sun; and what shines through it is yellower.
vec3 sun_on_plant(vec3 normal, vec3 direction) {
    float facing = dot(normal, sun_direction);
    float leafy = min(4.0 * nature[2], 1.0);
    float front = mix(max(facing, 0.0), 0.6 * max(facing, 0.0) + 0.3 * max(sun_direction.z, 0.0) + 0.08, leafy);
    float through = 0.55 * max(-facing, 0.0) + 0.25 * backlit(direction);
    return sunlight_at(0.0) * (front + nature[2] * through * vec3(1.1, 1.0, 0.45));
}

void main() {
    Plant plant = own_plant();
    mat3 axes = axes_of(plant);
    vec3 scale = plant.size * vec3(1.0, plant.girth, plant.girth);
    float rise = clamp(stem_m.z / nature[0], 0.0, 1.0);
    vec3 offset_m = bent(axes * (scale * stem_m), plant, rise);
    vec3 side_m = axes * (scale * aside_m);
#ifdef BLADES
    // A blade much narrower than a pixel would sparkle.
    side_m *= max(length(plant.root_m) * pixel_rad * (1.0 / 0.006), 1.0);
#endif
    offset_m += side_m;
    float above_root_m = offset_m.z;
    offset_m.z += dot(offset_m.xy, plant.slope);
    vec3 position_m = plant.root_m + offset_m;

    // Nearer along its own ray, which changes only its depth.
    float below_eye_m = abs(plant.root_m.z - dot(plant.root_m.xy, plant.slope));
    gl_Position = to_clip * vec4(position_m * (1.0 - lift_m / max(below_eye_m, 1.0)), 1.0);
    map_place = map_point.xy;
    map = map_point.z + plant.map;

#ifndef SURVEY
    vec3 direction = normalize(position_m);
    vec3 normal = axes * shape_normal;
    normal = nature[2] > 0.0 && dot(normal, direction) > 0.0 ? -normal : normal;
    // Grass is lit much as the ground that it stands on, so that the two meet with no seam.
    vec3 sun_on_turf = light_on_land(vec4(plant.paint.xyz, 0.0), vec4(0.0), position_m, 1.0);
#if defined(CARD)
    vec3 sun = sun_on_turf + 0.3 * rise * backlit(direction) * sunlight_at(0.0) * vec3(1.1, 1.0, 0.45);
    normal = land_normal(plant.paint);
#elif defined(BLADES)
    vec3 sun = mix(sun_on_turf, sun_on_plant(normal, direction), 0.55);
    normal = land_normal(plant.paint);
#else
    vec3 sun = sun_on_plant(normal, direction);
    normal = normalize(normal + vec3(0.0, 0.0, 1.01 * min(4.0 * nature[2], 1.5)));
#endif
    vec3 light = plant.paint.a * ambient_light(normal);
#ifdef LAMP
    light += 0.7 * lamp_on_leaves(position_m);
#endif
    float far_share = nature[3] > 0.0 ? clamp(0.5 + stem_m.x / nature[3], 0.0, 1.0) : rise;
    vec3 ground = vec3(mix(plant.paint.z, plant.far_sunlight, far_share), plant.paint.a, above_root_m);
    Haze haze = haze_along(direction, length(position_m));
    vec3 albedo = (1.0 - 0.25 * wetness) * plant.tint * colour_and_phase.rgb * kept_by(haze);
    veil = haze.added;
#ifdef FINE_SHADOWS
    gain = albedo * light;
    sun_gain = albedo * sun;
    point_m = position_m;
    ground_light = ground;
#else
    gain = albedo * (light + sun * plant_sunlight(position_m, ground));
#endif
#endif
}
