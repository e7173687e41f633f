#include "io/scene/opening.h"

#include <fmt/format.h>

#include <set>
#include <sstream>

#include "core/text.h"
#include "io/geo/raster_files.h"
#include "io/maps/elevation_mosaic.h"
#include "io/maps/map_file.h"
#include "io/text/toml_section.h"

namespace eyepoint {
namespace {

// In a folder, the rest are sidecars and notes.
bool may_hold_heights(const std::filesystem::path& path) {
    const std::string ending = lowercase(path.extension().string());
    // A label is opened in place of the bytes that it describes.
    std::error_code ignored;
    for (const char* label : {".lbl", ".LBL"})
        if ((ending == ".img" || ending == ".jp2") &&
            exists(std::filesystem::path{path}.replace_extension(label), ignored))
            return false;
    return std::ranges::count(split(height_file_endings, ' '), ending) > 0 || ending == ".lbl" ||
           ending == ".zip" || ending == ".gz";
}

std::vector<std::filesystem::path> files_in_folder(const std::filesystem::path& folder) {
    std::vector<std::filesystem::path> files;
    std::error_code error;
    for (const auto& entry : std::filesystem::directory_iterator{folder, error})
        if (const std::filesystem::path& path = entry.path();
            !path.filename().string().starts_with('.') && entry.is_regular_file(error) &&
            lowercase(path.extension().string()) != ".json" && (may_hold_heights(path) || is_map_file(path)))
            files.push_back(path);
    if (files.empty()) throw InputError{{folder}, "this is a folder, and it holds no elevation file or map"};
    std::ranges::sort(files);
    return files;
}

}  // namespace

std::vector<std::string> Opening::lines() const {
    std::vector<std::string> lines;
    for (const std::string& name : names) lines.push_back("file " + std::filesystem::absolute(name).string());
    if (at) lines.push_back(fmt::format("at {},{}", at->latitude_deg, at->longitude_deg));
    if (detail) lines.emplace_back(detail == SiteDetail::off ? "detail off" : "detail on");
    return lines;
}

Opening Opening::of_lines(std::span<const std::string> lines) {
    Opening opening;
    for (const std::string_view line : lines) {
        const std::string_view rest = line.substr(std::min(line.find(' '), line.size() - 1) + 1);
        if (line.starts_with("file ")) opening.names.emplace_back(rest);
        if (line.starts_with("detail ")) opening.detail = rest == "off" ? SiteDetail::off : SiteDetail::on;
        if (const auto parts = split(rest, ','); line.starts_with("at ") && parts.size() == 2)
            opening.at = {parse_number(parts[0]).value_or(0.0), parse_number(parts[1]).value_or(0.0)};
    }
    return opening;
}

SiteFiles SiteFiles::among(std::span<const std::string> names) {
    SiteFiles site;
    std::set<std::filesystem::path> seen;
    for (const std::filesystem::path name : names) {
        std::error_code ignored;
        if (lowercase(name.extension().string()) == ".toml" ||
            (!exists(name, ignored) && !name.has_extension()))
            throw InputError{
                {name}, "this is no elevation file or map, and a scene must be named alone, with no --at"};
        for (const std::filesystem::path& file :
             is_directory(name, ignored) ? files_in_folder(name) : std::vector{name})
            if (seen.insert(absolute(file).lexically_normal()).second)
                (is_map_file(file) ? site.maps : site.elevations).push_back(file);
    }
    if (site.elevations.size() > most_elevation_files)
        throw InputError{{names.front()},
                         fmt::format("there are {} elevation files, and the most is {}",
                                     site.elevations.size(), most_elevation_files)};
    std::ranges::sort(site.elevations);  // so that their order on a command line changes nothing
    std::ranges::sort(site.maps);
    return site;
}

std::string SiteFiles::tables(const std::filesystem::path& folder, std::string_view terrain_keys) const {
    std::ostringstream text;
    const auto named = [&](const std::filesystem::path& file) {
        return toml::value{(folder.empty() ? absolute(file) : proximate(file, folder)).string()};
    };
    if (!elevations.empty()) {
        text << "[terrain]\nkind = \"dem\"\nfiles = [\n";
        for (const std::filesystem::path& file : elevations) text << "    " << named(file) << ",\n";
        text << "]\n" << terrain_keys << '\n';
    }
    for (const std::filesystem::path& file : maps) text << "[[geodata]]\nfile = " << named(file) << "\n\n";
    return text.str();
}

}  // namespace eyepoint
