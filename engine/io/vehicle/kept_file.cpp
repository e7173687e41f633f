#include "io/vehicle/kept_file.h"

#include <sstream>

#include "io/text/output_file.h"
#include "io/text/parameter_table.h"
#include "io/text/text_file.h"

namespace eyepoint {

KeptFile read_kept_file(const std::filesystem::path& path, std::string_view what,
                        const std::function<void(toml::table&)>& read) {
    std::error_code error;
    if (!std::filesystem::exists(path, error)) return {.may_save = !path.empty()};
    try {
        toml::table table = parse_toml(read_text_file(path, largest_parameter_bytes), path);
        if (table["format"].value_or(std::int64_t{0}) > 1)
            return {path.string() + ": a newer Eyepoint saved it, so it is neither used nor changed", false};
        if (!table.empty()) read(table);  // emptying the file is a way to start afresh
        return {};
    } catch (const InputError& fault) {
        const std::string aside = unused_name(path.string() + ".broken");
        std::filesystem::rename(path, aside, error);
        return {fmt::format("{}. {}", fault.what(),
                            error ? fmt::format("{} will not be saved", what)
                                  : fmt::format("{} start afresh. It was moved to {}", what, aside)),
                !error};
    }
}

void write_kept_file(const std::filesystem::path& path, const toml::table& table) {
    std::ostringstream text;
    text << table << '\n';
    make_folder(path.parent_path());
    OutputFile file{path, OutputFile::Kind::update};
    file.write(text.str());
    file.commit();
}

}  // namespace eyepoint
