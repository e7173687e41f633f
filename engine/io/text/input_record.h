// What has been read, however it was named, and what was doubtful in it. Every reader reports here, through
// read_file() or the functions below, so that none has to hand its files and warnings back to its caller.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <vector>

#include "core/error.h"
#include "core/random.h"

namespace eyepoint {

// Hears of all that its thread reads while it lives. Records may nest, and each hears.
class InputRecord {
public:
    InputRecord();
    InputRecord(const InputRecord&) = delete;
    InputRecord& operator=(const InputRecord&) = delete;
    ~InputRecord();

    // Of the files' contents, in the order that they were read, and not of their names or dates.
    [[nodiscard]] Seed digest() const { return digest_; }
    [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

private:
    friend struct InputListeners;

    InputRecord* outer_;
    Seed digest_;
    std::vector<std::string> warnings_;
    std::uintmax_t bytes_hashed_ = 0;  // of files that were read only to be hashed
    bool sampled_ = false;
};

// From now on, no OutputFile replaces a file that any thread has read, and each new warning is passed on.
void guard_inputs(std::function<void(const std::string&)> on_warning);
// The name by which this file was read, if inputs are guarded and it is one. Links are seen through.
[[nodiscard]] std::optional<std::string> guarded_input_at(const std::filesystem::path& path);

void note_input(const std::filesystem::path& path, std::string_view content);
// For a file that a library reads. Of a huge one only samples are hashed, so follow with note_extract().
void note_input(const std::filesystem::path& path);
// What was taken from the files. It joins the digest if any of them was only sampled.
void note_extract(std::string_view bytes);

// Something that was read and not used, or had to be guessed. It reads like an InputError.
void note_warning(const Source& source, const std::string& cause);

}  // namespace eyepoint
