// A camera's geometry, as OpenCV models it. Its axes are optical: right, down and forward. Pixel centres are
// at whole numbers.
#pragma once

#include "core/view.h"

namespace eyepoint {

enum class LensModel { radial_tangential, fisheye };
inline constexpr std::array<std::string_view, 2> lens_model_names{"radial-tangential", "fisheye"};

// From the optical axes of an eye to the world's.
[[nodiscard]] inline glm::dmat3 world_from_optical(const Pose& eye) {
    const glm::dmat3 axes = glm::mat3_cast(eye.rotation);
    return {axes[0], -axes[2], axes[1]};
}

struct Intrinsics {
    ivec2 size_px{640, 480};
    dvec2 focal_px{500.0};
    dvec2 centre_px{319.5, 239.5};
    LensModel model = LensModel::radial_tangential;
    std::array<double, 8> distortion{};  // k1, k2, p1, p2, k3, k4, k5, k6; or a fisheye's k1 to k4

    // Centred, with square pixels. The field is horizontal, and is that before any distortion.
    [[nodiscard]] static Intrinsics of_field(ivec2 size_px, double fov_deg, LensModel model);
    [[nodiscard]] static Intrinsics of(const View& view);

    [[nodiscard]] bool is_pinhole() const {
        return model == LensModel::radial_tangential && distortion == decltype(distortion){};
    }
    // How many of `distortion` OpenCV should be given.
    [[nodiscard]] std::size_t coefficients() const;
};

class Lens {
public:
    explicit Lens(const Intrinsics& intrinsics);

    [[nodiscard]] const Intrinsics& intrinsics() const { return intrinsics_; }
    // Nothing for a point outside the lens's field. The pixel may lie outside the picture.
    [[nodiscard]] std::optional<dvec2> project(const dvec3& point) const;
    // Of unit length. Nothing for a pixel that no light reaches.
    [[nodiscard]] std::optional<dvec3> ray(dvec2 pixel) const;

private:
    // From the axis, in focal lengths, for light that comes in at this angle to it.
    [[nodiscard]] double image_radius(double angle_rad) const;
    [[nodiscard]] dvec2 distorted(dvec2 tangent) const;

    Intrinsics intrinsics_;
    double widest_rad_ = 0.0;  // past this the polynomial folds back, and would show the world twice
};

}  // namespace eyepoint
