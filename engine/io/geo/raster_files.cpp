#include "io/geo/raster_files.h"

#include <cpl_vsi.h>
#include <fmt/ranges.h>
#include <zlib.h>

#include <algorithm>
#include <cstring>
#include <fstream>
#include <memory>

#include "core/text.h"
#include "io/text/input_record.h"
#include "io/text/text_file.h"

namespace eyepoint {
namespace {

constexpr std::size_t largest_sidecar_bytes = 1U << 20U;
constexpr std::size_t bytes_that_tell_format = 1024;

bool ends_in_one_of(std::string_view name, std::string_view endings) {
    const std::string lower = lowercase(name);
    return std::ranges::any_of(split(endings, ' '),
                               [&](std::string_view ending) { return lower.ends_with(ending); });
}

// From the likeliest: a label comes before the bytes that it describes, and a picture is mostly a preview.
std::vector<std::string> rasters_among(std::vector<std::string> names) {
    // ASTER, ALOS and others pack masks and counts of quality beside the heights.
    std::erase_if(names, [](const std::filesystem::path& name) {
        return name.filename().string().starts_with('.') || name.string().starts_with("__MACOSX") ||
               ends_in_one_of(name.stem().string(),
                              "_num _msk _stk _att _edm _flm _hem _wbm _count _matchtag _browse");
    });
    const std::string heights = fmt::format("{} .r16 .r32 .raw", height_file_endings);
    for (const std::string_view endings :
         {".lbl", heights.c_str(), ".png .webp .jpg .jpeg", ".txt .csv .dat"}) {
        std::vector<std::string> found;
        std::ranges::copy_if(names, std::back_inserter(found),
                             [&](const std::string& name) { return ends_in_one_of(name, endings); });
        if (!found.empty()) return found;
    }
    return {};
}

[[noreturn]] void refuse_unpacking(const Source& source) {
    throw InputError{source,
                     fmt::format("it holds over {} MB; unpack it first", largest_unpacked_bytes >> 20U)};
}

}  // namespace

RasterFiles::RasterFiles(const std::filesystem::path& path)
    : path_{path}, source_{path}, name_{path}, name_for_gdal_{std::filesystem::absolute(path)} {
    require_file(path);
    if (!is_regular_file(path))
        throw InputError{source_, "this is a pipe or a device; save it as a file first"};
    const std::string start = first_bytes();
    const bool tar = ends_in_one_of(path.string(), ".tar .tar.gz .tgz");
    const bool zip = start.starts_with("PK\x03\x04") || start.starts_with("PK\x05\x06");
    if (!tar && !zip && !start.starts_with("\x1f\x8b\x08")) return;
    note_input(path);
    if (tar || zip)
        unpack_members(fmt::format("/vsi{}/{{{}}}", zip ? "zip" : "tar", name_for_gdal_));
    else
        unpack_gzip();
    name_for_gdal_ = unpacked_.front().path();
}

void RasterFiles::hold(const std::string& name, std::string bytes) {
    unpacked_.emplace_back(fmt::format("unpacked-{}/{}", fmt::ptr(this), name)).hold(std::move(bytes));
}

void RasterFiles::unpack_members(const std::string& archive) {
    constexpr std::size_t most_named = 4;
    const GdalSession session;
    std::vector<std::string> members = taken_list(FROM_GDAL(VSIReadDirRecursive)(archive.c_str()));
    std::ranges::sort(members);
    if (members.empty()) throw InputError{source_, "this archive is empty, or its download was cut off"};
    const std::vector<std::string> rasters = rasters_among(members);
    if (rasters.size() != 1) {
        const std::vector<std::string>& held = rasters.empty() ? members : rasters;
        std::vector<std::string> named;
        for (const std::string& name : std::span{held}.first(std::min(held.size(), most_named)))
            named.push_back(in_quotes(name));
        throw InputError{
            source_,
            fmt::format(rasters.empty()
                            ? fmt::runtime("this archive holds no raster among its {} files ({}{})")
                            : fmt::runtime("this archive holds {} rasters ({}{}); unpack it, and name one"),
                        held.size(), fmt::join(named, ", "), held.size() > most_named ? ", ..." : "")};
    }
    name_ = rasters[0];
    const std::string stem = lowercase(std::filesystem::path{name_}.replace_extension().string()) + '.';
    std::erase_if(members, [&](const std::string& name) {
        return name == name_ || !lowercase(name).starts_with(stem);
    });
    members.insert(members.begin(), name_);
    for (std::uintmax_t total_bytes = 0; const std::string& name : members) {
        const std::string within = fmt::format("{}/{}", archive, name);
        VSIStatBufL status{};
        if (FROM_GDAL(VSIStatL)(within.c_str(), &status) != 0 || !VSI_ISREG(status.st_mode)) continue;
        if ((total_bytes += static_cast<std::uintmax_t>(status.st_size)) > largest_unpacked_bytes)
            refuse_unpacking(source_);
        std::string bytes(static_cast<std::size_t>(status.st_size), '\0');
        const std::unique_ptr<VSILFILE, int (*)(VSILFILE*)> file{FROM_GDAL(VSIFOpenL)(within.c_str(), "rb"),
                                                                 FROM_GDAL(VSIFCloseL)};
        if (!file || FROM_GDAL(VSIFReadL)(bytes.data(), 1, bytes.size(), file.get()) != bytes.size() ||
            !session.failure().empty())
            throw InputError{
                source_, fmt::format("{} cannot be unpacked; the archive is cut off, damaged or encrypted",
                                     in_quotes(name))};
        hold(std::filesystem::path{name}.filename(), std::move(bytes));
    }
    if (unpacked_.empty()) throw InputError{source_, fmt::format("{} is no file", in_quotes(rasters[0]))};
    source_.name += fmt::format(", {}", in_quotes(name_.filename().string()));
}

void RasterFiles::unpack_gzip() {
    const std::unique_ptr<gzFile_s, int (*)(gzFile)> file{gzopen(path_.c_str(), "rb"), gzclose};
    std::string bytes;
    std::string block(1U << 16U, '\0');
    for (int count = 0;
         (count = gzread(file.get(), block.data(), static_cast<unsigned>(block.size()))) > 0;) {
        bytes.append(block, 0, static_cast<std::size_t>(count));
        if (bytes.size() > largest_unpacked_bytes) refuse_unpacking(source_);
    }
    int error = Z_OK;
    gzerror(file.get(), &error);
    if (error != Z_OK)
        throw InputError{source_, error == Z_BUF_ERROR ? "its download was cut off"
                                                       : "its compressed data fail their check"};
    if (extension() == ".gz") name_.replace_extension();
    hold(name_.filename(), std::move(bytes));
    for (const std::string& ending :
         {std::string{".hdr"}, std::string{".prj"}, name_.extension().string() + ".aux.xml"})
        if (std::optional<Sidecar> beside = sidecar(ending))
            hold(name_.stem().string() + ending, std::move(beside->text));
}

std::string RasterFiles::extension() const { return lowercase(name_.extension().string()); }

std::uintmax_t RasterFiles::size() const { return packed() ? unpacked_bytes().size() : file_size(path_); }

std::string RasterFiles::first_bytes() const {
    if (packed()) return std::string{unpacked_bytes().substr(0, bytes_that_tell_format)};
    std::ifstream file{path_, std::ios::binary};
    if (!file) throw InputError{source_, fmt::format("cannot be read: {}", std::strerror(errno))};
    std::string bytes(bytes_that_tell_format, '\0');
    bytes.resize(static_cast<std::size_t>(file.read(bytes.data(), std::ssize(bytes)).gcount()));
    return bytes;
}

std::string RasterFiles::bytes(std::size_t largest_bytes) const {
    if (!packed()) return read_file(path_, largest_bytes);
    if (size() > largest_bytes)
        throw InputError{source_, fmt::format("the file is over the limit of {} MB", largest_bytes >> 20U)};
    return std::string{unpacked_bytes()};
}

std::string RasterFiles::text() const {
    return packed() ? plain_text(bytes(largest_text_bytes), source_) : read_text_file(path_);
}

std::optional<RasterFiles::Sidecar> RasterFiles::sidecar(const std::string& ending) const {
    const std::string stem = name_.stem();
    for (const GdalMemoryFile& file : unpacked_)
        if (lowercase(file.path()).ends_with(lowercase(fmt::format("/{}{}", stem, ending)))) {
            const Source source{fmt::format("{}, {}", path_.string(), in_quotes(stem + ending))};
            std::string text = plain_text(std::string{file.held()}, source);
            return Sidecar{source.name, std::move(text)};
        }
    std::string upper = ending;
    std::ranges::transform(upper, upper.begin(), [](unsigned char letter) { return std::toupper(letter); });
    std::error_code ignored;
    for (const std::string& name : {stem + ending, stem + upper})
        if (const std::filesystem::path beside = path_.parent_path() / name;
            is_regular_file(beside, ignored)) {
            return Sidecar{beside, read_text_file(beside, largest_sidecar_bytes)};
        }
    return std::nullopt;
}

}  // namespace eyepoint
