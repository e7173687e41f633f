// Over a plane, depth changes evenly across the picture. At an edge, one change far exceeds the next.
vec4 unevenness(vec4 change, vec4 next) { return abs(change - next) - 3.0 * min(abs(change), abs(next)); }

const float least_unevenness = 0.002;  // of the depth
