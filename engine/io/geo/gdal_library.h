// GDAL is loaded when it is first called. With the hundred libraries that it brings, it would add 28 MB and
// 70 ms to every run, and most runs never use it.
#pragma once

#include <optional>
#include <string>
#include <vector>

// A function of GDAL's C interface, typed as GDAL's header declares it: FROM_GDAL(GDALClose)(file).
#define FROM_GDAL(function) (reinterpret_cast<decltype(&(function))>(eyepoint::gdal_function(#function)))

namespace eyepoint {

// Throws std::runtime_error if GDAL cannot be loaded.
[[nodiscard]] void* gdal_function(const char* name);

// Of a list of texts that GDAL has handed over, which is then freed. It may be null.
[[nodiscard]] std::vector<std::string> taken_list(char** list);

// Starts GDAL, and keeps its messages off standard error while it lives. Sessions may nest.
class GdalSession {
public:
    GdalSession();
    GdalSession(const GdalSession&) = delete;
    GdalSession& operator=(const GdalSession&) = delete;
    ~GdalSession() { pop_handler_(); }

    // The first failure so far, which is nearest the cause; or nothing.
    [[nodiscard]] const std::string& failure() const { return failure_; }
    // The first few.
    [[nodiscard]] const std::string& warnings() const { return warnings_; }
    void forget_failure() { failure_.clear(); }

private:
    void (*pop_handler_)();
    std::string failure_;
    std::string warnings_;
};

// While it lives, GDAL on this thread opens no address on a network and runs no script, whatever a file says.
class GdalLocalOnly {
public:
    GdalLocalOnly();
    GdalLocalOnly(const GdalLocalOnly&) = delete;
    GdalLocalOnly& operator=(const GdalLocalOnly&) = delete;
    ~GdalLocalOnly();

private:
    void (*set_option_)(const char*, const char*);
    std::vector<std::optional<std::string>> before_;
};

// A name in GDAL's own memory, whose file goes when this does.
class GdalMemoryFile {
public:
    explicit GdalMemoryFile(const std::string& name);
    GdalMemoryFile(const GdalMemoryFile&) = delete;
    GdalMemoryFile& operator=(const GdalMemoryFile&) = delete;
    ~GdalMemoryFile() { unlink_(path_.c_str()); }

    [[nodiscard]] const std::string& path() const { return path_; }
    [[nodiscard]] std::string read() const;
    void hold(std::string bytes);
    [[nodiscard]] std::string_view held() const { return held_; }

private:
    int (*unlink_)(const char*);
    std::string path_;
    std::string held_;
};

}  // namespace eyepoint
