#include "io/media/gltf_material.h"

#include <glm/gtc/color_space.hpp>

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

vec4 gltf_numbers_of(Rgba8 pixel) { return vec4{pixel} / 255.0f; }

// Each is made of unit length, so that a shorter mean tells how much they differ.
vec4 gltf_normal_of(Rgba8 pixel) { return {0.5f + 0.5f * glm::normalize(vec3{pixel} - 127.5f), 1.0f}; }

// The colour is sRGB, and a map holds its square root.
vec4 gltf_specular_of(Rgba8 pixel) {
    static const std::array<float, 256> roots = [] {
        std::array<float, 256> table{};
        for (std::size_t value = 0; value < table.size(); ++value)
            table[value] = std::sqrt(glm::convertSRGBToLinear(vec3{static_cast<float>(value) / 255.0f}).x);
        return table;
    }();
    return {roots[pixel.r], roots[pixel.g], roots[pixel.b], static_cast<float>(pixel.a) / 255.0f};
}

CellMap gltf_map_of(Image<Rgba8> picture, GltfChannels channels, bool sharp) {
    // A map loses the colour of clear pixels.
    if (channels == GltfChannels::colour)
        for (Rgba8& pixel : picture.values()) pixel.a = 255;
    const ivec2 size = map_size_for(picture.size());
    // Smooth enlargement would run a palette's colours together.
    if (const ivec2 larger = glm::max(size, picture.size()); sharp && larger != picture.size())
        picture = Image<Rgba8>::from(larger, [&](int x, int y) {
            const ivec2 from{(dvec2{x, y} + 0.5) * dvec2{picture.size()} / dvec2{larger}};
            return picture(from.x, from.y);
        });
    switch (channels) {
        case GltfChannels::numbers: return plain_map_of_picture(picture, size, gltf_numbers_of);
        case GltfChannels::normals: return plain_map_of_picture(picture, size, gltf_normal_of);
        case GltfChannels::specular_and_glossiness:
            return plain_map_of_picture(picture, size, gltf_specular_of);
        default: return map_of_picture(picture, size);
    }
}

float gltf_share_of(const GltfValue& factor) { return static_cast<float>(saturate(factor.number_or(1.0))); }

struct GltfSurface {
    dvec4 colour;
    float shine;
    GltfValue texture;
    Finish finish;  // with no maps
};

GltfSurface gltf_surface_of(const GltfValue& material) {
    const GltfValue glossy = material.extension("KHR_materials_pbrSpecularGlossiness");
    if (!glossy) {
        const GltfValue rough = material["pbrMetallicRoughness"];
        return {rough["baseColorFactor"].vector_or(dvec4{1.0}),
                1.0f - gltf_share_of(rough["roughnessFactor"]),
                rough["baseColorTexture"],
                {.metallic = gltf_share_of(rough["metallicFactor"])}};
    }
    const dvec4 diffuse = glossy["diffuseFactor"].vector_or(dvec4{1.0});
    const dvec3 specular = glm::clamp(glossy["specularFactor"].vector_or(dvec3{1.0}), 0.0, 1.0);
    const float shine = gltf_share_of(glossy["glossinessFactor"]);
    // A plain metal has no diffuse colour, and its specular colour is what a base colour would be. The
    // machines, which know only the base colour, then show it too.
    if (dvec3{diffuse} == dvec3{0.0} && !glossy["diffuseTexture"] && !glossy["specularGlossinessTexture"])
        return {{specular, diffuse.a}, shine, glossy["diffuseTexture"], {.metallic = 1.0f}};
    return {diffuse, shine, glossy["diffuseTexture"], {.specular = vec3{specular}}};
}

}  // namespace

std::optional<GltfMapping> GltfMaterials::read_texture(const GltfValue& info, const GltfValue& primitive,
                                                       GltfChannels channels,
                                                       std::shared_ptr<const CellMap>& map, MapWrap& wrap) {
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
    std::shared_ptr<const CellMap>& made = maps_[{texture["source"].whole(), channels, sharp}];
    if (!made) {
        const std::string_view uri = image["uri"].text_or("data:");
        const Source source{fmt::format("{}: {}{}", file_.source().name, image.place(),
                                        uri.starts_with("data:") ? "" : ", " + in_quotes(uri))};
        made = std::make_shared<const CellMap>(
            gltf_map_of(decode_picture(file_.bytes_of_image(image), source), channels, sharp));
    }
    map = made;
    return mapping;
}

void GltfMaterials::read_finish(const GltfValue& material, const GltfValue& primitive, Finish finish,
                                GltfMaterial& read) {
    const auto read_map = [&](const GltfValue& info, GltfChannels channels, FinishMap& into) {
        return read_texture(info, primitive, channels, into.map, into.wrap);
    };
    if (const GltfValue glossy = material.extension("KHR_materials_pbrSpecularGlossiness"))
        read.roughness_mapping = read_map(glossy["specularGlossinessTexture"],
                                          GltfChannels::specular_and_glossiness, finish.roughness);
    else
        read.roughness_mapping = read_map(material["pbrMetallicRoughness"]["metallicRoughnessTexture"],
                                          GltfChannels::numbers, finish.roughness);
    read.normal_mapping = read_map(material["normalTexture"], GltfChannels::normals, finish.normals);
    constexpr double steepest = 1e3;  // lays any normal flat, and its square is still a float
    finish.normal_scale = static_cast<float>(
        std::clamp(material["normalTexture"]["scale"].number_or(1.0), -steepest, steepest));
    read.occlusion_mapping = read_map(material["occlusionTexture"], GltfChannels::numbers, finish.occlusion);
    finish.occlusion_strength = gltf_share_of(material["occlusionTexture"]["strength"]);

    // Primitives of one material differ only if some lack a map's coordinates.
    std::shared_ptr<const Finish>& known = finishes_[material ? material.place() : ""];
    if (!known || *known != finish) known = std::make_shared<const Finish>(std::move(finish));
    read.model.finish = known;
}

GltfMaterial GltfMaterials::read(const GltfValue& primitive) {
    const GltfValue index = primitive["material"];
    const GltfValue material = index ? file_.item("materials", index) : index;
    const GltfSurface surface = gltf_surface_of(material);
    const vec4 colour{glm::clamp(surface.colour, 0.0, 1.0)};
    const std::string_view mode = material["alphaMode"].text_or("OPAQUE");
    if (mode != "OPAQUE" && mode != "MASK" && mode != "BLEND")
        material["alphaMode"].fail(fmt::format("{} is not OPAQUE, MASK or BLEND", in_quotes(mode)));

    GltfMaterial read{.material = {whitest_albedo * vec3{colour}, surface.shine}};
    Model& model = read.model;
    model.convex = false;
    model.two_sided = material["doubleSided"].flag();
    model.unlit = static_cast<bool>(material.extension("KHR_materials_unlit"));
    model.see_through = mode == "BLEND";
    if (mode == "MASK") model.cutoff = static_cast<float>(material["alphaCutoff"].number_or(0.5));
    const bool opaque = !model.see_through && model.cutoff <= 0.0f;
    if (!opaque) model.film = colour.a;
    read.base_mapping =
        read_texture(surface.texture, primitive,
                     opaque ? GltfChannels::colour : GltfChannels::colour_and_alpha, model.map, model.wrap);
    if (!model.unlit) read_finish(material, primitive, surface.finish, read);

    constexpr double brightest = 1e6;  // far past white, and its square is still a float
    const double strength =
        material.extension("KHR_materials_emissive_strength")["emissiveStrength"].number_or(1.0);
    const vec3 light{glm::clamp(strength * material["emissiveFactor"].vector_or(dvec3{0.0}), 0.0, brightest)};
    if (model.unlit || light == vec3{0.0f}) return read;
    read.emission_mapping = read_texture(material["emissiveTexture"], primitive, GltfChannels::colour,
                                         model.emission.map, model.emission.wrap);
    // Without its texture the whole surface would glow, where only the windows should.
    if (read.emission_mapping || !material["emissiveTexture"]) model.emission.light = light;
    return read;
}

}  // namespace eyepoint
