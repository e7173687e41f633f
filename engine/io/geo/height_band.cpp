#include "io/geo/height_band.h"

#include <cpl_string.h>
#include <gdal.h>
#include <gdal_vrt.h>

#include <charconv>

#include "io/geo/gdal_library.h"

namespace eyepoint {
namespace {

constexpr const char* height_function = "eyepoint_heights";

// The sources before the mask are the digits of one number in base 256.
struct HeightRule {
    double scale = 1.0;
    double offset = 0.0;
    double void_value = std::nan("");
    double void_at_or_below = -infinity;
    double void_at_or_above = infinity;
    double second_void_value = std::nan("");
};

// GDAL hands a function its arguments as text.
constexpr auto height_rule_arguments =
    std::to_array<std::pair<const char*, double HeightRule::*>>({{"scale", &HeightRule::scale},
                                                                 {"offset", &HeightRule::offset},
                                                                 {"void", &HeightRule::void_value},
                                                                 {"second", &HeightRule::second_void_value},
                                                                 {"below", &HeightRule::void_at_or_below},
                                                                 {"above", &HeightRule::void_at_or_above}});

CPLErr work_out_heights(void** sources, int count, void* out, int width, int height, GDALDataType /*doubles*/,
                        GDALDataType out_type, int pixel_bytes, int row_bytes, CSLConstList arguments) {
    HeightRule rule;
    for (const auto& [name, member] : height_rule_arguments) {
        const std::string_view text = FROM_GDAL(CSLFetchNameValueDef)(arguments, name, "");
        if (std::from_chars(text.data(), text.data() + text.size(), rule.*member).ec != std::errc{})
            return CE_Failure;
    }
    const auto copy_words = FROM_GDAL(GDALCopyWords);
    std::vector<double> row(static_cast<std::size_t>(width));
    for (std::ptrdiff_t y = 0, at = 0; y < height; ++y) {
        for (double& result : row) {
            const auto source = [&](int i) { return static_cast<const double*>(sources[i])[at]; };
            double value = 0.0;
            for (int i = 0; i + 1 < count; ++i) value = 256.0 * value + source(i);
            const bool real = source(count - 1) > 0.0 && value > rule.void_at_or_below &&
                              value < rule.void_at_or_above && value != rule.void_value &&
                              value != rule.second_void_value;
            result = real ? value * rule.scale + rule.offset : std::nan("");
            ++at;
        }
        copy_words(row.data(), GDT_Float64, sizeof(double), static_cast<char*>(out) + y * row_bytes, out_type,
                   pixel_bytes, width);
    }
    return CE_None;
}

GdalRaster heights_by_rule(const GdalRaster& masked, const HeightRule& rule) {
    [[maybe_unused]] static const CPLErr known =
        FROM_GDAL(GDALAddDerivedBandPixelFuncWithArgs)(height_function, work_out_heights, nullptr);
    std::string arguments;
    for (const auto& [name, member] : height_rule_arguments)
        arguments += fmt::format(R"( {}="{}")", name, rule.*member);
    const ivec2 size = masked.size();
    const std::string xml = fmt::format(
        R"(<VRTDataset rasterXSize="{}" rasterYSize="{}">
             <VRTRasterBand dataType="Float64" band="1" subClass="VRTDerivedRasterBand">
               <NoDataValue>nan</NoDataValue><SourceTransferType>Float64</SourceTransferType>
               <PixelFunctionType>{}</PixelFunctionType><PixelFunctionArguments{}/>
             </VRTRasterBand>
           </VRTDataset>)",
        size.x, size.y, height_function, arguments);
    GdalRaster heights = GdalRaster::open(xml, std::array<const char*, 2>{"VRT", nullptr});
    for (int band = 1; heights && band <= masked.band_count(); ++band) FROM_GDAL(VRTAddSimpleSource)
    (heights.first_band(), masked.band(band), 0, 0, size.x, size.y, 0, 0, size.x, size.y, nullptr,
     VRT_NODATA_UNSET);
    return heights;
}

}  // namespace

GdalRaster with_voids_as_nan(const GdalRaster& masked, const Voids& voids) {
    return heights_by_rule(masked, {1.0, 0.0, voids.value.value_or(std::nan("")), voids.at_or_below,
                                    voids.at_or_above, voids.given});
}

GdalRaster decoded_heights(const GdalRaster& masked, HeightEncoding encoding) {
    return heights_by_rule(masked, encoding == HeightEncoding::terrain_rgb
                                       ? HeightRule{0.1, -10'000.0, 0.0}
                                       : HeightRule{1.0 / 256.0, -32'768.0, 0.0});
}

GdalRaster rolled(const GdalRaster& raster, int first_column) {
    const ivec2 size = raster.size();
    GdalRaster view{FROM_GDAL(VRTCreate)(size.x, size.y)};
    FROM_GDAL(GDALAddBand)(view.handle(), FROM_GDAL(GDALGetRasterDataType)(raster.first_band()), nullptr);
    const auto put = [&](int from, int to, int width) {
        FROM_GDAL(VRTAddSimpleSource)
        (view.first_band(), raster.first_band(), from, 0, width, size.y, to, 0, width, size.y, nullptr,
         VRT_NODATA_UNSET);
    };
    put(first_column, 0, size.x - first_column);
    put(0, size.x - first_column, first_column);
    return view;
}

}  // namespace eyepoint
