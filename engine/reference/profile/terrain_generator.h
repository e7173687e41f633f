// The terrain generator (section III.C.3): twelve function generators, and a register of nine coefficients
// for each colour of corner. Its inputs are triangular waves, so a corner stays in its register while the
// sweep is in any of its four regions, and a border loads just the two beyond it.
#pragma once

#include "reference/profile/data_bank.h"
#include "reference/profile/signal.h"

namespace eyepoint::profile {

class TerrainGenerator {
public:
    explicit TerrainGenerator(const DataBank& bank) : bank_{bank} {}

    [[nodiscard]] Signal at(Place place, int level);
    [[nodiscard]] int corners_loaded() const { return corners_loaded_; }

private:
    struct Register {
        PageKey holds{-1};
        Corner coefficients{};
        DataBank::Pointer pointer;
    };

    const DataBank& bank_;
    std::array<Register, 4> registers_;
    int corners_loaded_ = 0;
};

}  // namespace eyepoint::profile
