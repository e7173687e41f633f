// One cumulus as an eye finds it. Positions are in metres from the eye. Valid as GLSL and as C++.

// A point p is inside a puff by constant + 2 linear . p - squares . p^2, which is 1 at its centre and 0 at its surface.
struct CumulusFacts {
    vec4 squares_and_sunward[9];  // the last is squares . sun^2
    vec4 linear_and_constant[9];
    vec4 eye_and_waves_per_m;  // in the pattern
    vec4 sun_and_blur_m;       // the blur is the width of a pixel there
    vec4 range_step_base_radius_m;
    vec4 terms_gain_phase_weight;
    vec4 cut_and_opacity;  // the pattern's threshold, ramp and limb
};
