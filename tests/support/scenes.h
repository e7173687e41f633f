#pragma once

#include "io/scene/scene_file.h"
#include "tests/support/files.h"

namespace eyepoint::test {

// From the text of a scene file, less its first line.
[[nodiscard]] inline Scene scene_of(const std::string& text) {
    return load_scene(Folder{}.write("scene.toml", "format = 1\n" + text));
}

// Clang 14 crashes on FeatureKey{"name"}.row().
[[nodiscard]] inline std::size_t feature_row(FeatureKey key) { return key.row(); }

// An endless slope through the origin.
class Incline final : public Relief {
public:
    explicit Incline(dvec2 slope) : slope_{slope} {}
    [[nodiscard]] double height_m(Place place) const override { return glm::dot(place, slope_); }
    void add_to(HeightPatch& patch) const override {
        for (int y = 0; y < patch.heights_m.height(); ++y)
            for (int x = 0; x < patch.heights_m.width(); ++x)
                patch.heights_m(x, y) += height_m(patch.place(x, y));
    }

private:
    dvec2 slope_;
};

[[nodiscard]] inline World inclined_world(Body body, dvec2 slope) {
    return World{{.body = body, .terrain = {0.0, {std::make_shared<Incline>(slope)}}}};
}

}  // namespace eyepoint::test
