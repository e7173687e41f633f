// The triangles and vertex attributes of one glTF primitive, whether it is compressed or not.
#pragma once

#include "io/media/gltf_draco.h"

namespace eyepoint {

// With the morph targets that move it.
struct GltfAttribute {
    GltfAccessor base;
    std::vector<std::pair<double, GltfAccessor>> targets;  // each with its weight

    [[nodiscard]] dvec4 at(std::size_t vertex) const {
        dvec4 value = base.at(vertex);
        for (const auto& [weight, target] : targets) value += weight * target.at(vertex);
        return value;
    }
};

// Each function throws InputError. The weights must outlive it, and it must outlive its attributes.
class GltfPrimitive {
public:
    GltfPrimitive(GltfDocument& file, GltfValue primitive, std::span<const double> morph_weights,
                  std::size_t room_triangles);

    // Three vertices' numbers to a triangle. Points and lines have none, and then no attributes either.
    [[nodiscard]] std::vector<std::uint32_t> take_corners() { return std::move(corners_); }
    [[nodiscard]] const GltfAttribute& positions() const { return *positions_; }
    // Its elements must have from `least` to `most` components.
    [[nodiscard]] std::optional<GltfAttribute> attribute(std::string_view name, std::size_t least,
                                                         std::size_t most);

    [[noreturn]] void fail(const std::string& cause) const { primitive_.fail(cause); }

private:
    void read_corners(std::size_t mode, std::size_t room_triangles);

    GltfDocument& file_;
    GltfValue primitive_;
    std::span<const double> morph_weights_;
    std::optional<DracoPrimitive> draco_;
    std::optional<GltfAttribute> positions_;
    std::vector<std::uint32_t> corners_;
    std::size_t vertices_read_ = 0;  // at the most
};

}  // namespace eyepoint
