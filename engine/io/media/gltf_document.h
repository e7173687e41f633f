// A .gltf or .glb file, opened: its JSON, its buffers, and what has been left out of it. TinyGLTF is not
// used, since it passes over malformed parts in silence and holds a second copy of each buffer.
#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <set>

#include "io/media/gltf_value.h"

namespace eyepoint {

// Each function throws InputError.
class GltfDocument {
public:
    // Refuses a file that requires an extension that is not drawn.
    explicit GltfDocument(const std::filesystem::path& path);
    GltfDocument(const GltfDocument&) = delete;
    GltfDocument& operator=(const GltfDocument&) = delete;
    ~GltfDocument();

    [[nodiscard]] const Source& source() const { return source_; }
    [[nodiscard]] GltfValue root() const { return {json_.get(), source_, ""}; }
    // The element of a list such as "meshes" that an index names.
    [[nodiscard]] GltfValue item(std::string_view list, const GltfValue& index) const;

    // A buffer is read when it is first needed, and then kept.
    [[nodiscard]] std::string_view bytes_of_view(const GltfValue& view);
    [[nodiscard]] std::string bytes_of_image(const GltfValue& image);

    // Call it before reading so many values. A small file can name the same data without end.
    void spend(std::size_t values, const GltfValue& where);

    void leave_out(std::string what) { left_out_.insert(std::move(what)); }
    // As a list for a message; empty if nothing was.
    [[nodiscard]] std::string left_out() const;

private:
    [[nodiscard]] std::string_view open_binary();
    void parse(std::string_view text);
    void check_extensions();

    Source source_;
    std::filesystem::path folder_;
    std::string bytes_;  // of a .glb
    std::string_view binary_chunk_;
    std::unique_ptr<nlohmann::json> json_;
    std::map<std::size_t, std::string> buffers_;
    std::size_t buffer_bytes_ = 0;
    std::size_t values_read_ = 0;
    std::set<std::string> left_out_;
};

}  // namespace eyepoint
