// Fades an opaque thing by leaving out a share of its pixels, which needs no order among the things that fade.
bool door_open(float opacity) {
#ifdef SURVEY
    return opacity >= 0.5;
#else
    // Steps by the inverse powers of the plastic number spread any share evenly over the grid.
    return opacity > fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403)));
#endif
}
