// The cell map memories (table 10). A word holds the four cells that smoothing needs, each of 4 bits. The
// patent's cell is one value; here four such memories stand side by side, for colour and translucency.
#pragma once

#include "reference/cell/map_address.h"

namespace eyepoint::cell {

// For each of the four values: the cells at X, Y; X + 1, Y; X, Y + 1; and X + 1, Y + 1, from the low bits up.
using CellWord = glm::u16vec4;

inline constexpr int top_cell = 15;

// The values that cells of 0 and 15 stand for. The patent modulates a face between two colours; with two for
// each level, dark leaves have all sixteen steps to themselves.
struct CellRange {
    glm::ivec4 low{255};
    glm::ivec4 high{0};
};

// A map that is larger than the board can address is held as several pages.
class CellMemory {
public:
    explicit CellMemory(const CellMap& map);

    struct Reading {
        std::size_t page;
        MemoryAddress address;
        CellWord word;
    };
    [[nodiscard]] Reading read(ivec2 cell, int level) const;
    [[nodiscard]] ivec2 size() const { return size_; }
    [[nodiscard]] const CellRange& range(int level) const { return ranges_[static_cast<std::size_t>(level)]; }

private:
    [[nodiscard]] Reading locate(ivec2 cell, int level) const;
    void load(const Image<Rgba8>& cells, int level, bool holds_colour);

    ivec2 size_;
    ivec2 page_cells_;
    std::vector<std::array<std::vector<CellWord>, 2>> pages_;
    std::array<CellRange, coarsest_level + 1> ranges_;
};

}  // namespace eyepoint::cell
