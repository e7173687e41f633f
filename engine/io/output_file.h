// A file is written whole or not at all.
#pragma once

#include <filesystem>
#include <fstream>
#include <string_view>

namespace eyepoint {

// Writes beside the destination, and moves the result into place on commit. A pipe or a device is written
// directly.
class OutputFile {
public:
    // Throws InputError if the place cannot be written, so open outputs before doing long work.
    explicit OutputFile(const std::filesystem::path& path);
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    ~OutputFile();

    // These throw std::runtime_error, as when the disk is full.
    void write(std::string_view bytes);
    void commit();

    // For a signal handler, where no destructor will run.
    static void remove_all_drafts() noexcept;

private:
    void check();

    std::filesystem::path path_;
    std::filesystem::path draft_;  // empty when written directly, and after commit
    std::ofstream stream_;
};

}  // namespace eyepoint
