// How the switches of cell texture act on a level of detail.

float switched_level(float level) {
#ifndef CELL_LEVELS
    level = 0.0;
#endif
#ifndef LOD_BLEND
    level = floor(level + 0.5);
#endif
    return level;
}
