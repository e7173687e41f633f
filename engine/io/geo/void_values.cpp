#include "io/geo/void_values.h"

#include <gdal.h>

#include <set>
#include <utility>

#include "io/geo/gdal_library.h"

namespace eyepoint {
namespace {

constexpr std::array customary_voids{-999'999.0, -99'999.0, -32'768.0, -32'767.0, -32'766.0, -9999.0,
                                     -8888.0,    -1000.0,   -999.0,    -500.0,    9999.0,    32'767.0,
                                     32'768.0,   65'535.0,  99'999.0,  999'999.0};
constexpr double absurd_value = 2e9;  // such as the ends of 32-bit integers and floats
constexpr double most_posts_scanned = 2e8;
constexpr std::size_t extremes_kept = 8;

struct ValueScan {
    std::vector<double> extremes;  // the few lowest and highest different values, in order
    std::set<double> absurd;       // a few of them
    bool has_nan = false;
    bool sampled = false;
};

ValueScan scan_values(const GdalRaster& file, dvec2 known_voids) {
    const ivec2 posts = file.size();
    ValueScan scan{.sampled = 1.0 * posts.x * posts.y > most_posts_scanned};
    const ivec2 read = scan.sampled ? glm::min(posts, 30) : posts;
    std::set<double> kept;
    dvec2 dull{infinity, -infinity};  // between these, a value is no extreme
    std::vector<double> row(static_cast<std::size_t>(read.x));
    for (int y = 0; y < read.y; ++y) {
        if (!file.read_row({0, static_cast<int>(std::int64_t{y} * posts.y / read.y)}, posts.x, row)) break;
        for (double last = infinity; const double value : row) {
            if ((value >= dull[0] && value <= dull[1]) || value == std::exchange(last, value) ||
                value == known_voids[0] || value == known_voids[1])
                continue;
            if (std::isnan(value)) {
                scan.has_nan = true;
            } else if (std::abs(value) >= absurd_value) {
                if (scan.absurd.size() < extremes_kept) scan.absurd.insert(value);
            } else if (kept.insert(value).second && kept.size() > 2 * extremes_kept) {
                const auto above = kept.erase(std::next(kept.begin(), extremes_kept));
                dull = {*std::prev(above), *above};
            }
        }
    }
    scan.extremes.assign(kept.begin(), kept.end());
    return scan;
}

class VoidJudge {
public:
    VoidJudge(const HeightUnits& units, Body body) : units_{units}, body_{body} {}

    // How many of the first values are voids: they are suspect, and stand well apart from the next. These run
    // inward from one end of the file's range.
    [[nodiscard]] std::size_t voids_at_start(std::span<const double> values) const {
        std::size_t voids = 0;
        for (std::size_t i = 0;
             i + 1 < values.size() && i < extremes_kept - 1 && is_suspect(values.subspan(i)); ++i)
            if (stands_apart(values[i], values[i + 1])) voids = i + 1;
        return voids;
    }

    [[nodiscard]] bool stands_apart(double value, double from) const {
        // Ground comes near 0 along every coast, so it takes a higher cliff than any real one to make that a
        // void.
        return std::abs((value - from) * units_.scale_m) > (value == 0.0 ? 800.0 : 200.0) ||
               (std::abs(value) > 9000.0 && std::abs(value - from) > 0.25 * std::abs(value));
    }

private:
    [[nodiscard]] bool is_suspect(std::span<const double> values) const {
        // A made step from 0 to one or two other levels is no void.
        if (values[0] == 0.0) return values.size() > extremes_kept;
        return std::ranges::count(customary_voids, values[0]) > 0 ||
               !ground_can_be_at(units_.to_metres(values[0]), body_);
    }

    const HeightUnits& units_;
    Body body_;
};

double as_stored_in(const GdalRaster& file, double value) {
    const bool single = FROM_GDAL(GDALGetRasterDataType)(file.first_band()) == GDT_Float32;
    return single && std::abs(value) <= std::numeric_limits<float>::max() ? static_cast<float>(value) : value;
}

std::optional<double> declared_void(const GdalRaster& file) {
    int declared = 0;
    const double value = FROM_GDAL(GDALGetRasterNoDataValue)(file.first_band(), &declared);
    return declared != 0 ? std::optional{as_stored_in(file, value)} : std::nullopt;
}

}  // namespace

Voids find_voids(const GdalRaster& file, const HeightUnits& units, Body body, std::optional<double> given) {
    Voids voids{.value = declared_void(file), .at_or_below = -absurd_value, .at_or_above = absurd_value};
    if (given) voids.given = as_stored_in(file, *given);
    ValueScan scan = scan_values(file, {voids.value.value_or(std::nan("")), voids.given});
    voids.undeclared.assign(scan.absurd.begin(), scan.absurd.end());
    std::vector<double>& values = scan.extremes;
    if (given) {
        if (!values.empty()) voids.range = {values.front(), values.back()};
        voids.several = true;
        return voids;
    }
    const VoidJudge judge{units, body};
    for (double* bound : {&voids.at_or_above, &voids.at_or_below}) {
        std::ranges::reverse(values);
        std::size_t count = judge.voids_at_start(values);
        // Even the sea's floor is never just this deep at its deepest.
        if (count == 0 && bound == &voids.at_or_below && !values.empty() &&
            (values[0] == -9999.0 || values[0] == -32'767.0 || values[0] == -32'768.0))
            count = 1;
        if (count > 0) *bound = values[count - 1];
        voids.undeclared.insert(voids.undeclared.end(), values.begin(),
                                values.begin() + static_cast<std::ptrdiff_t>(count));
        values.erase(values.begin(), values.begin() + static_cast<std::ptrdiff_t>(count));
    }
    if (!values.empty()) voids.range = {values.front(), values.back()};
    voids.doubts_zero =
        values.size() > extremes_kept && values[0] == 0.0 && std::abs(values[1] * units.scale_m) > 200.0;
    // A sample may have missed them.
    for (const double value : customary_voids) {
        const bool on_land =
            body == Body::earth && value == -9999.0 && units.to_metres(voids.range[0]) > -1000.0;
        if (!scan.sampled || (ground_can_be_at(units.to_metres(value), body) && !on_land)) continue;
        if (value < voids.range[0] && judge.stands_apart(value, voids.range[0]))
            voids.at_or_below = std::max(voids.at_or_below, value);
        if (value > voids.range[1] && judge.stands_apart(value, voids.range[1]))
            voids.at_or_above = std::min(voids.at_or_above, value);
    }

    const bool declared_number = voids.value && !std::isnan(*voids.value);
    const bool nan_is_void = scan.has_nan || (voids.value && !declared_number);
    voids.several =
        scan.sampled || voids.undeclared.size() + (declared_number ? 1 : 0) + (nan_is_void ? 1 : 0) > 1;
    if (!voids.value && !voids.undeclared.empty()) voids.value = voids.undeclared[0];
    if (!voids.value &&
        FROM_GDAL(GDALDataTypeIsFloating)(FROM_GDAL(GDALGetRasterDataType)(file.first_band())) != 0)
        voids.value = std::nan("");
    return voids;
}

}  // namespace eyepoint
