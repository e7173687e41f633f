#include "io/text/column_names.h"

#include <algorithm>

#include "core/text.h"
#include "io/text/measures.h"

namespace eyepoint {
namespace {

// Those of the Robbins catalogue, the IAU's gazetteer, TUM and EuRoC are among them.
constexpr auto short_names = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"latitude", "lat center_latitude centre_latitude center_lat centre_lat lat_circ_img"},
    {"longitude", "lon long lng center_longitude centre_longitude center_lon centre_lon lon_circ_img"},
    {"diameter", "diam dia diam_circ_img"},
    {"east", "x tx px p_x pos_x position_x p_rs_r_x"},
    {"north", "y ty py p_y pos_y position_y p_rs_r_y"},
    {"up", "z tz pz p_z pos_z position_z p_rs_r_z alt altitude height elevation elev"},
    {"time", "t timestamp time_stamp stamp unix_time"},
    {"heading", "hdg"},
    {"qw", "q_w quat_w orientation_w q_rs_w"},
    {"qx", "q_x quat_x orientation_x q_rs_x"},
    {"qy", "q_y quat_y orientation_y q_rs_y"},
    {"qz", "q_z quat_z orientation_z q_rs_z"},
    {"sun_azimuth", "sun_az"},
    {"sun_elevation", "sun_el sun_elev"},
});

std::string_view stem_of_column(std::string_view name) {
    const bool has_unit = name.ends_with("_m") || name.ends_with("_deg") || name.ends_with("_s");
    return has_unit ? name.substr(0, name.rfind('_')) : name;
}

// As in "Longitude (°W)" or "Lat N". Only the letters of this coordinate's own directions will do.
std::optional<double> compass_factor(std::string_view name, std::string_view unit) {
    for (const std::string_view degrees : {"degrees_", "deg_", "deg"})
        if (unit.starts_with(degrees)) unit.remove_prefix(degrees.size());
    const auto is = [&](std::string_view word) { return unit == word || unit == word.substr(0, 1); };
    if (name == "latitude_deg" && (is("north") || is("south"))) return is("north") ? 1.0 : -1.0;
    if (name == "longitude_deg" && (is("east") || is("west"))) return is("east") ? 1.0 : -1.0;
    return std::nullopt;
}

}  // namespace

std::optional<double> unit_factor(std::string_view name, std::string_view unit) {
    std::string plain = plain_name(unit);
    if (plain.starts_with("in_")) plain.erase(0, 3);
    if (name.ends_with("_m")) return length_unit_m(plain);
    if (name.ends_with("_s")) return time_unit_s(plain);
    if (!name.ends_with("_deg")) return std::nullopt;
    const std::optional<double> factor = angle_unit_deg(plain);
    return factor ? factor : compass_factor(name, plain);
}

ColumnNames::ColumnNames(std::span<const std::string_view> known) : known_{known} {
    for (const std::string_view name : known) {
        const std::string_view stem = stem_of_column(name);
        by_stem_.emplace(stem, name);
        for (const auto& [whole, others] : short_names)
            if (whole == stem)
                for (const std::string_view other : split(others, ' ')) by_stem_.emplace(other, name);
    }
}

std::optional<ColumnMeaning> ColumnNames::meaning_of(std::string_view heading) const {
    constexpr std::size_t longest_heading = 200;
    if (heading.size() > longest_heading) return std::nullopt;
    std::string name = plain_name(heading);
    // ROS names a pose's parts by their paths in its message.
    for (const std::string_view path : {"field_", "pose_", "pose_"})
        if (name.starts_with(path)) name.erase(0, path.size());
    if (name == "diam_circ_img") name += "_km";  // as the Robbins catalogue always has it
    if (const auto exact = std::ranges::find(known_, name); exact != known_.end())
        return ColumnMeaning{*exact};
    if (const auto found = by_stem_.find(name); found != by_stem_.end())
        return ColumnMeaning{found->second, Naming::without_unit};
    for (std::size_t end = name.find('_'); end != std::string::npos; end = name.find('_', end + 1))
        if (const auto found = by_stem_.find(name.substr(0, end)); found != by_stem_.end())
            if (const std::optional<double> factor = unit_factor(found->second, name.substr(end + 1)))
                return ColumnMeaning{found->second, Naming::with_unit, *factor};
    return std::nullopt;
}

}  // namespace eyepoint
