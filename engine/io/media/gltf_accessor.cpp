#include "io/media/gltf_accessor.h"

#include <algorithm>
#include <array>
#include <cstring>

#include "core/text.h"

namespace eyepoint {
namespace {

template <class Number>
double gltf_component_at(const char* bytes, std::size_t part, bool normalised) {
    Number value{};
    std::memcpy(&value, bytes + part * sizeof value, sizeof value);
    if (!normalised) return static_cast<double>(value);
    // The lowest signed value is -1, as the next is.
    return std::max(static_cast<double>(value) / static_cast<double>(std::numeric_limits<Number>::max()),
                    -1.0);
}

GltfComponent gltf_component_of(const GltfValue& code) {
    if (code.whole() < static_cast<std::size_t>(GltfComponent::int8) ||
        code.whole() > static_cast<std::size_t>(GltfComponent::float32))
        code.fail(fmt::format("{} is no component type", code.whole()));
    return static_cast<GltfComponent>(code.whole());
}

// 0 for a type that nothing here has a use for.
std::size_t gltf_width_of(std::string_view type) {
    constexpr std::array<std::pair<std::string_view, std::size_t>, 5> widths{
        {{"SCALAR", 1}, {"VEC2", 2}, {"VEC3", 3}, {"VEC4", 4}, {"MAT4", 16}}};
    for (const auto& [name, width] : widths)
        if (name == type) return width;
    return 0;
}

// Gives the array the bytes that `owner` names by its bufferView and byteOffset.
GltfArray located_in_view(GltfDocument& file, const GltfValue& owner, GltfArray array, std::size_t count,
                          std::size_t width) {
    const GltfValue view = file.item("bufferViews", owner["bufferView"]);
    const std::string_view bytes = file.bytes_of_view(view);
    const std::size_t element_bytes = width * array.component_bytes();
    array.stride = view["byteStride"].whole_or(0);
    if (array.stride == 0) array.stride = element_bytes;
    if (array.stride < element_bytes || array.stride > 252)
        view["byteStride"].fail(fmt::format("must be from {} to 252 for {}", element_bytes, owner.place()));
    const std::size_t first = owner["byteOffset"].whole_or(0);
    if (count == 0) return array;
    if (first + (count - 1) * array.stride + element_bytes > bytes.size())
        owner.fail(fmt::format("it runs past the end of {}", view.place()));
    array.bytes = bytes.substr(first);
    return array;
}

}  // namespace

std::size_t GltfArray::component_bytes() const {
    return component <= GltfComponent::uint8 ? 1 : component <= GltfComponent::uint16 ? 2 : 4;
}

double GltfArray::at(std::size_t element, std::size_t part) const {
    if (bytes.empty()) return 0.0;
    const char* first = bytes.data() + element * stride;
    switch (component) {
        case GltfComponent::int8: return gltf_component_at<std::int8_t>(first, part, normalised);
        case GltfComponent::uint8: return gltf_component_at<std::uint8_t>(first, part, normalised);
        case GltfComponent::int16: return gltf_component_at<std::int16_t>(first, part, normalised);
        case GltfComponent::uint16: return gltf_component_at<std::uint16_t>(first, part, normalised);
        case GltfComponent::int32: return gltf_component_at<std::int32_t>(first, part, normalised);
        case GltfComponent::uint32: return gltf_component_at<std::uint32_t>(first, part, normalised);
        case GltfComponent::float32: break;
    }
    return gltf_component_at<float>(first, part, false);
}

GltfAccessor::GltfAccessor(GltfDocument& file, const GltfValue& index, std::size_t least, std::size_t most,
                           const std::optional<GltfArray>& decoded) {
    const GltfValue accessor = file.item("accessors", index);
    file.spend(100, index);  // finding an accessor takes as long as reading so many values
    count_ = accessor["count"].whole();
    width_ = gltf_width_of(accessor["type"].text());
    if (width_ < least || width_ > most)
        index.fail(fmt::format("{} is of type {}, which cannot serve here", accessor.place(),
                               in_quotes(accessor["type"].text())));
    values_ = {.component = gltf_component_of(accessor["componentType"]),
               .normalised = accessor["normalized"].flag()};
    if (accessor["sparse"]) read_sparse(file, accessor["sparse"]);
    if (decoded) {
        values_ = {decoded->bytes, decoded->stride, decoded->component, values_.normalised};
        if (values_.stride < width_ * values_.component_bytes())
            index.fail(fmt::format("{} has more components than its compressed data", accessor.place()));
        // Compression may split or join vertices, and not every exporter counts them again.
        count_ = values_.bytes.size() / values_.stride;
    } else if (accessor["bufferView"]) {
        values_ = located_in_view(file, accessor, values_, count_, width_);
    }
}

void GltfAccessor::read_sparse(GltfDocument& file, const GltfValue& sparse) {
    const std::size_t count = sparse["count"].whole();
    const GltfValue indices = sparse["indices"];
    const GltfArray elements =
        located_in_view(file, indices, {.component = gltf_component_of(indices["componentType"])}, count, 1);
    replacements_ = located_in_view(file, sparse["values"], values_, count, width_);
    file.spend(count, sparse);
    replaced_.reserve(count);
    for (std::size_t i = 0; i < count; ++i) {
        const double element = elements.at(i, 0);
        if (!(element >= (i == 0 ? 0.0 : replaced_.back() + 1.0) && element < static_cast<double>(count_)))
            indices.fail(fmt::format("they must rise, and stay below the accessor's count of {}", count_));
        replaced_.push_back(static_cast<std::uint32_t>(element));
    }
}

dvec4 GltfAccessor::at(std::size_t element, std::size_t first_part) const {
    const GltfArray* array = &values_;
    if (const auto found = std::ranges::lower_bound(replaced_, element);
        found != replaced_.end() && *found == element) {
        array = &replacements_;
        element = static_cast<std::size_t>(found - replaced_.begin());
    }
    dvec4 value{0.0};
    for (std::size_t part = first_part; part < std::min(width_, first_part + 4); ++part)
        value[static_cast<int>(part - first_part)] = array->at(element, part);
    return value;
}

}  // namespace eyepoint
