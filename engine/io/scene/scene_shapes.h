// Reads the features that a scene or one of its groups lists.
#pragma once

#include <map>

#include "io/scene/palette.h"

namespace eyepoint {

inline constexpr std::array<std::string_view, 6> shape_tables{"tree",  "solid", "quadric",
                                                              "smoke", "face",  "model"};

class ShapeReader {
public:
    ShapeReader(Seed seed, Palette& palette) : seed_{seed}, palette_{palette} {}

    // All but its quadrics. Trees and smoke stand on this terrain; the rest are where they say.
    [[nodiscard]] Parts read(const Section& parent, const Terrain& terrain, Traits traits);

    // The section's `key` names its file. Like models share one node.
    [[nodiscard]] SharedNode model_in(const Section& section, std::string_view key, Label label);

private:
    [[nodiscard]] Solid read_solid(const Section& section);

    Seed seed_;
    Palette& palette_;
    std::map<std::pair<std::filesystem::path, Label>, SharedNode> files_;
    std::map<std::array<float, 11>, std::shared_ptr<const Model>> models_;  // like solids share one
};

[[nodiscard]] std::vector<Face> read_faces(const Section& parent, Palette& palette);
[[nodiscard]] Attitude attitude_in(const Section& section);

}  // namespace eyepoint
