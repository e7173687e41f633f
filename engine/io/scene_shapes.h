// Reads the features that a scene or one of its groups lists.
#pragma once

#include <map>

#include "io/scene_parts.h"

namespace eyepoint {

inline constexpr std::array<std::string_view, 4> shape_tables{"tree", "solid", "quadric", "smoke"};

class ShapeReader {
public:
    explicit ShapeReader(Seed seed) : seed_{seed} {}

    // Trees and smoke stand on this terrain; the rest are where they say.
    [[nodiscard]] Parts read(const Section& parent, const Terrain& terrain, Traits traits);

private:
    [[nodiscard]] Solid read_solid(const Section& section);

    Seed seed_;
    std::map<std::array<float, 9>, std::shared_ptr<const Model>> models_;  // like solids share one
};

[[nodiscard]] Attitude attitude_in(const Section& section);

}  // namespace eyepoint
