#include "io/text/input_record.h"

#include <sys/stat.h>
#include <zlib.h>

#include <algorithm>
#include <fstream>
#include <map>
#include <mutex>
#include <set>
#include <utility>

namespace eyepoint {
namespace {

// Hashing this much takes about a tenth of a second.
constexpr std::uintmax_t most_bytes_hashed = 128U << 20U;
constexpr std::uintmax_t hashed_block_bytes = 1U << 14U;
constexpr std::uintmax_t blocks_in_sample = 16;

using FileId = std::pair<dev_t, ino_t>;

// A pipe or a terminal has none: it can be both read and written, with no loss.
std::optional<FileId> id_of_file(const std::filesystem::path& path) {
    struct stat status {};
    if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
    return FileId{status.st_dev, status.st_ino};
}

struct InputGuard {
    std::mutex mutex;
    std::function<void(const std::string&)> on_warning;  // empty while inputs are not guarded
    std::map<FileId, std::string> files;
    std::set<std::string> warned;
};

InputGuard& input_guard() {
    static InputGuard guard;
    return guard;
}

void add_to_guard(const std::filesystem::path& path) {
    InputGuard& guard = input_guard();
    const std::scoped_lock lock{guard.mutex};
    if (const std::optional<FileId> id = id_of_file(path); id && guard.on_warning)
        guard.files.try_emplace(*id, path.string());
}

Seed with_bytes(Seed seed, std::string_view bytes) {
    const uLong sum = crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
    return seed.with(static_cast<std::int64_t>(sum)).with(std::ssize(bytes));
}

// Of `taken` blocks, spread evenly from the file's first to its last.
Seed digest_of_blocks(const std::filesystem::path& path, std::uintmax_t blocks, std::uintmax_t taken) {
    Seed digest = Seed{}.with(static_cast<std::int64_t>(blocks));
    std::ifstream file{path, std::ios::binary};
    std::string block(hashed_block_bytes, '\0');
    for (std::uintmax_t i = 0; i < taken; ++i) {
        const std::uintmax_t number = taken == 1 ? 0 : i * (blocks - 1) / (taken - 1);
        file.seekg(static_cast<std::streamoff>(number * hashed_block_bytes));
        file.read(block.data(), std::ssize(block));
        digest =
            with_bytes(digest, std::string_view{block}.substr(0, static_cast<std::size_t>(file.gcount())));
    }
    return digest;
}

}  // namespace

// The records of this thread.
struct InputListeners {
    static inline thread_local InputRecord* innermost = nullptr;

    static void for_each(const auto& visit) {
        for (InputRecord* record = innermost; record != nullptr; record = record->outer_) visit(*record);
    }

    static void hear_content(std::string_view content, bool only_if_sampled) {
        for_each([&](InputRecord& record) {
            if (record.sampled_ || !only_if_sampled) record.digest_ = with_bytes(record.digest_, content);
        });
    }

    static void hear_file(const std::filesystem::path& path) {
        std::error_code error;
        const std::uintmax_t size = std::filesystem::file_size(path, error);
        if (error) return;
        const std::uintmax_t blocks = (size + hashed_block_bytes - 1) / hashed_block_bytes;
        for_each([&](InputRecord& record) {
            const bool whole = blocks <= blocks_in_sample || record.bytes_hashed_ + size <= most_bytes_hashed;
            if (whole) record.bytes_hashed_ += size;
            record.sampled_ = record.sampled_ || !whole;
            const Seed digest = digest_of_blocks(path, blocks, whole ? blocks : blocks_in_sample);
            record.digest_ = record.digest_.with(static_cast<std::int64_t>(digest.bits()));
        });
    }

    static void hear_warning(const std::string& warning) {
        for_each([&](InputRecord& record) { record.warnings_.push_back(warning); });
    }
};

InputRecord::InputRecord() : outer_{std::exchange(InputListeners::innermost, this)} {}

InputRecord::~InputRecord() { InputListeners::innermost = outer_; }

void guard_inputs(std::function<void(const std::string&)> on_warning) {
    InputGuard& guard = input_guard();
    const std::scoped_lock lock{guard.mutex};
    guard.on_warning = std::move(on_warning);
}

std::optional<std::string> guarded_input_at(const std::filesystem::path& path) {
    InputGuard& guard = input_guard();
    const std::scoped_lock lock{guard.mutex};
    const std::optional<FileId> id = id_of_file(path);
    const auto found = id ? guard.files.find(*id) : guard.files.end();
    return found != guard.files.end() ? std::optional{found->second} : std::nullopt;
}

void note_input(const std::filesystem::path& path, std::string_view content) {
    add_to_guard(path);
    InputListeners::hear_content(content, false);
}

void note_input(const std::filesystem::path& path) {
    add_to_guard(path);
    InputListeners::hear_file(path);
}

void note_extract(std::string_view bytes) { InputListeners::hear_content(bytes, true); }

void note_warning(const Source& source, const std::string& cause) {
    const std::string warning = InputError{source, cause}.what();
    InputListeners::hear_warning(warning);
    InputGuard& guard = input_guard();
    const std::scoped_lock lock{guard.mutex};
    if (guard.on_warning && guard.warned.insert(warning).second) guard.on_warning(warning);
}

}  // namespace eyepoint
