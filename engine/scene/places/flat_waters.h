// The lakes and seas of a bare elevation file. Surveys give each one height, so they are its flat patches.
#pragma once

#include <optional>

#include "terrain/relief.h"

namespace eyepoint {

class FlatWaters {
public:
    // NaN marks where the file ends. Whatever is at its edge carries on past it.
    explicit FlatWaters(const HeightPatch& measured);

    struct Water {
        double shore_m;  // about how far off that is; negative in the water
        double level_m;
    };
    // Nothing, if it is over a post or two from any.
    [[nodiscard]] std::optional<Water> at(Place place) const;
    [[nodiscard]] bool has_level(double level_m) const;
    [[nodiscard]] double spacing_m() const { return spacing_m_; }

private:
    Place origin_;
    double spacing_m_;
    std::vector<double> levels_m_;
    Image<std::uint16_t> bodies_;  // in which each post lies, or beside which, from 1
    Image<std::uint8_t> shares_;   // of water round each post
};

}  // namespace eyepoint
