#include "io/geo/gdal_library.h"

#include <cpl_string.h>
#include <dlfcn.h>
#include <fmt/format.h>
#include <gdal.h>
#include <ogr_srs_api.h>

#include <algorithm>
#include <array>
#include <memory>
#include <stdexcept>

namespace eyepoint {
namespace {

constexpr auto local_only_options = std::to_array<std::pair<const char*, const char*>>({
    {"CPL_VSIL_CURL_ALLOWED_FILENAME", "none"},
    {"GDAL_VRT_ENABLE_PYTHON", "NO"},
    {"GDAL_NETCDF_IGNORE_XY_AXIS_NAME_CHECKS", "YES"},  // or plain x and y would not place a grid
    {"CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO"},           // it would leave an index beside the user's archive
    {"GTIFF_REPORT_COMPD_CS", "YES"},  // it would drop the vertical system of an older GeoTIFF
});

void* found_in_gdal(void* found) {
    if (found != nullptr) return found;
    throw std::runtime_error{fmt::format(
        "elevation files, depth pictures and latitudes need the GDAL library, which cannot be loaded: {}",
        dlerror())};
}

}  // namespace

// The name is that of the library whose headers the build found, so the two agree. It is never unloaded.
void* gdal_function(const char* name) {
    static void* const library = found_in_gdal(dlopen(EYEPOINT_GDAL_SONAME, RTLD_LAZY | RTLD_LOCAL));
    return found_in_gdal(dlsym(library, name));
}

std::vector<std::string> taken_list(char** list) {
    const std::unique_ptr<char*, void (*)(char**)> owner{list, FROM_GDAL(CSLDestroy)};
    std::vector<std::string> texts;
    for (; list != nullptr && *list != nullptr; ++list) texts.emplace_back(*list);
    return texts;
}

GdalSession::GdalSession() : pop_handler_{FROM_GDAL(CPLPopErrorHandler)} {
    [[maybe_unused]] static const bool started = [] {
        FROM_GDAL(GDALAllRegister)();
        FROM_GDAL(GDALSetCacheMax)(32 << 20);
        FROM_GDAL(OSRSetPROJEnableNetwork)(FALSE);
        return true;
    }();
    const auto note_failure = [](CPLErr severity, CPLErrorNum, const char* message) {
        GdalSession& session = *static_cast<GdalSession*>(FROM_GDAL(CPLGetErrorHandlerUserData)());
        if (severity == CE_Warning && session.warnings_.size() < 1000) session.warnings_ += message;
        if (severity >= CE_Failure && session.failure_.empty()) session.failure_ = message;
        std::ranges::replace(session.failure_, '\n', ' ');
    };
    FROM_GDAL(CPLPushErrorHandlerEx)(note_failure, this);
}

GdalLocalOnly::GdalLocalOnly() : set_option_{FROM_GDAL(CPLSetThreadLocalConfigOption)} {
    for (const auto& [name, value] : local_only_options) {
        const char* before = FROM_GDAL(CPLGetThreadLocalConfigOption)(name, nullptr);
        before_.push_back(before != nullptr ? std::optional<std::string>{before} : std::nullopt);
        set_option_(name, value);
    }
}

GdalLocalOnly::~GdalLocalOnly() {
    for (std::size_t i = 0; const std::optional<std::string>& before : before_)
        set_option_(local_only_options[i++].first, before ? before->c_str() : nullptr);
}

GdalMemoryFile::GdalMemoryFile(const std::string& name)
    : unlink_{FROM_GDAL(VSIUnlink)}, path_{"/vsimem/" + name} {}

std::string GdalMemoryFile::read() const {
    vsi_l_offset size = 0;
    const GByte* data = FROM_GDAL(VSIGetMemFileBuffer)(path_.c_str(), &size, FALSE);
    return {reinterpret_cast<const char*>(data), size};
}

void GdalMemoryFile::hold(std::string bytes) {
    held_ = std::move(bytes);
    auto* data = reinterpret_cast<GByte*>(held_.data());
    FROM_GDAL(VSIFCloseL)(FROM_GDAL(VSIFileFromMemBuffer)(path_.c_str(), data, held_.size(), FALSE));
}

}  // namespace eyepoint
