#include "scene/plants/plant_spread.h"

#include <array>

namespace eyepoint {
namespace {

// clang-format off
constexpr std::array<std::array<PlantSpread, 3>, plant_kinds> spreads{{
    // medium                              high                                 ultra
    {{{0.5f,   5.0f, 14.0f, 0.0f,  8.0f}, {1.2f,   9.0f, 28.0f,  0.0f,  8.0f}, {1.6f,  12.0f,  40.0f, 0.0f,  8.0f}}},  // litter
    {{{0.007f, 40.f, 40.0f, 0.0f, 16.0f}, {0.007f, 70.f, 70.0f,  0.0f, 16.0f}, {0.007f, 100.f, 100.f, 0.0f, 16.0f}}},  // log
    {{{0.006f, 30.f, 30.0f, 0.0f, 16.0f}, {0.006f, 60.f, 60.0f,  0.0f, 16.0f}, {0.006f, 90.f,  90.0f, 0.0f, 16.0f}}},  // stump
    {{{0.04f, 16.0f, 16.0f, 0.0f,  8.0f}, {0.08f, 20.0f, 32.0f,  0.0f, 16.0f}, {0.1f,  25.0f,  45.0f, 0.0f, 16.0f}}},  // branch
    {{{0.7f,   7.0f, 22.0f, 0.0f,  8.0f}, {2.5f,  10.0f, 45.0f,  0.0f,  8.0f}, {4.0f,  14.0f,  65.0f, 0.0f,  8.0f}}},  // bilberry
    {{{0.25f, 12.0f, 32.0f, 0.0f,  8.0f}, {0.6f,  20.0f, 65.0f,  0.0f, 16.0f}, {0.8f,  30.0f,  95.0f, 0.0f, 16.0f}}},  // bramble
    {{{0.35f, 11.0f, 34.0f, 0.0f,  8.0f}, {0.8f,  20.0f, 70.0f,  0.0f, 16.0f}, {1.0f,  30.0f, 100.0f, 0.0f, 16.0f}}},  // fern
    {{{0.03f, 20.0f, 34.0f, 0.0f, 16.0f}, {0.05f, 40.0f, 70.0f,  0.0f, 16.0f}, {0.06f, 50.0f, 100.0f, 0.0f, 16.0f}}},  // spruce_sapling
    {{{0.03f, 20.0f, 34.0f, 0.0f, 16.0f}, {0.06f, 40.0f, 70.0f,  0.0f, 16.0f}, {0.08f, 50.0f, 100.0f, 0.0f, 16.0f}}},  // leafy_sapling
    {{{},                                 {30.0f,  5.0f, 20.0f,  0.0f,  4.0f}, {48.0f,  6.5f,  30.0f, 0.0f,  4.0f}}},  // blades
    {{{6.0f,   5.0f, 32.0f, 0.0f,  4.0f}, {12.0f, 14.0f, 60.0f,  9.0f,  8.0f}, {14.0f, 20.0f,  90.0f, 14.0f, 8.0f}}},  // tuft
    {{{1.0f,   7.0f, 24.0f, 0.0f,  8.0f}, {2.6f,  11.0f, 42.0f,  0.0f,  8.0f}, {3.5f,  14.0f,  60.0f, 0.0f,  8.0f}}},  // flower
}};
// clang-format on

}  // namespace

PlantSpread PlantSpread::of(PlantKind kind, Quality quality) {
    if (quality == Quality::low) return {};
    return spreads.at(static_cast<std::size_t>(kind))[quality == Quality::ultra  ? 2
                                                      : quality == Quality::high ? 1
                                                                                 : 0];
}

float plant_presence(Quality quality, double eye_above_ground_m) {
    const double ceiling_m = quality == Quality::ultra ? 36.0 : quality == Quality::high ? 24.0 : 12.0;
    return static_cast<float>(ease(ceiling_m, 0.4 * ceiling_m, eye_above_ground_m));
}

}  // namespace eyepoint
