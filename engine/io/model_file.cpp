#include "io/model_file.h"

#include <fmt/format.h>
#include <glm/gtc/type_ptr.hpp>
#include <tiny_gltf.h>

#include <cstring>
#include <numeric>
#include <set>

#include "core/text.h"
#include "io/picture_file.h"
#include "io/text_file.h"
#include "texture/picture_map.h"

namespace eyepoint {
namespace {

// The deepest that brackets nest. The JSON reader would recurse as far.
std::size_t json_depth(std::string_view json) {
    std::size_t depth = 0;
    std::size_t deepest = 0;
    bool quoted = false;
    for (std::size_t i = 0; i < json.size(); ++i) {
        if (json[i] == '\\')
            ++i;
        else if (json[i] == '"')
            quoted = !quoted;
        else if (!quoted && (json[i] == '[' || json[i] == '{'))
            deepest = std::max(deepest, ++depth);
        else if (!quoted && (json[i] == ']' || json[i] == '}') && depth > 0 && --depth == 0)
            break;
    }
    return deepest;
}

glm::dmat4 matrix_of(const tinygltf::Node& node) {
    if (node.matrix.size() == 16) return glm::make_mat4(node.matrix.data());
    glm::dmat4 matrix{1.0};
    if (node.translation.size() == 3)
        matrix = glm::translate(matrix, glm::make_vec3(node.translation.data()));
    if (node.rotation.size() == 4)
        matrix *= glm::mat4_cast(glm::dquat{node.rotation[3], glm::make_vec3(node.rotation.data())});
    return node.scale.size() == 3 ? glm::scale(matrix, glm::make_vec3(node.scale.data())) : matrix;
}

template <class Number>
double component_at(const unsigned char* bytes, bool normalised) {
    Number value{};
    std::memcpy(&value, bytes, sizeof value);
    return static_cast<double>(value) /
           (normalised && std::is_integral_v<Number> ? static_cast<double>(std::numeric_limits<Number>::max())
                                                     : 1.0);
}

class ModelReader {
public:
    ModelReader(const std::filesystem::path& path, Label label) : source_{path.string()}, label_{label} {
        constexpr std::size_t largest_bytes = 512U << 20U;
        std::string bytes = read_file(path, largest_bytes);
        const bool binary = bytes.starts_with("glTF");
        if (!binary) bytes = read_text_file(path, largest_bytes);
        if (json_depth(std::string_view{bytes}.substr(binary ? std::min(bytes.size(), std::size_t{20}) : 0)) >
            100)
            fail("its JSON nests over 100 deep");

        tinygltf::TinyGLTF loader;
        // Pictures are kept as they are, and decoded only if a base colour uses them.
        loader.SetImageLoader(
            [](tinygltf::Image* image, int, std::string*, std::string*, int, int, const unsigned char* data,
               int size, void*) {
                image->image.assign(data, data + size);
                return true;
            },
            nullptr);
        std::string error;
        std::string warning;
        const auto size = static_cast<unsigned>(bytes.size());
        const std::string folder = std::filesystem::absolute(path).parent_path();
        bool loaded = false;
        try {
            loaded = binary
                         ? loader.LoadBinaryFromMemory(&file_, &error, &warning,
                                                       reinterpret_cast<const unsigned char*>(bytes.data()),
                                                       size, folder)
                         : loader.LoadASCIIFromString(&file_, &error, &warning, bytes.data(), size, folder);
        } catch (const std::exception& thrown) {
            error = thrown.what();
        }
        if (!loaded)
            fail("this is no glTF 2.0 model that can be read: " +
                 error.substr(0, std::min(error.find('\n'), std::size_t{200})));
        for (const std::string& extension : file_.extensionsRequired)
            if (!extension.starts_with("KHR_materials") && extension != "KHR_mesh_quantization")
                fail(fmt::format("it needs {}; export it without that", in_quotes(extension)));
    }

    [[nodiscard]] SharedNode read() {
        // From +y up and +z forward.
        const glm::dmat4 to_our_axes{glm::dmat3{-right_axis, up_axis, forward_axis}};
        Parts root{.traits = shared(Traits{.name = std::filesystem::path{source_.name}.stem()})};
        for (const int node : item(file_.scenes, std::max(file_.defaultScene, 0), "scene").nodes)
            root.pointers.push_back(read_node(node, to_our_axes, 1));
        if (triangles_ == 0) fail("its scene has no triangles");
        return shared(bounded(std::move(root)));
    }

private:
    [[noreturn]] void fail(const std::string& cause) const { throw InputError{source_, cause}; }

    template <class Item>
    [[nodiscard]] const Item& item(const std::vector<Item>& items, int index, std::string_view kind) const {
        if (index < 0 || index >= std::ssize(items)) fail(fmt::format("it has no {} {}", kind, index));
        return items[static_cast<std::size_t>(index)];
    }

    // Components that it lacks are 1.
    [[nodiscard]] std::vector<dvec4> values_of(int index) const {
        const tinygltf::Accessor& accessor = item(file_.accessors, index, "accessor");
        if (accessor.sparse.isSparse)
            fail(fmt::format("accessor {} is sparse; export it without that", index));
        const tinygltf::BufferView& view = item(file_.bufferViews, accessor.bufferView, "buffer view");
        const std::vector<unsigned char>& data = item(file_.buffers, view.buffer, "buffer").data;
        const int stride = accessor.ByteStride(view);
        const int size =
            tinygltf::GetComponentSizeInBytes(static_cast<std::uint32_t>(accessor.componentType));
        const int width =
            std::min(tinygltf::GetNumComponentsInType(static_cast<std::uint32_t>(accessor.type)), 4);
        const double end = static_cast<double>(view.byteOffset) + static_cast<double>(accessor.byteOffset) +
                           (static_cast<double>(accessor.count) - 1.0) * stride + size * width;
        if (stride <= 0 || size > 4 || end > static_cast<double>(data.size()))
            fail(fmt::format("accessor {} runs past the end of its buffer", index));
        if (accessor.count > 3 * most_model_triangles)
            fail(fmt::format("it has over {} triangles", most_model_triangles));

        constexpr std::array readers{component_at<std::int8_t>,  component_at<std::uint8_t>,
                                     component_at<std::int16_t>, component_at<std::uint16_t>,
                                     component_at<std::int32_t>, component_at<std::uint32_t>,
                                     component_at<float>};
        const auto reader =
            readers.at(static_cast<std::size_t>(accessor.componentType - TINYGLTF_COMPONENT_TYPE_BYTE));
        std::vector<dvec4> values(accessor.count, dvec4{1.0});
        for (std::size_t at = view.byteOffset + accessor.byteOffset; dvec4 & value : values) {
            for (int i = 0; i < width; ++i) value[i] = reader(&data[at] + i * size, accessor.normalized);
            at += static_cast<std::size_t>(stride);
        }
        return values;
    }

    [[nodiscard]] std::shared_ptr<const CellMap> map_of(int texture) {
        const int index = item(file_.textures, texture, "texture").source;
        std::shared_ptr<const CellMap>& map = maps_[index];
        if (map) return map;
        if (maps_.size() > 256) fail("it has over 256 pictures");
        const tinygltf::Image& image = item(file_.images, index, "image");
        if (image.image.empty()) fail(fmt::format("its picture {} is not there", in_quotes(image.uri)));
        const Image<Rgba8> picture =
            decode_picture({reinterpret_cast<const char*>(image.image.data()), image.image.size()},
                           {fmt::format("{}, image {}", source_.name, index)});
        return map = std::make_shared<const CellMap>(map_of_picture(picture, map_size_for(picture.size())));
    }

    [[nodiscard]] std::vector<std::uint32_t> triangles_of(const tinygltf::Primitive& primitive,
                                                          std::size_t vertices) const {
        std::vector<std::uint32_t> order(primitive.indices < 0 ? vertices : 0);
        std::iota(order.begin(), order.end(), 0U);
        for (const dvec4& index :
             primitive.indices < 0 ? std::vector<dvec4>{} : values_of(primitive.indices)) {
            if (!(index.x >= 0.0 && index.x < static_cast<double>(vertices)))
                fail(fmt::format("accessor {} names a vertex that is not there", primitive.indices));
            order.push_back(static_cast<std::uint32_t>(index.x));
        }
        std::vector<std::uint32_t> corners;
        for (std::size_t i = 2; i < order.size(); i += primitive.mode == TINYGLTF_MODE_TRIANGLES ? 3 : 1) {
            const std::size_t odd = primitive.mode == TINYGLTF_MODE_TRIANGLE_STRIP ? i % 2 : 0;
            corners.insert(corners.end(), {order[primitive.mode == TINYGLTF_MODE_TRIANGLE_FAN ? 0 : i - 2],
                                           order[i - 1 + odd], order[i - odd]});
        }
        return corners;
    }

    [[nodiscard]] Mesh mesh_of(const tinygltf::Primitive& primitive, const tinygltf::Material& look,
                               const glm::dmat3& linear) {
        const auto attribute = [&](const std::string& name, std::size_t count) {
            const auto found = primitive.attributes.find(name);
            std::vector<dvec4> values =
                found == primitive.attributes.end() ? std::vector<dvec4>{} : values_of(found->second);
            if (count > 0) values.resize(count, dvec4{1.0});
            return values;
        };
        const tinygltf::PbrMetallicRoughness& surface = look.pbrMetallicRoughness;
        const std::vector<dvec4> positions = attribute("POSITION", 0);
        const std::vector<dvec4> normals = attribute("NORMAL", positions.size());
        const std::vector<dvec4> colours = attribute("COLOR_0", positions.size());
        const std::vector<dvec4> places =
            attribute(fmt::format("TEXCOORD_{}", surface.baseColorTexture.texCoord), positions.size());
        Mesh mesh{.indices = triangles_of(primitive, positions.size())};
        if ((triangles_ += std::max(mesh.indices.size(), positions.size()) / 3) > most_model_triangles)
            fail(fmt::format("it has over {} triangles", most_model_triangles));

        const glm::dmat3 turn_normal = glm::transpose(glm::inverse(linear));
        for (std::size_t i = 0; i < positions.size(); ++i) {
            const dvec3 at_m = linear * dvec3{positions[i]};
            if (!(glm::length(at_m) < 100'000.0))
                fail("a vertex is not a number, or is over 100 km from its origin");
            mesh.vertices.push_back(
                {at_m,
                 glm::normalize(turn_normal * dvec3{normals[i]} + 1e-12),
                 {whitest_albedo * vec3{dvec3{colours[i]} * glm::make_vec3(surface.baseColorFactor.data())},
                  static_cast<float>(saturate(1.0 - surface.roughnessFactor))},
                 {places[i].x, 1.0 - places[i].y}});
            mesh.radius_m = std::max(mesh.radius_m, static_cast<float>(glm::length(at_m)));
        }
        if (glm::determinant(linear) < 0.0) std::ranges::reverse(mesh.indices);
        if (!primitive.attributes.contains("NORMAL")) mesh.work_out_normals(30.0f);
        if (look.doubleSided) mesh.add_backs();
        return mesh;
    }

    [[nodiscard]] Solid solid_of(const tinygltf::Primitive& primitive, const glm::dmat3& linear) {
        const tinygltf::Material look = primitive.material < 0
                                            ? tinygltf::Material{}
                                            : item(file_.materials, primitive.material, "material");
        const tinygltf::PbrMetallicRoughness& surface = look.pbrMetallicRoughness;
        if (surface.baseColorFactor.size() != 4) fail("a base colour does not have four parts");
        return {std::make_shared<const Model>(Model{
            .fine = mesh_of(primitive, look, linear),
            .label = label_,
            .convex = false,
            .map = surface.baseColorTexture.index < 0 ? nullptr : map_of(surface.baseColorTexture.index),
            .cutoff = look.alphaMode == "MASK" ? static_cast<float>(look.alphaCutoff) : 0.0f,
            .see_through = look.alphaMode == "BLEND",
            .film = static_cast<float>(surface.baseColorFactor[3])})};
    }

    [[nodiscard]] Pointer read_node(int index, const glm::dmat4& parent, int depth) {
        if (!ancestors_.insert(index).second) fail(fmt::format("node {} is part of a cycle", index));
        if (depth > 64) fail("its nodes nest over 64 deep");
        if (++nodes_ > 100'000) fail("it has over 100,000 nodes");
        const tinygltf::Node& node = item(file_.nodes, index, "node");
        const glm::dmat4 whole = parent * matrix_of(node);
        if (!(glm::length(dvec3{whole[3]}) < 100'000.0))
            fail(fmt::format("node {} is over 100 km from the origin", index));
        Parts parts{
            .traits = shared(Traits{.name = node.name.empty() ? fmt::format("node {}", index) : node.name})};
        if (node.mesh >= 0)
            for (const tinygltf::Primitive& primitive : item(file_.meshes, node.mesh, "mesh").primitives)
                if (primitive.mode >= TINYGLTF_MODE_TRIANGLES && glm::determinant(whole) != 0.0)
                    parts.solids.push_back(solid_of(primitive, glm::dmat3{whole}));
        for (const int child : node.children) parts.pointers.push_back(read_node(child, whole, depth + 1));
        ancestors_.erase(index);
        return {shared(bounded(std::move(parts))), dvec3{whole[3] - parent[3]}};
    }

    Source source_;
    Label label_;
    tinygltf::Model file_;
    std::map<int, std::shared_ptr<const CellMap>> maps_;
    std::set<int> ancestors_;  // of the node being read
    std::size_t triangles_ = 0;
    std::size_t nodes_ = 0;
};

}  // namespace

SharedNode read_model(const std::filesystem::path& path, Label label) {
    return ModelReader{path, label}.read();
}

}  // namespace eyepoint
