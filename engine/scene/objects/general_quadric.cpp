#include "scene/objects/general_quadric.h"

namespace eyepoint {

// Jacobi's method: each turn clears one cross term, and the rest soon vanish.
OwnAxes in_own_axes(const QuadricCoefficients& q) {
    glm::dmat3 matrix{q[0],       0.5 * q[3], 0.5 * q[5], 0.5 * q[3], q[1],
                      0.5 * q[4], 0.5 * q[5], 0.5 * q[4], q[2]};
    glm::dmat3 axes{1.0};
    for (int step = 0; step < 30; ++step) {
        const int i = step % 3;
        const int j = (i + 1) % 3;
        if (matrix[i][j] == 0.0) continue;
        const double angle = 0.5 * std::atan(2.0 * matrix[i][j] / (matrix[i][i] - matrix[j][j]));
        const glm::dmat3 turn = glm::mat3_cast(glm::angleAxis(angle, glm::dmat3{1.0}[(i + 2) % 3]));
        matrix = glm::transpose(turn) * matrix * turn;
        axes = axes * turn;
    }
    dvec3 squares{matrix[0][0], matrix[1][1], matrix[2][2]};
    const double largest = std::max({std::abs(squares.x), std::abs(squares.y), std::abs(squares.z)});
    dvec3 linear = 0.5 * dvec3{q[6], q[7], q[8]} * axes / largest;
    squares /= largest;
    for (int axis = 0; axis < 3; ++axis) {  // what is left of a zero is rounding
        if (std::abs(squares[axis]) < 1e-13) squares[axis] = 0.0;
        if (std::abs(linear[axis]) < 1e-13 * glm::length(linear)) linear[axis] = 0.0;
    }
    return {{squares, linear, q[9] / largest}, axes};
}

void recentre(Quadric& quadric, QuadricShape& shape) {
    const dvec3 middle = 0.5 * (shape.low + shape.high);
    const dvec3 half = 0.5 * (shape.high - shape.low);
    quadric.centre_m += quadric.rotation * (middle * quadric.radii_m);
    quadric.radii_m *= half;
    shape.form = {shape.form.squares * half * half, shape.form.gradient(middle) * half,
                  shape.form.at(middle)};
    for (dvec4& plane : shape.planes)
        plane = dvec4{dvec3{plane} * half, glm::dot(plane, {middle, 1.0})} / glm::length(dvec3{plane} * half);
    shape.low = dvec3{-1.0};
    shape.high = dvec3{1.0};
}

}  // namespace eyepoint
