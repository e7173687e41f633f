// Cell-textured trees, where OpenGL is in software. There its blending shades every face that is not behind
// an opaque cell, and each small face costs as much as dozens of pixels. The faces are those that TreePass
// draws.
#pragma once

#include <deque>

#include "core/lazy.h"
#include "render/passes/pass.h"
#include "render/software/face_scan.h"

namespace eyepoint {

class TreeScanPass {
public:
    // `depths` is room to work in, which other passes may use too.
    explicit TreeScanPass(Image<float>& depths) : opaque_{depths} {}

    // It knows only the usual switches of cell texture.
    [[nodiscard]] static bool suits(const Pass& pass);

    // False if other things come between the trees so often that TreePass is the quicker.
    [[nodiscard]] bool prepare(const Pass& pass);
    // `depth` is the bound framebuffer's, and must now hold all that is opaque. The pixels that trees cover
    // are added to it. `ground_depths` are as TerrainScanPass gives them.
    void scan(const Pass& pass, const GlTexture& depth, const Image<float>& ground_depths);
    // After a scan, 0 where the ground cannot be seen. It is wider than the picture.
    [[nodiscard]] const Image<std::uint16_t>& bare_ground() const { return bare_; }
    // Blends the run of the list's layers that begins here into the bound framebuffer. That should have no
    // depth, which lets a software OpenGL take a short cut.
    void draw_layers(Pass& pass, std::size_t first);

private:
    struct Share {
        std::size_t run = 0;
        std::span<const Layer> layers;
        std::vector<ScanFace> faces;  // from far to near
    };

    [[nodiscard]] const Image<Rgba8>& cells_of(const Flora& flora, int map, int half_levels);
    void lay_out(const Pass& pass, Share& share);

    std::weak_ptr<const Flora> flora_;                    // that the blends are of
    std::deque<Lazy<std::vector<Image<Rgba8>>>> blends_;  // for each map, of each level with the next
    std::vector<Share> shares_;
    std::vector<ScanRun> runs_;
    std::vector<std::size_t> first_layers_;  // of each run
    std::vector<std::uint32_t> pixels_;
    Image<float>& opaque_;
    Image<std::uint16_t> bare_;
    std::optional<GlTexture> picture_;
};

}  // namespace eyepoint
