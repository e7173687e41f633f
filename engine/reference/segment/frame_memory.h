// The frame memory: one bank is filled while the other is read, and they change places only when a frame is
// finished.
#pragma once

#include <array>

#include "reference/segment/primitives.h"

namespace eyepoint::segment {

class FrameMemory {
public:
    static constexpr std::size_t words_as_built = 16 * 1024;  // in each bank; these grow past that

    void write(Stream<Edge> edges) { banks_.at(1 - shown_) = std::move(edges); }
    void finish_frame() { shown_ = 1 - shown_; }
    [[nodiscard]] const Stream<Edge>& read() const { return banks_.at(shown_); }

private:
    std::array<Stream<Edge>, 2> banks_;
    std::size_t shown_ = 0;
};

}  // namespace eyepoint::segment
