// The folder of a data set: four files for each frame, or five with linear light, which are kept from one run
// to the next while they are right.
#pragma once

#include <nlohmann/json.hpp>

#include <filesystem>

#include "reference/machine.h"
#include "sim/outputs.h"

namespace eyepoint {

class FrameFolder {
public:
    // Makes it if need be, and removes the drafts that a killed run left, but for those of other shards'
    // frames.
    FrameFolder(std::filesystem::path path, ivec2 own_frames, std::size_t all_frames);

    // `stem` is what the names of a frame's files begin with. `camera` holds all that its pictures depend on.
    [[nodiscard]] bool holds(const std::string& stem, const nlohmann::ordered_json& camera,
                             LinearLight linear) const;
    void write(const std::string& stem, const Pictures& pictures, nlohmann::ordered_json camera) const;
    // Throws InputError if a file of that frame is one that the run reads.
    void refuse_to_replace_inputs(const std::string& stem) const;

    // Of an earlier run, numbered past this one's last.
    [[nodiscard]] int surplus_frames() const { return surplus_frames_; }

private:
    std::filesystem::path path_;
    int surplus_frames_ = 0;
};

}  // namespace eyepoint
