// glTF's materials and textures, as far as they are drawn.
#pragma once

#include <optional>

#include "io/media/gltf_document.h"
#include "scene/objects/shapes.h"

namespace eyepoint {

// How a texture lies on a mesh.
struct GltfMapping {
    std::string attribute;      // as in "TEXCOORD_0"
    glm::dmat3 transform{1.0};  // KHR_texture_transform's

    // A texture's origin is its top left corner, and a cell map's its bottom left.
    [[nodiscard]] vec2 on_map(dvec2 coordinates) const {
        const dvec3 at = transform * dvec3{coordinates, 1.0};
        return {at.x, 1.0 - at.y};
    }
};

struct GltfMaterial {
    Model model;        // with no mesh
    Material material;  // which the vertices' colours multiply
    std::optional<GltfMapping> base_mapping;
    std::optional<GltfMapping> emission_mapping;
};

class GltfMaterials {
public:
    explicit GltfMaterials(GltfDocument& file) : file_{file} {}

    // The primitive's own, or else the default one. Throws InputError.
    [[nodiscard]] GltfMaterial read(const GltfValue& primitive);

private:
    // Nothing if there is no texture, or none that can be read.
    [[nodiscard]] std::optional<GltfMapping> read_texture(const GltfValue& info, const GltfValue& primitive,
                                                          bool opaque, std::shared_ptr<const CellMap>& map,
                                                          MapWrap& wrap);

    GltfDocument& file_;
    std::set<std::size_t> images_;
    // By image, and by whether it is opaque and whether its pixels are sharp.
    std::map<std::tuple<std::size_t, bool, bool>, std::shared_ptr<const CellMap>> maps_;
};

}  // namespace eyepoint
