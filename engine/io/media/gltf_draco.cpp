#include "io/media/gltf_draco.h"

#include <draco/compression/decode.h>
#include <draco/compression/point_cloud/point_cloud_decoder.h>
#include <draco/core/varint_decoding.h>
#include <draco/metadata/metadata_decoder.h>

#include "io/media/model_file.h"

namespace eyepoint {
namespace {

// The decoder makes room for whatever its data declare, so their counts are read first. Those lie as in
// version 2.2 of the bitstream, which is the one that the extension names.
std::size_t declared_draco_corners(std::string_view bytes, const GltfValue& extension) {
    draco::DecoderBuffer buffer;
    buffer.Init(bytes.data(), bytes.size());
    draco::DracoHeader header{};
    if (!draco::PointCloudDecoder::DecodeHeader(&buffer, &header).ok() ||
        header.encoder_type != draco::TRIANGULAR_MESH)
        extension.fail("its buffer view holds no Draco mesh");
    if (header.version_major != 2 || header.version_minor != 2)
        extension.fail(fmt::format("this is version {}.{} of Draco's bitstream, and glTF uses 2.2",
                                   header.version_major, header.version_minor));
    buffer.set_bitstream_version(DRACO_BITSTREAM_VERSION(2, 2));
    draco::GeometryMetadata metadata;
    std::uint8_t traversal = 0;
    std::uint32_t faces = 0;
    std::uint32_t points = 0;
    const bool read = ((header.flags & METADATA_FLAG_MASK) == 0 ||
                       draco::MetadataDecoder{}.DecodeGeometryMetadata(&buffer, &metadata)) &&
                      (header.encoder_method == draco::MESH_SEQUENTIAL_ENCODING
                           ? draco::DecodeVarint(&faces, &buffer) && draco::DecodeVarint(&points, &buffer)
                           : buffer.Decode(&traversal) && draco::DecodeVarint(&points, &buffer) &&
                                 draco::DecodeVarint(&faces, &buffer));
    if (!read) extension.fail("its Draco data are cut short");
    return std::max(3 * std::size_t{faces}, std::size_t{points});
}

}  // namespace

DracoPrimitive::DracoPrimitive(GltfDocument& file, GltfValue extension) : extension_{std::move(extension)} {
    const std::string_view bytes = file.bytes_of_view(file.item("bufferViews", extension_["bufferView"]));
    const std::size_t corners = declared_draco_corners(bytes, extension_);
    if (corners > 3 * most_model_triangles)
        extension_.fail(fmt::format("it has over {} triangles", most_model_triangles));
    file.spend(corners + bytes.size(), extension_);
    draco::DecoderBuffer buffer;
    buffer.Init(bytes.data(), bytes.size());
    std::string cause;
    try {
        auto decoded = draco::Decoder{}.DecodeMeshFromBuffer(&buffer);
        cause = decoded.status().error_msg_string();
        if (decoded.ok()) mesh_ = std::move(decoded).value();
    } catch (const std::exception& error) {
        cause = error.what();
    }
    if (!mesh_) extension_.fail("its Draco data are damaged: " + cause);
}

DracoPrimitive::~DracoPrimitive() = default;

std::vector<std::uint32_t> DracoPrimitive::corners() const {
    std::vector<std::uint32_t> all;
    all.reserve(3 * std::size_t{mesh_->num_faces()});
    for (std::uint32_t face = 0; face < mesh_->num_faces(); ++face)
        for (const draco::PointIndex& point : mesh_->face(draco::FaceIndex{face}))
            all.push_back(point.value());
    return all;
}

std::optional<GltfArray> DracoPrimitive::attribute(std::string_view name) {
    const GltfValue id = extension_["attributes"][name];
    if (!id) return std::nullopt;
    const draco::PointAttribute* values =
        mesh_->GetAttributeByUniqueId(static_cast<std::uint32_t>(id.whole()));
    if (values == nullptr) id.fail(fmt::format("the Draco data have no attribute {}", id.whole()));
    GltfArray array;
    switch (values->data_type()) {
        case draco::DT_INT8: array.component = GltfComponent::int8; break;
        case draco::DT_UINT8: array.component = GltfComponent::uint8; break;
        case draco::DT_INT16: array.component = GltfComponent::int16; break;
        case draco::DT_UINT16: array.component = GltfComponent::uint16; break;
        case draco::DT_INT32: array.component = GltfComponent::int32; break;
        case draco::DT_UINT32: array.component = GltfComponent::uint32; break;
        case draco::DT_FLOAT32: break;
        default: id.fail("its Draco data are of a type that glTF lacks");
    }
    array.stride = array.component_bytes() * std::min(std::size_t{values->num_components()}, std::size_t{4});

    const auto [entry, is_new] = attributes_.try_emplace(id.whole());
    if (is_new) {
        entry->second.reserve(array.stride * mesh_->num_points());
        for (std::uint32_t point = 0; point < mesh_->num_points(); ++point) {
            const draco::AttributeValueIndex value = values->mapped_index(draco::PointIndex{point});
            if (value.value() >= values->size()) id.fail("its Draco data are damaged");
            entry->second.append(reinterpret_cast<const char*>(values->GetAddress(value)), array.stride);
        }
    }
    array.bytes = entry->second;
    return array;
}

}  // namespace eyepoint
