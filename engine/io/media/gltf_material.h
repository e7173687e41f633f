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
    std::optional<GltfMapping> normal_mapping;
    std::optional<GltfMapping> roughness_mapping;
    std::optional<GltfMapping> occlusion_mapping;
};

// What a picture's four channels hold.
enum class GltfChannels { colour_and_alpha, colour, numbers, normals, specular_and_glossiness };

class GltfMaterials {
public:
    explicit GltfMaterials(GltfDocument& file) : file_{file} {}

    // The primitive's own, or else the default one. Throws InputError.
    [[nodiscard]] GltfMaterial read(const GltfValue& primitive);

private:
    // Nothing if there is no texture, or none that can be read.
    [[nodiscard]] std::optional<GltfMapping> read_texture(const GltfValue& info, const GltfValue& primitive,
                                                          GltfChannels channels,
                                                          std::shared_ptr<const CellMap>& map, MapWrap& wrap);
    void read_finish(const GltfValue& material, const GltfValue& primitive, Finish finish,
                     GltfMaterial& read);

    GltfDocument& file_;
    std::set<std::size_t> images_;
    // By image, and by what it holds and whether its pixels are sharp.
    std::map<std::tuple<std::size_t, GltfChannels, bool>, std::shared_ptr<const CellMap>> maps_;
    std::map<std::string, std::shared_ptr<const Finish>> finishes_;  // by the material's place
};

}  // namespace eyepoint
