// Gathers the pixels of a block where the ground shows into full strips, so that none is shaded for nothing.
#pragma once

#include "render/software/ground_scan.h"
#include "render/software/strip.h"

namespace eyepoint {

// Each pixel comes with the depths of its neighbours in its square of four, as in a shader.
struct PixelStrip {
    std::size_t count = 0;  // the rest repeat the last
    Strip<int> columns;
    Strip<int> rows;
    Strip<float> depths;
    Strip<float> depths_beside;
    Strip<float> depths_above;  // or below, in an odd row

    [[nodiscard]] bool is_one_run() const {
        return count == strip_px && rows.front() == rows.back() &&
               columns.back() - columns.front() == strip_px - 1;
    }
};

// The block is at most a strip wide, and starts at an even column. `room` holds a strip for each of its rows.
inline std::span<const PixelStrip> open_strips(const GroundScan& scan, const Image<Rgba8>& picture,
                                               const PixelBox& block, std::span<PixelStrip> room) {
    std::size_t full = 0;
    PixelStrip strip;
    const auto width = static_cast<std::size_t>(block.size().x);
    for (int row = block.low.y; row < block.high.y; ++row) {
        const float* const depths = &scan.depths(block.low.x, row);
        const float* const above = &scan.depths.clamped(block.low.x, row ^ 1);
        // Blocks are tall, so the processor does not foresee their rows.
        if (const int ahead = block.high.x + block.size().x; ahead <= picture.width())
            for (int x = block.high.x; x < ahead; x += 16) {
                __builtin_prefetch(&scan.depths(x, row));
                __builtin_prefetch(&picture(x, row));
                if (scan.painted.bare != nullptr) __builtin_prefetch(&(*scan.painted.bare)(x, row));
            }
        Strip<int> open;
        for (std::size_t i = 0; i < width; ++i) open[i] = static_cast<int>(depths[i] > 0.0f);
        if (scan.painted.bare != nullptr) {
            const std::uint16_t* const bare = &(*scan.painted.bare)(block.low.x, row);
            for (std::size_t i = 0; i < width; ++i) open[i] &= static_cast<int>(bare[i] != 0);
        }
        if (scan.painted.anything) {
            Strip<std::uint32_t> painted;
            std::memcpy(painted.data(), &picture(block.low.x, row), width * sizeof(Rgba8));
            for (std::size_t i = 0; i < width; ++i) open[i] &= static_cast<int>(painted[i] >> 24U == 0);
        }
        int opens = 0;
        for (std::size_t i = 0; i < width; ++i) opens += open[i];

        if (opens == strip_px) {
            PixelStrip& whole = room[full++];
            whole.count = strip_px;
            for (std::size_t i = 0; i < strip_px; ++i) {
                whole.columns[i] = block.low.x + static_cast<int>(i);
                whole.rows[i] = row;
                whole.depths[i] = depths[i];
                whole.depths_above[i] = above[i];
            }
            for (std::size_t i = 0; i < strip_px; i += 2) {
                whole.depths_beside[i] = depths[i + 1];
                whole.depths_beside[i + 1] = depths[i];
            }
            continue;
        }
        for (std::size_t i = 0; opens > 0; ++i) {
            // Each is written, and kept only if it is open, which spares a branch that could not be foreseen.
            const std::size_t next = strip.count;
            strip.columns[next] = block.low.x + static_cast<int>(i);
            strip.rows[next] = row;
            strip.depths[next] = depths[i];
            strip.depths_beside[next] = depths[std::min(i ^ 1U, width - 1)];
            strip.depths_above[next] = above[i];
            strip.count += static_cast<std::size_t>(open[i]);
            opens -= open[i];
            if (strip.count < strip_px) continue;
            room[full++] = strip;
            strip.count = 0;
        }
    }
    if (strip.count == 0) return room.first(full);
    const auto pad = [&](auto& values) {
        std::fill(values.begin() + static_cast<std::ptrdiff_t>(strip.count), values.end(),
                  values[strip.count - 1]);
    };
    pad(strip.columns);
    pad(strip.rows);
    pad(strip.depths);
    pad(strip.depths_beside);
    pad(strip.depths_above);
    room[full++] = strip;
    return room.first(full);
}

}  // namespace eyepoint
