// A glTF material's factors and maps, at one fragment. Finish, in engine/scene/objects/shapes.h, says what they hold.
// The functions that read maps take derivatives, so they must precede any discard.

uniform vec4 specular_and_metallic;
uniform vec4 mean_roughness_cell;
uniform vec4 bumps_occlusion_and_white;  // the normal map's scale, the occlusion map's strength, and white's albedo
uniform sampler2D normal_map;
uniform sampler2D roughness_map;
uniform sampler2D occlusion_map;

#if defined(NORMAL_MAPPED) || defined(ROUGHNESS_MAPPED) || defined(OCCLUSION_MAPPED)
in vec4 tangent;
in vec4 normal_and_roughness_places;
in vec2 occlusion_place;
#endif

vec4 roughness_cell() {
#ifdef ROUGHNESS_MAPPED
    return texture(roughness_map, normal_and_roughness_places.zw);
#else
    return mean_roughness_cell;
#endif
}

float mapped_openness() {
#ifdef OCCLUSION_MAPPED
    return mix(1.0, texture(occlusion_map, occlusion_place).r, bumps_occlusion_and_white.y);
#else
    return 1.0;
#endif
}

// The normal as the map tilts it, and then the variance of the slopes that the pixel covers.
vec4 mapped_normal(vec3 normal, vec3 position_m) {
#ifdef NORMAL_MAPPED
    // The directions in which the map's coordinates grow. They serve where the file gives no tangent.
    vec2 place = normal_and_roughness_places.xy;
    mat2 steps = mat2(dFdx(place), dFdy(place));
    mat2x3 axes = mat2x3(dFdx(position_m), dFdy(position_m)) * mat2(steps[1].y, -steps[0].y, -steps[1].x, steps[0].x) * sign(determinant(steps));
    vec4 given = tangent.w != 0.0 ? tangent : vec4(axes[0], dot(cross(normal, axes[0]), axes[1]));
    vec3 across = given.xyz - normal * dot(normal, given.xyz);
    across *= inversesqrt(max(dot(across, across), 1e-36));
    vec3 up = cross(normal, across) * (given.w < 0.0 ? -1.0 : 1.0);

    float scale = bumps_occlusion_and_white.x;
    vec3 cell = 2.0 * texture(normal_map, place).xyz - 1.0;
    // Normals that differ have a short mean (Toksvig, 2005). Rounding to bytes alone can take off 0.007.
    float variance = max(inversesqrt(dot(cell, cell) + 1e-4) - 1.007, 0.0) * scale * scale;
    return vec4(normalize(scale * (cell.x * across + cell.y * up) + max(cell.z, 1e-3) * normal), variance);
#else
    return vec4(normal, 0.0);
#endif
}

Surface finished_surface(vec3 colour, float shine, vec4 cell) {
#ifdef SPECULAR_GLOSSINESS
    vec3 specular = specular_and_metallic.rgb * cell.rgb * cell.rgb;
    float most = max(specular.r, max(specular.g, specular.b));
    // A metal's colour is dimmed as a base colour is, but not the 4% of a dielectric.
    return surface_of(colour * (1.0 - most), specular * mix(1.0, bumps_occlusion_and_white.z, smoothstep(0.04, 0.5, most)), 1.0, 1.0 - shine * cell.a);
#else
    return metallic_surface(colour, specular_and_metallic.a * cell.b, (1.0 - shine) * cell.g);
#endif
}
