// Translucent faces -> pictures to blend, by scan lines on the CPU. It works from near to far, and leaves a
// pixel alone once it is covered, which OpenGL's blending cannot do. It uses no OpenGL, and follows its
// rules: a pixel is judged at its centre, and rows run upward.
#pragma once

#include <array>
#include <optional>

#include "core/image.h"
#include "render/gl/pixel_box.h"

namespace eyepoint {

// An image of depths must be this much wider than its picture.
inline constexpr int face_spare_columns = 8;

// Where faces have covered a pixel, the image is left holding the last one's depth times this. That is nearer
// than any true depth.
inline constexpr float covered_scale = 0x1p100f;

struct ScanCorner {
    vec3 point;  // its pixel times z, and z, which is its distance along the optical axis in metres
    vec2 on_map;
    vec3 gain;  // the display shows a cell's colour times this, plus the veil
    vec3 veil;
};

// A flat, convex quadrilateral, made ready.
struct ScanFace {
    // Nothing, if none of it is in the picture. `cells` must be a level of a tree's map, at least 2 by 2, and
    // outlive the face. The `opacities` are as in share_opacity() of the shaders.
    [[nodiscard]] static std::optional<ScanFace> of(const std::array<ScanCorner, 4>& corners,
                                                    const Image<Rgba8>& cells, vec2 opacities, ivec2 size_px);

    PixelBox box;
    // Each edge's column is a start plus a run for each row. Those of the other side are infinitely far out.
    std::array<vec4, 2> lefts;
    std::array<vec4, 2> rights;
    // From a pixel's (x, y, 1): the place among the cells times the depth, across and up; and the depth.
    std::array<vec3, 3> planes;
    std::array<vec3, 3> gain;  // at the first cell, and its change for each cell across and up
    std::array<vec3, 2> veil;  // and its change upward
    vec2 opacities;
    const Image<Rgba8>* cells;
    vec3 veil_across{0.0f};
    // OpenGL draws two triangles, so the light is folded along their shared edge. This gives how far a cell
    // is from that, from its (across, up, 1); the others are what that distance adds.
    vec3 from_fold{0.0f};
    vec3 gain_fold{0.0f};
    vec3 veil_fold{0.0f};
};

// Faces that nothing else comes between.
struct ScanRun {
    std::vector<const ScanFace*> faces;  // from near to far
    PixelBox box;                        // round them all
    // Of the box, once it is scanned. Each pixel is 0xAARRGGBB, multiplied by its opacity.
    std::uint32_t* picture = nullptr;

    [[nodiscard]] int row_length() const { return box.size().x + face_spare_columns; }
    void add(const ScanFace& face);
};

// Draws what is nearer than the depths, on all cores. The runs go from near to far, and their pictures are
// kept in `pixels`.
void scan_faces(std::span<ScanRun> runs, Image<float>& depths, std::vector<std::uint32_t>& pixels);

}  // namespace eyepoint
