// Rilles and scarps: a cross-section that is carried along a smooth line.
#pragma once

#include "terrain/relief.h"

namespace eyepoint {

class Furrow final : public Relief {
public:
    enum class Kind { rille, scarp };

    // The line keeps its ends, and rounds its corners. A rille is `height_m` deep and `width_m` from rim to
    // rim. A scarp rises by that to its left over that width, and sinks back over eight widths. Both die away
    // at their ends.
    Furrow(Kind kind, std::vector<Place> line, double width_m, double height_m);

    [[nodiscard]] double height_m(Place place) const override;
    void add_to(HeightPatch& patch) const override;

private:
    [[nodiscard]] double reach_m() const { return (kind_ == Kind::rille ? 0.5 : 8.5) * width_m_; }
    // The first points of the lengths that can be the nearest to any part of an area.
    [[nodiscard]] std::vector<std::size_t> lengths_near(const Area& area) const;
    [[nodiscard]] double height_among(Place place, std::span<const std::size_t> lengths) const;

    Kind kind_;
    std::vector<Place> line_;
    std::vector<double> along_m_;
    double width_m_;
    double height_m_;
    Area extent_;
};

}  // namespace eyepoint
