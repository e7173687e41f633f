#include "io/geo/height_units.h"

#include <gdal.h>
#include <nlohmann/json.hpp>

#include "core/text.h"
#include "io/geo/gdal_library.h"
#include "io/geo/void_values.h"
#include "io/text/input_record.h"
#include "io/text/measures.h"

namespace eyepoint {
namespace {

constexpr double highest_m = 100'000.0;

bool has_word(const std::string& plain, std::string_view word) {
    return std::ranges::count(split(plain, '_'), word) > 0;
}

std::string unit_in_pds_label(const GdalRaster& file) {
    char** text = FROM_GDAL(GDALGetMetadata)(file.handle(), "json:PDS");
    if (text == nullptr || *text == nullptr) return "";
    const nlohmann::json label = nlohmann::json::parse(*text, nullptr, false);
    for (const char* place : {"/IMAGE/UNIT", "/UNCOMPRESSED_FILE/IMAGE/UNIT", "/FILE/IMAGE/UNIT"})
        if (const nlohmann::json::json_pointer at{place}; label.contains(at) && label[at].is_string())
            return label[at].get<std::string>();
    return "";
}

// By the conventions of NetCDF, or in the words of its unit.
bool band_gives_depths(const GdalRaster& file, const std::string& unit) {
    const std::string positive = lowercase(file.band_metadata("positive"));
    if (!positive.empty()) return positive == "down";
    return has_word(plain_name(file.band_metadata("standard_name")), "depth") ||
           has_word(plain_name(unit), "below");
}

// Lunar products count from the datum's radius, and a conversion keeps that offset where it loses the unit.
std::optional<double> unit_of_radius_m(double offset, Body body) {
    for (const double unit_m : {1.0, 1000.0})
        for (const double usual_m : {1'737'400.0, 1'737'150.0, 1'738'000.0})
            if (body == Body::moon && std::abs(offset * unit_m - usual_m) < 0.5) return unit_m;
    return std::nullopt;
}

}  // namespace

std::string stated_height_unit(const GdalRaster& file) {
    for (std::string unit :
         {std::string{FROM_GDAL(GDALGetRasterUnitType)(file.first_band())}, file.band_metadata("units"),
          unit_in_pds_label(file), file.metadata("z_units", "ENVI")})
        if (const std::string name = plain_name(unit);
            !name.empty() &&
            std::ranges::count(split("unknown none unspecified n_a unk null elevation height z", ' '),
                               name) == 0)
            return unit;
    return "";
}

std::optional<double> height_unit_m(std::string_view words) {
    std::string name = plain_name(words);
    if (name.starts_with("in_") && height_unit_m(name.substr(3))) name.erase(0, 3);  // not inches
    const bool rate = words.find('/') != std::string_view::npos ||
                      words.find("-1") != std::string_view::npos || has_word(name, "per");
    // The longest start of it that is a unit: what follows names the datum.
    for (std::size_t end = name.size(); !rate && end != std::string::npos && end > 0;
         end = name.rfind('_', end - 1))
        if (const std::optional<double> unit_m = length_unit_m(name.substr(0, end))) return unit_m;
    return std::nullopt;
}

bool ground_can_be_at(double height_m, Body body) {
    return height_m > -11'500.0 && height_m < (body == Body::earth ? 9'200.0 : 11'500.0);
}

HeightUnits HeightUnits::of(const GdalRaster& file, Body body) {
    HeightUnits units = of(file, body, file.system(), {}, {FROM_GDAL(GDALGetDescription)(file.handle())});
    units.void_value = find_voids(file, units, body).value;
    return units;
}

HeightUnits HeightUnits::of(const GdalRaster& file, Body body, const std::optional<CoordinateSystem>& system,
                            std::optional<double> unit_m, const Source& source) {
    const std::string words = stated_height_unit(file);
    const CoordinateSystem::Vertical vertical = system ? system->vertical() : CoordinateSystem::Vertical{};
    if (!unit_m && !words.empty()) {
        unit_m = height_unit_m(words);
        if (!unit_m)
            throw InputError{
                source,
                fmt::format("its values are in {}, which is no known unit of height; if they are heights, {}",
                            in_quotes(words), how_to_give_unit)};
        if (vertical.given && std::abs(vertical.unit_m / *unit_m - 1.0) > 1e-4)
            note_warning(source, fmt::format("its band is in {}, which is used, but its vertical system "
                                             "counts {:.4g} m; if that is right, {}",
                                             in_quotes(words), vertical.unit_m, how_to_give_unit));
        else if (vertical.given)
            unit_m = vertical.unit_m;  // it tells one foot from the other
    }
    if (!unit_m && vertical.given) unit_m = vertical.unit_m;
    const double offset = FROM_GDAL(GDALGetRasterOffset)(file.first_band(), nullptr);
    const std::optional<double> radius_unit_m = unit_of_radius_m(offset, body);
    if (!unit_m) unit_m = radius_unit_m;

    const bool depths = vertical.down || band_gives_depths(file, words);
    if (!depths && file.band_metadata("positive").empty() &&
        lowercase(file.band_metadata("NETCDF_VARNAME")) == "depth")
        note_warning(
            source,
            "its variable is named depth, but is read as height, since it has no positive = \"down\"");
    const double signed_unit_m = (depths ? -1.0 : 1.0) * unit_m.value_or(1.0);
    return {.scale_m = FROM_GDAL(GDALGetRasterScale)(file.first_band(), nullptr) * signed_unit_m,
            .offset_m = offset * radius_unit_m.value_or(signed_unit_m),
            .datum_m = radius_m(body),
            .assumed = !unit_m};
}

double HeightUnits::to_metres(double value) const {
    double height_m = value * scale_m + offset_m;
    if (std::abs(height_m - datum_m) < highest_m) height_m -= datum_m;  // some files give the radius
    return std::abs(height_m) < highest_m ? height_m : std::nan("");
}

}  // namespace eyepoint
