// glTF's accessors: typed arrays within its buffers, read in place.
#pragma once

#include <optional>

#include "io/media/gltf_document.h"

namespace eyepoint {

// With the specification's codes.
enum class GltfComponent { int8 = 5120, uint8, int16, uint16, int32, uint32, float32 };

// Elements that lie at even steps through some bytes.
struct GltfArray {
    std::string_view bytes;  // none if all are zero
    std::size_t stride = 0;
    GltfComponent component = GltfComponent::float32;
    bool normalised = false;

    [[nodiscard]] std::size_t component_bytes() const;
    [[nodiscard]] double at(std::size_t element, std::size_t part) const;
};

// The document must outlive it.
class GltfAccessor {
public:
    // Of the accessor that `index` names. Its elements must have from `least` to `most` components.
    // `decoded` takes the place of its buffer view, and must outlive it. Throws InputError.
    GltfAccessor(GltfDocument& file, const GltfValue& index, std::size_t least, std::size_t most,
                 const std::optional<GltfArray>& decoded = {});

    [[nodiscard]] std::size_t count() const { return count_; }
    [[nodiscard]] std::size_t width() const { return width_; }
    // Four components of an element, from `first_part` on. Those that it lacks are 0.
    [[nodiscard]] dvec4 at(std::size_t element, std::size_t first_part = 0) const;

private:
    void read_sparse(GltfDocument& file, const GltfValue& sparse);

    std::size_t count_ = 0;
    std::size_t width_ = 0;
    GltfArray values_;
    std::vector<std::uint32_t> replaced_;  // elements, in rising order
    GltfArray replacements_;
};

}  // namespace eyepoint
