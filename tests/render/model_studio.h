// A studio with one made glTF square in it.
#pragma once

#include "tests/io/made_gltf.h"
#include "tests/render/studio.h"

namespace eyepoint::test {

// The made square just fills a picture of 48 pixels, 50 m up, and the sun is behind the eye by default.
struct ModelStudio : Studio {
    explicit ModelStudio(MadeGltf& made,
                         const std::string& rest = "[sun]\nazimuth_deg = 0\nelevation_deg = 30\n")
        : Studio{
              (made.write(), load_scene(made.folder.write(
                                 "s.toml", "format = 1\n[[model]]\nfile = 'a.gltf'\nup_m = 50\n" + rest)))} {
        view = {.fov_deg = 90.0, .size_px = {48, 48}};
        aim(dvec3{0.0, 1.0, 51.0 + scene.world->terrain().height_m(Place{0.0})}, {180.0, 0.0});
    }

    // The initial of the colour at the middle of each of so many squares, in the order of reading.
    [[nodiscard]] std::string hues(int across) {
        const Image<Rgba8> image = picture();
        std::string letters;
        for_each_pixel(ivec2{across}, [&](int x, int y) {
            const Rgba8 pixel = image((48 * x + 24) / across, (48 * y + 24) / across);
            letters += "krgybmcw"[(pixel.r > 120) + 2 * (pixel.g > 120) + 4 * (pixel.b > 120)];
        });
        return letters;
    }
    [[nodiscard]] double share_drawn() {
        const Survey seen = survey();
        return static_cast<double>(std::ranges::count(seen.labels.values(), Label::structure)) / (48 * 48);
    }
};

}  // namespace eyepoint::test
