#include "io/geo/height_layer.h"

#include <fmt/ranges.h>
#include <gdal.h>

#include "core/text.h"
#include "io/geo/height_band.h"
#include "io/text/input_record.h"

namespace eyepoint {
namespace {

GDALDataType value_type_of(const GdalRaster& raster) {
    return FROM_GDAL(GDALGetRasterDataType)(raster.first_band());
}

}  // namespace

HeightLayer::HeightLayer(const RasterSource& source, const ElevationRequest& request, Body body)
    : source_{source}, request_{request}, body_{body}, units_{.datum_m = radius_m(body)} {
    // A palette on a placed file of heights only colours it for display.
    if (raster().has_palette() && (source.is_picture() || request.encoding || request.spacing_m))
        add_view(raster().translated({"-of", "VRT", "-expand", "rgba"}));
    if (request.void_value && (request.encoding || request.white_m))
        warn("void_value has no effect on a picture");
    if (request.encoding) {
        read_colours(*request.encoding);
        return;
    }
    if (has_colour_bands() && is_coloured())
        fail(
            "it is a coloured picture. If its colours encode heights, give the scene's [terrain] encoding, "
            "or `import` "
            "--encoding: terrain-rgb or terrarium. A height map must be grey");
    if (request.white_m)
        read_greys();
    else if ((source.is_picture() || has_colour_bands()) && !request.height_unit_m &&
             stated_height_unit(raster()).empty())
        fail(
            "a plain height map needs its scale: give `import` --spacing and --white, or the scene's "
            "[terrain] spacing_m and white_m");
    else
        read_values();
}

void HeightLayer::warn(const std::string& cause) const { note_warning(source_.files().source(), cause); }

void HeightLayer::add_view(GdalRaster view) {
    if (!view) fail("its heights cannot be read; the file may be cut off");
    view_ = std::make_unique<View>(View{std::move(view_), std::move(view)});
}

void HeightLayer::add_view_of_bands(int count, bool with_mask) {
    std::vector<std::string> words{"-of", "VRT", "-a_nodata", "none", "-mask", "none"};
    for (int band = 1; band <= count; ++band) words.insert(words.end(), {"-b", std::to_string(band)});
    if (with_mask) words.insert(words.end(), {"-b", "mask"});
    add_view(raster().translated(words));
}

bool HeightLayer::has_colour_bands() const {
    return raster().band_count() >= 3 &&
           (value_type_of(raster()) == GDT_Byte ||
            FROM_GDAL(GDALGetRasterColorInterpretation)(raster().first_band()) == GCI_RedBand);
}

bool HeightLayer::is_coloured() const {
    const ivec2 read = glm::min(raster().size(), 256);
    Image<dvec3> colours{read};
    if (FROM_GDAL(GDALDatasetRasterIO)(raster().handle(), GF_Read, 0, 0, raster().size().x, raster().size().y,
                                       colours.row(0), read.x, read.y, GDT_Float64, 3, nullptr, sizeof(dvec3),
                                       read.x * int{sizeof(dvec3)}, sizeof(double)) != CE_None)
        fail("its heights cannot be read; the file may be cut off");
    // An editor's dithering or colour profile may leave greys a little uneven.
    const double uneven = value_type_of(raster()) == GDT_Byte ? 2.0 : 2.0 * 257.0;
    return std::ranges::any_of(colours.values(), [&](const dvec3& colour) {
        return std::max(std::abs(colour.g - colour.r), std::abs(colour.b - colour.r)) > uneven;
    });
}

void HeightLayer::read_colours(HeightEncoding encoding) {
    if (raster().band_count() < 3 || value_type_of(raster()) != GDT_Byte)
        fail("encoding is only for a coloured picture of 8 bits");
    if (request_.white_m) warn("white_m has no effect with an encoding");
    const bool has_alpha = (FROM_GDAL(GDALGetMaskFlags)(raster().first_band()) & GMF_NODATA) == 0;
    add_view_of_bands(3, has_alpha);
    if (!has_alpha) add_view_of_bands(3, true);  // a void value for red alone would mask good heights
    add_view(decoded_heights(raster(), encoding));
    units_.scale_m = request_.height_unit_m.value_or(1.0);
    units_.void_value = std::nan("");
    const Voids voids = find_voids(raster(), units_, body_);
    if (!ground_can_be_at(units_.to_metres(voids.range[0]), body_) ||
        !ground_can_be_at(units_.to_metres(voids.range[1]), body_))
        fail(fmt::format("as {} its heights run from {:.0f} to {:.0f} m, so that is not its encoding",
                         height_encoding_names.at(static_cast<std::size_t>(encoding)), voids.range[0],
                         voids.range[1]));
}

void HeightLayer::read_greys() {
    const GDALDataType type = value_type_of(raster());
    if (type != GDT_Byte && type != GDT_UInt16)
        fail("white_m is only for a picture of 8 or 16 bits; without it, this file's values are its heights");
    if (request_.height_unit_m) warn("height_unit has no effect with white_m, which is in metres");
    // GDAL gives a PNG of fewer bits as they are.
    const double bits = parse_number(raster().band_metadata("NBITS", "IMAGE_STRUCTURE"))
                            .value_or(type == GDT_Byte ? 8.0 : 16.0);
    units_.scale_m = request_.white_m.value_or(0.0) / (std::exp2(bits) - 1.0);
    add_view_of_bands(1, false);
}

void HeightLayer::read_values() {
    units_ =
        HeightUnits::of(raster(), body_, source_.system(), request_.height_unit_m, source_.files().source());
    const Voids voids = find_voids(raster(), units_, body_, request_.void_value);
    if (voids.doubts_zero)
        warn(
            "its posts of 0 lie far below all the others; if they are voids and not the sea, give the "
            "scene's [terrain] void_value, or `import` --void");
    range_ = voids.range;
    units_.void_value = voids.value;
    if (!voids.undeclared.empty())
        warn(
            fmt::format("it does not declare {:.9g} as void, but that is far from its heights, and is taken "
                        "for one; void_value overrides this",
                        fmt::join(voids.undeclared, " or ")));
    const int mask_flags = FROM_GDAL(GDALGetMaskFlags)(raster().first_band());
    const int unused = raster().band_count() - ((mask_flags & GMF_ALPHA) != 0 ? 2 : 1);
    if (unused > 0 && !has_colour_bands())
        warn(fmt::format("it has {} bands; the heights are taken from the first, and the rest are not used",
                         raster().band_count()));
    if (voids.several || (mask_flags & GMF_PER_DATASET) != 0) {
        add_view_of_bands(1, true);
        add_view(with_voids_as_nan(raster(), voids));
        units_.void_value = std::nan("");
    } else if (raster().band_count() > 1) {
        add_view_of_bands(1, false);
    }
}

void HeightLayer::place(const GeoTransform& placement, int width) {
    if (raster().placement() == placement && raster().size().x == width) return;
    // Given nothing to change, GDAL would copy a view by its name, and these have none.
    add_view(raster().translated({"-of", "VRT", "-a_ullr", "0", "1", "1", "0", "-srcwin", "0", "0",
                                  std::to_string(width), std::to_string(raster().size().y)}));
    view_->raster.set_placement(placement);
}

void HeightLayer::roll(int first_column, const GeoTransform& placement) {
    add_view(rolled(raster(), first_column));
    view_->raster.set_placement(placement);
}

void HeightLayer::judge_unit(double extent_m, double grid_unit_m) {
    if (request_.height_unit_m || request_.white_m || request_.encoding) return;
    const double middle = 0.5 * (range_[0] + range_[1]) * units_.scale_m + units_.offset_m;
    const double relief = std::abs((range_[1] - range_[0]) * units_.scale_m);
    // No lunar ground is as level as this, but all of it is if kilometres are taken for metres.
    const bool too_flat = units_.assumed && body_ == Body::moon && relief > 0.0 && relief < 5e-4 * extent_m;
    if (too_flat && std::abs(middle - radius_m(body_) / 1000.0) + 0.5 * relief < 11.5) {
        units_.scale_m *= 1000.0;
        units_.offset_m *= 1000.0;
        warn(fmt::format(
            "it names no unit, and its values are read as radii in kilometres; if they are not, {}",
            how_to_give_unit));
    } else if (too_flat && std::abs(middle) + 0.5 * relief < 11.5) {
        warn(
            fmt::format("it names no unit, and is read in metres, which leaves only {:.3g} m of relief; if "
                        "it is in kilometres, {}",
                        relief, how_to_give_unit));
    } else if (!ground_can_be_at(units_.to_metres(range_[0]), body_) ||
               !ground_can_be_at(units_.to_metres(range_[1]), body_)) {
        warn(fmt::format(
            "its heights run from {:.0f} to {:.0f} m, as no real ground's do; if its unit is wrong, {}",
            middle - 0.5 * relief, middle + 0.5 * relief, how_to_give_unit));
    } else if (units_.assumed && std::abs(grid_unit_m - 0.3048) < 0.001) {
        warn(fmt::format(
            "its grid is in feet, but its heights name no unit, and are read in metres; to settle it, {}",
            how_to_give_unit));
    }
}

}  // namespace eyepoint
