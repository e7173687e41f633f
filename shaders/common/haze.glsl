// Valid as GLSL and as C++.
// Beer-Lambert law. Visibility (> 0) is the range at which 5% of contrast is left.
float haze_transmittance(float range_m, float visibility_m) {
    const float depth_at_visibility = 2.9957323f;  // -ln(0.05)
    return exp(-depth_at_visibility * range_m / visibility_m);
}
