#include "common/opacity.glsl"

// Over a plane, depth changes evenly across the picture. At an edge, one change far exceeds the next.
vec4 unevenness(vec4 change, vec4 next) { return abs(change - next) - 3.0 * min(abs(change), abs(next)); }

const float least_unevenness = 0.002;  // of the depth
const float least_contrast = 0.05;

const float plain_solid_alpha = float(plain_solid_mark) / 255.0;
bool plain_solid(vec4 pixel) { return abs(pixel.a - plain_solid_alpha) < 0.002; }

// Light points clear the alpha. So does a black sky, which has no colour.
bool in_light_point(vec4 pixel) { return pixel.a == 0.0 && pixel.g > 0.0; }
