#include "io/text/output_file.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cstring>
#include <utility>

#include "core/text.h"
#include "io/text/input_record.h"

namespace eyepoint {
namespace {

constexpr std::string_view draft_ending = ".part";

std::array<std::atomic<OutputFile*>, 8> open_drafts{};

void exchange_draft(OutputFile* from, OutputFile* to) {
    for (std::atomic<OutputFile*>& draft : open_drafts)
        if (OutputFile* expected = from; draft.compare_exchange_strong(expected, to)) return;
}

// A full disk is not the user's slip, and has another exit status.
[[noreturn]] void fail_to_make(const std::string& name, std::string_view what, int error) {
    const std::string cause = fmt::format("{}: {}", what, std::strerror(error));
    if (error == ENOSPC || error == EDQUOT) throw std::runtime_error{fmt::format("{}: {}", name, cause)};
    throw InputError{{name}, cause};
}

// The number of the program's own open file that a path such as /dev/fd/3 names.
std::optional<int> descriptor_named(const std::filesystem::path& path) {
    std::error_code ignored;
    const std::optional<double> number = parse_number(path.filename().string());
    if (!number || *number > 1e9 ||
        !std::filesystem::equivalent(path.parent_path(), "/proc/self/fd", ignored))
        return std::nullopt;
    return static_cast<int>(*number);
}

// So that a link stays a link, even one that leads nowhere yet.
std::filesystem::path end_of_links(std::filesystem::path path) {
    constexpr int most_links = 40;
    std::error_code ignored;
    for (int i = 0; i < most_links && !descriptor_named(path) && is_symlink(path, ignored); ++i)
        path = path.parent_path() / read_symlink(path, ignored);
    return path;
}

}  // namespace

void refuse_to_replace_input(const std::filesystem::path& path) {
    if (const std::optional<std::string> input = guarded_input_at(path))
        throw InputError{
            {path},
            fmt::format("this run reads {}, and would overwrite it; give the output another name",
                        std::filesystem::absolute(*input) == absolute(path) ? "this file"
                                                                            : "this file as " + *input)};
}

std::string read_earlier_output(const std::filesystem::path& path) {
    std::error_code ignored;
    if (!is_regular_file(path, ignored)) return {};
    std::string bytes(file_size(path), '\0');
    if (!std::ifstream{path, std::ios::binary}.read(bytes.data(), std::ssize(bytes)))
        throw InputError{{path}, fmt::format("cannot be read: {}", std::strerror(errno))};
    return bytes;
}

std::string unused_name(const std::string& stem) {
    std::error_code ignored;
    for (int number = 1;; ++number)
        if (std::string name = fmt::format("{}-{}", stem, number);
            !exists(std::filesystem::symlink_status(name, ignored)))
            return name;
}

void make_folder(const std::filesystem::path& path) {
    std::error_code error;
    std::filesystem::create_directories(path, error);
    if (error) fail_to_make(path, "cannot make this folder", error.value());
}

std::string_view drafted_name(std::string_view name) {
    if (!name.ends_with(draft_ending)) return {};
    name.remove_suffix(draft_ending.size());
    const std::size_t dot = name.find_last_not_of("0123456789");
    return dot != std::string_view::npos && name[dot] == '.' && dot + 1 < name.size() ? name.substr(0, dot)
                                                                                      : "";
}

void remove_abandoned_draft(const std::filesystem::path& draft) {
    if (guarded_input_at(draft)) return;
    const int descriptor = open(draft.c_str(), O_WRONLY | O_NONBLOCK | O_NOFOLLOW | O_CLOEXEC);
    if (descriptor < 0) return;
    if (flock(descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) unlink(draft.c_str());
    close(descriptor);
}

void OutputFile::remove_all_drafts() noexcept {
    for (const std::atomic<OutputFile*>& draft : open_drafts)
        if (const OutputFile* file = draft.load())
            file->kind_ == Kind::log ? std::rename(file->draft_.c_str(), file->path_.c_str())
                                     : unlink(file->draft_.c_str());
}

OutputFile::OutputFile(const std::filesystem::path& path, Kind kind)
    : name_{path}, kind_{kind}, path_{end_of_links(path)} {
    if (path.empty()) throw InputError{{"output"}, "the file's name is empty"};
    struct stat old {};
    const bool there = stat(path.c_str(), &old) == 0;
    if (there && S_ISDIR(old.st_mode)) throw InputError{{path}, "this is a folder; give a file's name"};
    if (kind != Kind::update) refuse_to_replace_input(path);

    constexpr int flags = O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC;
    if (const std::optional<int> own = descriptor_named(path_))
        descriptor_ = fcntl(*own, F_DUPFD_CLOEXEC, 0);  // it keeps its place, and so follows what is there
    else if (kind == Kind::in_place || (there && !S_ISREG(old.st_mode)))
        descriptor_ = open(path.c_str(), flags, 0666);
    else if (!there || access(path.c_str(), W_OK) == 0) {
        draft_ = fmt::format("{}.{}{}", path_.string(), getpid(), draft_ending);
        descriptor_ = open(draft_.c_str(), flags, 0666);
    }
    if (descriptor_ < 0) fail_to_make(name_, "cannot be written", errno);
    if (draft_.empty()) return;
    flock(descriptor_, LOCK_EX | LOCK_NB);  // tells remove_abandoned_draft() that it is in use
    if (there) fchmod(descriptor_, old.st_mode & 0777U);
    exchange_draft(nullptr, this);
}

OutputFile::~OutputFile() {
    exchange_draft(this, nullptr);
    if (descriptor_ >= 0) close(descriptor_);
    if (!draft_.empty()) unlink(draft_.c_str());
}

void OutputFile::fail() const {
    throw std::runtime_error{fmt::format("{}: writing failed: {}", name_, std::strerror(errno))};
}

void OutputFile::write(std::string_view bytes) {
    for (std::string_view left = bytes; !left.empty();) {
        const ssize_t count = ::write(descriptor_, left.data(), left.size());
        if (count >= 0)
            left.remove_prefix(static_cast<std::size_t>(count));
        else if (pollfd pipe{descriptor_, POLLOUT}; errno == EAGAIN)
            poll(&pipe, 1, -1);  // whoever shares the pipe may have told it not to wait
        else if (errno != EINTR)
            fail();
    }
    whole_bytes_ += std::ssize(bytes);
}

void OutputFile::correct(std::size_t offset, std::string_view bytes) {
    if (descriptor_named(path_)) return;  // others may have written there, before or since
    if (pwrite(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(offset)) < 0 && errno != ESPIPE)
        fail();
}

void OutputFile::commit() {
    if (!draft_.empty() && kind_ != Kind::update)
        refuse_to_replace_input(name_);  // it may have been read since
    if (close(std::exchange(descriptor_, -1)) != 0) fail();
    if (!draft_.empty() && std::rename(draft_.c_str(), path_.c_str()) != 0) fail();
    exchange_draft(this, nullptr);
    draft_.clear();
}

void OutputFile::salvage() noexcept {
    if (!draft_.empty() && ftruncate(descriptor_, whole_bytes_) == 0)
        std::rename(draft_.c_str(), path_.c_str());
}

void write_whole_file(const std::filesystem::path& path, std::string_view bytes) {
    OutputFile file{path};
    file.write(bytes);
    file.commit();
}

}  // namespace eyepoint
