// A file is written whole or not at all, and never over one that the run has read.
#pragma once

#include <filesystem>
#include <fstream>
#include <string_view>

namespace eyepoint {

// Writes a draft beside the destination, and moves it into place on commit. A pipe, a device or an open
// descriptor such as /dev/stdout is written directly.
class OutputFile {
public:
    enum class Kind {
        whole,
        log,       // if the program is stopped, what has been written is put in place
        in_place,  // with no draft, so that even a killed run leaves what it had written
        update,    // of a file that was read in order to be written again
    };

    // Throws InputError if the place cannot be written, so open outputs before doing long work.
    explicit OutputFile(const std::filesystem::path& path, Kind kind = Kind::whole);
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    ~OutputFile();

    // These throw std::runtime_error, as when the disk is full.
    void write(std::string_view bytes);
    // Replaces bytes that are already written. A pipe cannot take them back, and is left as it is.
    void correct(std::size_t offset, std::string_view bytes);
    void commit();
    // After a failure, puts in place all that earlier calls of write() wrote.
    void salvage() noexcept;

    // For a signal handler, where no destructor will run. The drafts of logs are salvaged.
    static void remove_all_drafts() noexcept;

private:
    [[noreturn]] void fail() const;

    std::string name_;  // as it was given
    Kind kind_;
    std::filesystem::path path_;
    std::filesystem::path draft_;  // empty when written directly, and after commit
    int descriptor_ = -1;
    std::int64_t whole_bytes_ = 0;
};

// Throws InputError if the run has read this file: see guard_inputs().
void refuse_to_replace_input(const std::filesystem::path& path);
// Of a file that is about to be replaced, and so is no input. Empty if there is none. Throws InputError if it
// is there and cannot be read.
[[nodiscard]] std::string read_earlier_output(const std::filesystem::path& path);
// The first of STEM-1, STEM-2 and so on that no file has.
[[nodiscard]] std::string unused_name(const std::string& stem);
// With its parents. Throws InputError, or std::runtime_error if the disk is full.
void make_folder(const std::filesystem::path& path);

// The name of the file that this is a draft of, or nothing if it is no draft's name.
[[nodiscard]] std::string_view drafted_name(std::string_view name);
// Unless some program is still writing it.
void remove_abandoned_draft(const std::filesystem::path& draft);

// Whole, or not at all.
void write_whole_file(const std::filesystem::path& path, std::string_view bytes);

}  // namespace eyepoint
