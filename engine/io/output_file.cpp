#include "io/output_file.h"

#include <fmt/format.h>
#include <unistd.h>

#include <cstring>

#include "core/error.h"

namespace eyepoint {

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
}

OutputFile::~OutputFile() {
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
    draft_.clear();
}

}  // namespace eyepoint
