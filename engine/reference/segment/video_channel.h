// The video channel. Each pixel has 16 subpixels, which go to the first segments that cover them. Its colour
// is the sum of theirs, each its polygon's times the intensity, and hazed by a table of Z.
#pragma once

#include "reference/machine.h"
#include "reference/segment/y_sorter.h"

namespace eyepoint::segment {

class VideoChannel {
public:
    // Both must outlive it.
    VideoChannel(const DrawList& list, std::span<const Header> headers);

    void scan(const SegmentMemory& memory, std::size_t line, Pictures& pictures) const;

private:
    struct Pixel;
    struct Air {
        glm::ivec3 kept;  // of 4096
        glm::ivec3 added;
    };

    void add(const Segment& segment, std::span<Pixel> pixels) const;

    const DrawList& list_;
    std::span<const Header> headers_;
    std::vector<Air> air_;      // by the upper bits of Z, from the nearest
    std::vector<int> exposed_;  // from light, where 4096 is 1
    std::vector<std::uint8_t> encoded_;
    float exposure_ = 1.0f;
};

}  // namespace eyepoint::segment
