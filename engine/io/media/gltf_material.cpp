#include "io/media/gltf_material.h"

#include "core/text.h"
#include "io/media/picture_file.h"
#include "texture/picture_map.h"

namespace eyepoint {
namespace {

constexpr std::size_t most_gltf_pictures = 256;

Wrap gltf_wrap_of(const GltfValue& code) {
    switch (code.whole_or(10497)) {
        case 10497: return Wrap::repeat;
        case 33071: return Wrap::clamp;
        case 33648: return Wrap::mirror;
        default: code.fail(fmt::format("{} is no wrap mode", code.whole()));
    }
}

GltfMapping gltf_mapping_of(const GltfValue& info) {
    const GltfValue transform = info.extension("KHR_texture_transform");
    const dvec2 offset = transform["offset"].vector_or(dvec2{0.0});
    const dvec2 scale = transform["scale"].vector_or(dvec2{1.0});
    const double turn_rad = transform["rotation"].number_or(0.0);
    // The turn is anticlockwise in the picture, where v runs down.
    return {fmt::format("TEXCOORD_{}", transform["texCoord"].whole_or(info["texCoord"].whole_or(0))),
            {scale.x * dvec3{std::cos(turn_rad), -std::sin(turn_rad), 0.0},
             scale.y * dvec3{std::sin(turn_rad), std::cos(turn_rad), 0.0}, dvec3{offset, 1.0}}};
}

CellMap gltf_map_of(Image<Rgba8> picture, bool opaque, bool sharp) {
    // A map loses the colour of clear pixels.
    if (opaque)
        for (Rgba8& pixel : picture.values()) pixel.a = 255;
    const ivec2 size = map_size_for(picture.size());
    // Smooth enlargement would run a palette's colours together.
    if (const ivec2 larger = glm::max(size, picture.size()); sharp && larger != picture.size())
        picture = Image<Rgba8>::from(larger, [&](int x, int y) {
            const ivec2 from{(dvec2{x, y} + 0.5) * dvec2{picture.size()} / dvec2{larger}};
            return picture(from.x, from.y);
        });
    return map_of_picture(picture, size);
}

struct GltfSurface {
    dvec4 colour;
    double shine;
    GltfValue texture;
};

GltfSurface gltf_surface_of(const GltfValue& material) {
    const GltfValue glossy = material.extension("KHR_materials_pbrSpecularGlossiness");
    if (!glossy) {
        const GltfValue rough = material["pbrMetallicRoughness"];
        return {rough["baseColorFactor"].vector_or(dvec4{1.0}), 1.0 - rough["roughnessFactor"].number_or(1.0),
                rough["baseColorTexture"]};
    }
    GltfSurface surface{glossy["diffuseFactor"].vector_or(dvec4{1.0}), 0.0, glossy["diffuseTexture"]};
    // With a texture, which is not read, the factors are only upper bounds.
    if (glossy["specularGlossinessTexture"]) return surface;
    const dvec3 specular = glossy["specularFactor"].vector_or(dvec3{1.0});
    if (specular != dvec3{0.0}) surface.shine = glossy["glossinessFactor"].number_or(1.0);
    // A metal has no diffuse colour, and its specular colour is what a base colour would be.
    if (dvec3{surface.colour} == dvec3{0.0} && glossy["specularFactor"] && !surface.texture)
        surface.colour = {specular, surface.colour.a};
    return surface;
}

}  // namespace

std::optional<GltfMapping> GltfMaterials::read_texture(const GltfValue& info, const GltfValue& primitive,
                                                       bool opaque, std::shared_ptr<const CellMap>& map,
                                                       MapWrap& wrap) {
    if (!info) return std::nullopt;
    const GltfValue texture = file_.item("textures", info["index"]);
    if (!texture["source"]) {
        file_.leave_out("textures with no PNG or JPEG");
        return std::nullopt;
    }
    GltfMapping mapping = gltf_mapping_of(info);
    if (!primitive["attributes"][mapping.attribute]) {
        file_.leave_out(fmt::format("textures on meshes with no {}", mapping.attribute));
        return std::nullopt;
    }
    const GltfValue sampler =
        texture["sampler"] ? file_.item("samplers", texture["sampler"]) : texture["sampler"];
    wrap = {gltf_wrap_of(sampler["wrapS"]), gltf_wrap_of(sampler["wrapT"])};
    constexpr std::size_t nearest_filter = 9728;
    const bool sharp = sampler["magFilter"].whole_or(0) == nearest_filter;

    const GltfValue image = file_.item("images", texture["source"]);
    images_.insert(texture["source"].whole());
    if (images_.size() > most_gltf_pictures)
        image.fail(fmt::format("the model has over {} pictures", most_gltf_pictures));
    std::shared_ptr<const CellMap>& made = maps_[{texture["source"].whole(), opaque, sharp}];
    if (!made) {
        const std::string_view uri = image["uri"].text_or("data:");
        const Source source{fmt::format("{}: {}{}", file_.source().name, image.place(),
                                        uri.starts_with("data:") ? "" : ", " + in_quotes(uri))};
        made = std::make_shared<const CellMap>(
            gltf_map_of(decode_picture(file_.bytes_of_image(image), source), opaque, sharp));
    }
    map = made;
    return mapping;
}

GltfMaterial GltfMaterials::read(const GltfValue& primitive) {
    const GltfValue index = primitive["material"];
    const GltfValue material = index ? file_.item("materials", index) : index;
    const GltfSurface surface = gltf_surface_of(material);
    const vec4 colour{glm::clamp(surface.colour, 0.0, 1.0)};
    const std::string_view mode = material["alphaMode"].text_or("OPAQUE");
    if (mode != "OPAQUE" && mode != "MASK" && mode != "BLEND")
        material["alphaMode"].fail(fmt::format("{} is not OPAQUE, MASK or BLEND", in_quotes(mode)));

    GltfMaterial read{
        .material = {whitest_albedo * vec3{colour}, static_cast<float>(saturate(surface.shine))}};
    Model& model = read.model;
    model.convex = false;
    model.two_sided = material["doubleSided"].flag();
    model.unlit = static_cast<bool>(material.extension("KHR_materials_unlit"));
    model.see_through = mode == "BLEND";
    if (mode == "MASK") model.cutoff = static_cast<float>(material["alphaCutoff"].number_or(0.5));
    const bool opaque = !model.see_through && model.cutoff <= 0.0f;
    if (!opaque) model.film = colour.a;
    read.base_mapping = read_texture(surface.texture, primitive, opaque, model.map, model.wrap);

    constexpr double brightest = 1e6;  // far past white, and its square is still a float
    const double strength =
        material.extension("KHR_materials_emissive_strength")["emissiveStrength"].number_or(1.0);
    const vec3 light{glm::clamp(strength * material["emissiveFactor"].vector_or(dvec3{0.0}), 0.0, brightest)};
    if (model.unlit || light == vec3{0.0f}) return read;
    read.emission_mapping =
        read_texture(material["emissiveTexture"], primitive, true, model.emission.map, model.emission.wrap);
    // Without its texture the whole surface would glow, where only the windows should.
    if (read.emission_mapping || !material["emissiveTexture"]) model.emission.light = light;
    return read;
}

}  // namespace eyepoint
