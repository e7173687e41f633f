// Brings the paper's ten coefficients to the form that the rest of the program uses.
#pragma once

#include <array>

#include "scene/objects/shapes.h"

namespace eyepoint {

// Q1 x^2 + Q2 y^2 + Q3 z^2 + Q4 xy + Q5 yz + Q6 xz + Q7 x + Q8 y + Q9 z + Q0, in that order.
using QuadricCoefficients = std::array<double, 10>;

struct OwnAxes {
    QuadricForm form;  // scaled so that its largest square is 1 or -1
    glm::dmat3 axes;   // a rotation, from the form's space to that of the coefficients
};

// At least one of the first six must not be 0.
[[nodiscard]] OwnAxes in_own_axes(const QuadricCoefficients& q);

// Moves a measured shape's space to the middle of its box, and scales it, so that floats can hold the
// numbers.
void recentre(Quadric& quadric, QuadricShape& shape);

}  // namespace eyepoint
