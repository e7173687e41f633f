// Small made sites, and scenes of them.
#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "tests/support/catch.h"
#include "tests/support/rasters.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {

// 32 posts a side, which rise by 1 for each post eastward. The middle is at `middle`.
[[nodiscard]] inline Raster ramp_site(float middle, const std::string& system = "EPSG:32632",
                                      dvec2 top_left = {500'000.0, 5'000'000.0}, double step = 10.0) {
    return {Image<float>::from(ivec2{32}, [&](int x, int) { return middle - 15.5f + static_cast<float>(x); }),
            system, top_left, step};
}

// `keys` go into [terrain].
[[nodiscard]] inline Scene scene_on(const std::string& file, const std::string& keys = "") {
    return scene_of(fmt::format("[terrain]\nfile = '{}'\n{}\n", file, keys));
}

[[nodiscard]] inline double height_in(const Scene& scene, Place place = Place{0.0}) {
    return scene.world->terrain().height_m(place);
}

[[nodiscard]] inline std::string warnings_of(const Scene& scene) {
    return fmt::to_string(fmt::join(scene.warnings, "\n"));
}

}  // namespace eyepoint::test
