#include "io/gdal_library.h"

#include <dlfcn.h>
#include <fmt/format.h>
#include <gdal.h>
#include <ogr_srs_api.h>

#include <algorithm>
#include <stdexcept>

namespace eyepoint {
namespace {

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

GdalSession::GdalSession() : pop_handler_{FROM_GDAL(CPLPopErrorHandler)} {
    [[maybe_unused]] static const bool started = [] {
        FROM_GDAL(GDALAllRegister)();
        FROM_GDAL(GDALSetCacheMax)(32 << 20);
        FROM_GDAL(OSRSetPROJEnableNetwork)(FALSE);
        return true;
    }();
    const auto note_failure = [](CPLErr severity, CPLErrorNum, const char* message) {
        std::string& failure = *static_cast<std::string*>(FROM_GDAL(CPLGetErrorHandlerUserData)());
        if (severity >= CE_Failure && failure.empty()) failure = message;
        std::ranges::replace(failure, '\n', ' ');
    };
    FROM_GDAL(CPLPushErrorHandlerEx)(note_failure, &failure_);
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
