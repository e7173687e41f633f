// The primitives that KHR_draco_mesh_compression holds.
#pragma once

#include "io/media/gltf_accessor.h"

namespace draco {
class Mesh;
}

namespace eyepoint {

// Each function throws InputError.
class DracoPrimitive {
public:
    // `extension` is the primitive's object of that name.
    DracoPrimitive(GltfDocument& file, GltfValue extension);
    DracoPrimitive(const DracoPrimitive&) = delete;
    DracoPrimitive& operator=(const DracoPrimitive&) = delete;
    ~DracoPrimitive();

    // Three to a triangle.
    [[nodiscard]] std::vector<std::uint32_t> corners() const;
    // Nothing if the attribute is not among those compressed. The bytes last as long as this does.
    [[nodiscard]] std::optional<GltfArray> attribute(std::string_view name);

private:
    GltfValue extension_;
    std::unique_ptr<draco::Mesh> mesh_;
    std::map<std::size_t, std::string> attributes_;  // by Draco's number for each
};

}  // namespace eyepoint
