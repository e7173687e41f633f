// From light to the display, given the members of the Frame block. Valid as GLSL and as C++.

// A film-like shoulder. Each colour is held back partly by the brightest, so that a sunset keeps its hue. What it gives
// is still linear.
vec3 exposed(vec3 light) {
    light *= exposure;
    float peak = max(light.r, max(light.g, light.b));
    light += 0.04f * max(peak - 5.0f, 0.0f) * (peak - light) / (1.0f + 0.04f * peak);  // but a glare is white
    return light * inversesqrt(1.0f + 0.55f * peak * peak + 0.25f * light * light);
}

// Its inverse, at an exposure of 1.
vec3 unexposed(vec3 shown) {
    float peak = max(shown.r, max(shown.g, shown.b));
    float held_back = 1.0f + 0.55f * peak * peak / (1.0f - 0.8f * peak * peak);
    return shown * sqrt(held_back / (1.0f - 0.25f * shown * shown));
}

// A close fit to the sRGB curve.
vec3 encoded(vec3 shown) {
    vec3 root = sqrt(shown);
    return root * (1.1f - 0.1f * root);
}

vec3 to_display(vec3 light) { return encoded(exposed(light)); }

vec3 from_display(vec3 colour) {
    vec3 root = 5.5f - sqrt(30.25f - 10.0f * clamp(colour, 0.0f, 1.0f));
    return unexposed(root * root) / max(exposure, 1e-3f);
}

// Steps by the inverse powers of the plastic number spread the error of rounding evenly. Black stays black.
vec3 dithered(vec3 colour, vec2 pixel) { return colour + dither * (fract(dot(pixel, vec2(0.7548777f, 0.5698403f))) - 0.5f); }

// What the picture holds. With LINEAR that is light, and tone.frag makes it ready for the display at the very end.
// Without, each pass does so itself, which spares a software renderer a target of floats.
#ifdef LINEAR
vec3 stored(vec3 light) { return min(light, 6e4f); }
vec3 stored_as_shown(vec3 colour) { return from_display(colour); }
vec3 stored_smoothly(vec3 value, vec2 pixel) { return value; }
vec4 stored_over(vec4 layer, vec3 beneath) { return layer; }
#else
vec3 stored(vec3 light) { return to_display(light); }
vec3 stored_as_shown(vec3 colour) { return colour; }
vec3 stored_smoothly(vec3 value, vec2 pixel) { return dithered(value, pixel); }
// Gives a layer the opacity with which it looks as if it had been blended in linear light, over about this much.
vec4 stored_over(vec4 layer, vec3 beneath) {
    vec3 behind = to_display(beneath);
    vec3 wanted = to_display(mix(beneath, from_display(vec3(layer)), layer.a)) - behind;
    vec3 span = vec3(layer) - behind;
    return vec4(vec3(layer), clamp((dot(wanted, span) + 1e-3f * layer.a) / (dot(span, span) + 1e-3f), 0.0f, 1.0f));
}
#endif
