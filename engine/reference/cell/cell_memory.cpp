#include "reference/cell/cell_memory.h"

namespace eyepoint::cell {

CellMemory::CellMemory(const CellMap& map) : size_{map.size()}, page_cells_{nearest_map_shape(size_)} {
    const ivec2 pages = size_ / page_cells_;
    pages_.resize(static_cast<std::size_t>(pages.x * pages.y));
    for (int level = 0; level <= coarsest_level; ++level)
        load(map.levels.at(static_cast<std::size_t>(level)), level, map.holds_colour);
}

CellMemory::Reading CellMemory::locate(ivec2 cell, int level) const {
    const ivec2 in_page = glm::max(page_cells_ >> level, 1);
    const ivec2 page = cell / in_page;
    const auto longer_first = [&](ivec2 pair) {
        return page_cells_.x >= page_cells_.y ? pair : ivec2{pair.y, pair.x};
    };
    return {static_cast<std::size_t>(page.y * (size_.x / page_cells_.x) + page.x),
            memory_address(longer_first(cell % in_page), longer_first(page_cells_), level)};
}

CellMemory::Reading CellMemory::read(ivec2 cell, int level) const {
    Reading reading = locate(cell, level);
    reading.word = pages_[reading.page][static_cast<std::size_t>(reading.address.bank)]
                         [static_cast<std::size_t>(reading.address.word)];
    return reading;
}

void CellMemory::load(const Image<Rgba8>& cells, int level, bool holds_colour) {
    CellRange& range = ranges_[static_cast<std::size_t>(level)];
    for (const glm::ivec4 cell : cells.values())
        range = {glm::min(range.low, cell), glm::max(range.high, cell)};
    if (holds_colour) {  // code 0 is always transparent, and 15 opaque
        range.low.a = 0;
        range.high.a = 255;
    }
    const glm::ivec4 span = glm::max(range.high - range.low, 1);
    const Image<glm::u16vec4> codes = Image<glm::u16vec4>::from(cells.size(), [&](int x, int y) {
        return (2 * top_cell * (glm::ivec4{cells(x, y)} - range.low) + span) / (2 * span);
    });
    for (int y = 0; y < cells.height(); ++y)
        for (int x = 0; x < cells.width(); ++x) {
            glm::ivec4 word{0};
            for (int corner = 0; corner < 4; ++corner)
                word |= glm::ivec4{codes((x + corner % 2) % cells.width(), (y + corner / 2) % cells.height())}
                        << 4 * corner;
            const Reading place = locate({x, y}, level);
            std::vector<CellWord>& bank = pages_[place.page][static_cast<std::size_t>(place.address.bank)];
            const auto at = static_cast<std::size_t>(place.address.word);
            bank.resize(std::max(bank.size(), at + 1));
            bank[at] = word;
        }
}

}  // namespace eyepoint::cell
