#include "io/media/gltf_primitive.h"

#include "io/media/model_file.h"

namespace eyepoint {
namespace {

constexpr std::size_t gltf_triangles = 4;
constexpr std::size_t gltf_strip = 5;
constexpr std::size_t gltf_fan = 6;

}  // namespace

GltfPrimitive::GltfPrimitive(GltfDocument& file, GltfValue primitive, std::span<const double> morph_weights,
                             std::size_t room_triangles)
    : file_{file}, primitive_{std::move(primitive)}, morph_weights_{morph_weights} {
    const std::size_t mode = primitive_["mode"].whole_or(gltf_triangles);
    if (mode > gltf_fan) primitive_["mode"].fail(fmt::format("{} is no primitive mode", mode));
    if (mode < gltf_triangles) {
        file.leave_out(mode == 0 ? "points" : "lines");
        return;
    }
    if (const GltfValue extension = primitive_.extension("KHR_draco_mesh_compression"))
        draco_.emplace(file, extension);
    positions_ = attribute("POSITION", 3, 3);
    if (!positions_) {
        file.leave_out("primitives with no positions");
        return;
    }
    read_corners(mode, room_triangles);
    vertices_read_ = std::min(corners_.size(), positions_->base.count());
    file.spend(vertices_read_ * (1 + positions_->targets.size()), primitive_);
}

void GltfPrimitive::read_corners(std::size_t mode, std::size_t room_triangles) {
    const std::size_t vertices = positions_->base.count();
    const auto check_room = [&](std::size_t triangles) {
        if (triangles > room_triangles)
            fail(fmt::format("the model has over {} triangles", most_model_triangles));
    };
    const auto checked = [&](double vertex) {
        if (!(vertex >= 0.0 && vertex < static_cast<double>(vertices)))
            primitive_["indices"].fail(
                fmt::format("they name vertex {}, and there are only {}", vertex, vertices));
        return static_cast<std::uint32_t>(vertex);
    };
    if (draco_) {
        corners_ = draco_->corners();
        check_room(corners_.size() / 3);
        for (const std::uint32_t corner : corners_) checked(corner);
        return;
    }

    std::optional<GltfAccessor> indices;
    if (primitive_["indices"]) indices.emplace(file_, primitive_["indices"], 1, 1);
    const std::size_t count = indices ? indices->count() : vertices;
    const std::size_t triangles = mode == gltf_triangles ? count / 3 : std::max(count, std::size_t{2}) - 2;
    check_room(triangles);
    corners_.reserve(3 * triangles);
    for (std::size_t i = 2; i < count; i += mode == gltf_triangles ? 3 : 1) {
        const std::size_t odd = mode == gltf_strip ? i % 2 : 0;
        for (const std::size_t at : {mode == gltf_fan ? 0 : i - 2, i - 1 + odd, i - odd})
            corners_.push_back(checked(indices ? indices->at(at).x : static_cast<double>(at)));
    }
}

std::optional<GltfAttribute> GltfPrimitive::attribute(std::string_view name, std::size_t least,
                                                      std::size_t most) {
    const GltfValue index = primitive_["attributes"][name];
    if (!index) return std::nullopt;
    GltfAttribute read{{file_, index, least, most, draco_ ? draco_->attribute(name) : std::nullopt}};
    const std::size_t vertices = positions_ ? positions_->base.count() : read.base.count();
    const auto check_count = [&](const GltfAccessor& accessor, const GltfValue& named_by) {
        if (accessor.count() < vertices)
            named_by.fail(fmt::format("it has {} elements for {} vertices", accessor.count(), vertices));
    };
    check_count(read.base, index);

    const GltfValue targets = primitive_["targets"];
    for (std::size_t i = 0; i < std::min(targets.size(), morph_weights_.size()); ++i) {
        file_.spend(20, targets);
        const GltfValue target = targets.element(i)[name];
        if (morph_weights_[i] == 0.0 || !target) continue;
        check_count(
            read.targets.emplace_back(morph_weights_[i], GltfAccessor{file_, target, least, most}).second,
            target);
    }
    file_.spend(vertices_read_ * (1 + read.targets.size()), index);
    return read;
}

}  // namespace eyepoint
