// Triangles -> depth, by scan lines on the CPU. A software OpenGL spends several times as long on each small
// triangle, since it must be ready for anything. It uses no OpenGL, and follows its rules: a pixel is judged
// at its centre, rows run upward, and back faces are left out.
#pragma once

#include <array>

#include "core/image.h"

namespace eyepoint {

// An image of depths must be this much wider than its picture.
inline constexpr int scan_spare_columns = 8;

// Some triangles, made ready on one thread.
class ScanBatch {
public:
    ScanBatch() = default;
    // A point's x and y are its pixel times its z, which is its distance along the optical axis in metres.
    ScanBatch(std::vector<vec3> points, ivec2 size_px);

    void add(std::span<const std::uint16_t> triangles);
    // Keeps the nearer at each pixel, in rows from `first_row` up to `end_row`.
    void draw(Image<float>& depths, int first_row, int end_row) const;
    // It draws nothing from here up.
    [[nodiscard]] int end_row() const { return end_row_; }

private:
    struct Corner {
        vec3 on_screen;        // a pixel, and a depth
        std::uint32_t beyond;  // a bit for each bound that it is outside
    };
    struct Triangle {
        std::array<vec3, 3> corners;
        int first_row;
        int end_row;
    };

    void add_clipped(std::array<vec3, 3> points);
    void add_on_screen(vec3 a, vec3 b, vec3 c);

    ivec2 size_px_{0};
    std::vector<vec3> points_;
    std::vector<Corner> corners_;
    std::vector<Triangle> triangles_;
    int first_row_ = std::numeric_limits<int>::max();
    int end_row_ = 0;
};

// Replaces the depths, on all cores. Where there is no triangle they are 0.
void scan_depths(std::span<const ScanBatch> batches, Image<float>& depths);

}  // namespace eyepoint
