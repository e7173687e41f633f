// One object on one scan line, with the distance by which it is ranked against others.
#pragma once

#include "reference/quadric/z_bands.h"

namespace eyepoint::scan {

class ScanSpan {
public:
    // The band must hold the scan line whose centre is at z.
    ScanSpan(const EyeObject& object, const ZBand& band, double z) : band_{&band}, z_{z} {
        const auto nearness_on = [&](const Boundary& boundary, double x) {
            const dvec3 ray{x, z, 1.0};
            return 1.0 / (boundary.kind == Boundary::Kind::limb ? object.depth_on_limb(ray)
                                                                : object.depth_on_plane(boundary.plane, ray));
        };
        left_ = band.boundaries.front().x_at(z);
        right_ = band.boundaries.back().x_at(z);
        left_nearness_ = nearness_on(band.boundaries.front(), left_);
        nearness_per_px_ = (nearness_on(band.boundaries.back(), right_) - left_nearness_) / (right_ - left_);
    }

    // One over the distance, between those of its two ends. That line runs within the object, since it is
    // convex, so objects that do not overlap in space are ranked rightly.
    [[nodiscard]] double nearness_at(int x) const {
        return left_nearness_ + nearness_per_px_ * (x + 0.5 - left_);
    }

    // Calls visit(x, surface) for each pixel whose centre it covers.
    template <class Visit>
    void for_each_pixel(int width_px, const Visit& visit) const {
        if (!(left_ < right_)) return;
        const auto first_from = [&](double x) {
            return ceil_to_int(std::clamp(x, 0.0, static_cast<double>(width_px)) - 0.5);
        };
        int x = first_from(left_);
        for (std::size_t i = 0; i < band_->surfaces.size(); ++i) {
            const double boundary = band_->boundaries[i + 1].x_at(z_);
            for (const int end = std::isnan(boundary) ? x : first_from(boundary); x < end; ++x)
                visit(x, band_->surfaces[i]);
        }
    }

private:
    const ZBand* band_;
    double z_;
    double left_ = 0.0;
    double right_ = 0.0;
    double left_nearness_ = 0.0;
    double nearness_per_px_ = 0.0;
};

}  // namespace eyepoint::scan
