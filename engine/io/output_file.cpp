#include "io/output_file.h"

#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cstring>

#include "core/error.h"

namespace eyepoint {
namespace {

std::array<std::atomic<const char*>, 8> open_drafts{};

void exchange_draft(const char* from, const char* to) {
    for (std::atomic<const char*>& draft : open_drafts)
        if (const char* expected = from; draft.compare_exchange_strong(expected, to)) return;
}

}  // namespace

void OutputFile::remove_all_drafts() noexcept {
    for (const std::atomic<const char*>& draft : open_drafts)
        if (const char* path = draft.load()) unlink(path);
}

OutputFile::OutputFile(const std::filesystem::path& path) : path_{path} {
    std::error_code ignored;  // opening the stream reports any trouble
    const std::filesystem::file_status status = std::filesystem::status(path, ignored);
    if (path.empty()) throw InputError{{"output"}, "the file's name is empty"};
    if (is_directory(status)) throw InputError{{path}, "this is a folder; give a file's name"};
    if (is_regular_file(status)) path_ = std::filesystem::canonical(path);  // so that a link stays a link
    if (is_regular_file(status) || !exists(status))
        draft_ = fmt::format("{}.{}.part", path_.string(), getpid());
    stream_.open(draft_.empty() ? path_ : draft_, std::ios::binary);
    if (!stream_) throw InputError{{path}, fmt::format("cannot be written: {}", std::strerror(errno))};
    exchange_draft(nullptr, draft_.c_str());
}

OutputFile::~OutputFile() {
    exchange_draft(draft_.c_str(), nullptr);
    std::error_code ignored;
    if (!draft_.empty()) std::filesystem::remove(draft_, ignored);
}

void OutputFile::check() {
    if (!stream_)
        throw std::runtime_error{fmt::format("{}: writing failed: {}", path_.string(), std::strerror(errno))};
}

void OutputFile::write(std::string_view bytes) {
    stream_ << bytes << std::flush;
    check();
}

void OutputFile::commit() {
    stream_.close();
    check();
    if (!draft_.empty()) std::filesystem::rename(draft_, path_);
    exchange_draft(draft_.c_str(), nullptr);
    draft_.clear();
}

}  // namespace eyepoint
