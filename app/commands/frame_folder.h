// The folder of a data set: four or more files for each frame, which are kept from one run to the next while
// they are right.
#pragma once

#include <nlohmann/json.hpp>

#include <filesystem>

#include "reference/machine.h"

namespace eyepoint {

// What a frame has besides its colour, depth, labels and camera.
struct FrameExtras {
    bool linear = false;
    bool instances = false;  // with the objects' boxes and masks
    bool flow = false;
};

struct EncodedFrame {
    std::string stem;
    std::vector<std::optional<std::string>> files;
    std::string camera_text;

    // The images that are empty are left out. It touches no file, so any thread may call it.
    [[nodiscard]] static EncodedFrame of(std::string stem, const Pictures& pictures,
                                         const Image<vec2>& flow_px, nlohmann::ordered_json camera);
};

class FrameFolder {
public:
    static constexpr const char* objects_ending = "objects.json";

    // Makes it if need be, and removes the drafts that a killed run left, but for those of other shards'
    // frames.
    FrameFolder(std::filesystem::path path, ivec2 own_frames, std::size_t all_frames);

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    // `stem` is what the names of a frame's files begin with. `camera` holds all that its pictures depend on.
    [[nodiscard]] bool holds(const std::string& stem, const nlohmann::ordered_json& camera,
                             FrameExtras extras) const;
    // Whether a frame has been finished with its objects, from this camera. Its pictures are not read.
    [[nodiscard]] bool lists_objects(const std::string& stem, const nlohmann::ordered_json& camera) const;
    void write(const EncodedFrame& frame) const;
    // Throws InputError if a file of that frame is one that the run reads.
    void refuse_to_replace_inputs(const std::string& stem) const;

    // Of an earlier run, numbered past this one's last.
    [[nodiscard]] int surplus_frames() const { return surplus_frames_; }

private:
    std::filesystem::path path_;
    int surplus_frames_ = 0;
};

}  // namespace eyepoint
