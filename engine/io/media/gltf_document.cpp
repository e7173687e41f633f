#include "io/media/gltf_document.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>
#include <utility>

#include "core/text.h"
#include "io/media/byte_order.h"
#include "io/media/gltf_uri.h"
#include "io/text/input_record.h"
#include "io/text/text_file.h"

namespace eyepoint {
namespace {

constexpr std::size_t largest_gltf_bytes = 512U << 20U;
constexpr std::size_t most_gltf_buffer_bytes = 1024U << 20U;
constexpr std::size_t most_gltf_json_values = 5'000'000;
constexpr std::size_t most_gltf_values_read = 200'000'000;

bool is_drawn_extension(std::string_view name) {
    constexpr std::array<std::string_view, 7> drawn{"EXT_mesh_gpu_instancing",
                                                    "KHR_draco_mesh_compression",
                                                    "KHR_materials_emissive_strength",
                                                    "KHR_materials_pbrSpecularGlossiness",
                                                    "KHR_materials_unlit",
                                                    "KHR_mesh_quantization",
                                                    "KHR_texture_transform"};
    return std::ranges::find(drawn, name) != drawn.end();
}

// Exporters do not always declare what they use.
void gather_extensions(const nlohmann::json& json, std::set<std::string>& names) {
    if (!json.is_structured()) return;
    for (auto member = json.begin(); member != json.end(); ++member) {
        if (json.is_object() && member.key() == "extras") continue;
        if (json.is_object() && member.key() == "extensions" && member->is_object())
            for (auto extension = member->begin(); extension != member->end(); ++extension)
                names.insert(extension.key());
        gather_extensions(*member, names);
    }
}

std::string short_list_of(const std::set<std::string>& names) {
    constexpr std::size_t most_named = 12;
    std::string list;
    for (std::size_t named = 0; const std::string& name : names) {
        if (named++ == most_named) return fmt::format("{}, and {} more", list, names.size() - most_named);
        list += (list.empty() ? "" : ", ") + name;
    }
    return list;
}

// Before it is parsed, since the parsed form takes many times the room, and is walked by recursion.
void check_json_extent(std::string_view json, const Source& source) {
    std::size_t depth = 0;
    std::size_t values = 0;
    bool quoted = false;
    for (std::size_t i = 0; i < json.size(); ++i) {
        if (json[i] == '\\') {
            ++i;
        } else if (json[i] == '"') {
            quoted = !quoted;
        } else if (!quoted) {
            const bool opens = json[i] == '[' || json[i] == '{';
            if (opens && ++depth > 100) throw InputError{source, "its JSON nests over 100 deep"};
            if ((json[i] == ']' || json[i] == '}') && depth > 0) --depth;
            if ((opens || json[i] == ',') && ++values > most_gltf_json_values)
                throw InputError{source, fmt::format("its JSON has over {} values", most_gltf_json_values)};
        }
    }
}

std::size_t glb_word_at(std::string_view bytes, std::size_t at) { return number_at(bytes, at, 4, false); }

}  // namespace

GltfDocument::GltfDocument(const std::filesystem::path& path)
    : source_{path.string()}, folder_{path.parent_path()}, bytes_{read_file(path, largest_gltf_bytes)} {
    if (bytes_.starts_with("glTF")) {
        parse(open_binary());
    } else {
        const std::string text = plain_text(std::exchange(bytes_, {}), source_);
        parse(text);
    }
    if (!json_->is_object() || !root()["asset"]) root().fail("this is no glTF model: it has no \"asset\"");
    if (const std::string_view version = root()["asset"]["version"].text(); version.substr(0, 1) != "2")
        root().fail(fmt::format("this is glTF {}, and only 2.0 is read", in_quotes(version)));
    check_extensions();

    // A file that is never read, such as a normal map, is still the user's model: no output may replace it.
    for (const std::string_view list : {"buffers", "images"})
        for (const GltfValue& entry : root()[list].elements())
            if (const GltfValue uri = entry["uri"])
                if (const auto file = file_of_uri(uri.text(), folder_)) note_input(*file, "");
}

GltfDocument::~GltfDocument() = default;

// Returns the JSON chunk.
std::string_view GltfDocument::open_binary() {
    std::string_view rest = bytes_;
    if (rest.size() < 20) root().fail("this GLB is cut short");
    if (glb_word_at(rest, 4) != 2)
        root().fail(fmt::format("this is glTF {}, and only 2.0 is read", glb_word_at(rest, 4)));
    rest.remove_prefix(12);
    const auto take_chunk = [&](std::string_view type) -> std::string_view {
        if (rest.size() < 8 || rest.substr(4, 4) != type) return {};
        const std::size_t length = glb_word_at(rest, 0);
        if (8 + length > rest.size()) root().fail("this GLB is cut short");
        return std::exchange(rest, rest.substr(8 + length)).substr(8, length);
    };
    const std::string_view json = take_chunk("JSON");
    if (json.empty()) root().fail("this GLB does not begin with its JSON");
    binary_chunk_ = take_chunk({"BIN\0", 4});
    return json;
}

void GltfDocument::parse(std::string_view text) {
    check_json_extent(text, source_);
    try {
        json_ = std::make_unique<nlohmann::json>(nlohmann::json::parse(text));
    } catch (const nlohmann::json::exception& error) {
        std::string_view cause = error.what();
        cause.remove_prefix(cause.find(' ') + 1);  // the library's own code for it
        root().fail(fmt::format("this is no glTF 2.0 model that can be read: {}",
                                cause.substr(0, std::min(cause.find("; last read"), std::size_t{200}))));
    }
}

void GltfDocument::check_extensions() {
    std::set<std::string> lacking;
    for (const GltfValue& name : root()["extensionsRequired"].elements())
        if (!is_drawn_extension(name.text())) lacking.insert(in_quotes(name.text()));
    if (!lacking.empty())
        root().fail(fmt::format("it requires {}, which Eyepoint does not draw; export it without that",
                                short_list_of(lacking)));
    std::set<std::string> used;
    for (const GltfValue& name : root()["extensionsUsed"].elements()) used.emplace(name.text());
    gather_extensions(*json_, used);
    for (const std::string& name : used)
        if (!is_drawn_extension(name)) leave_out(in_quotes(name));
}

GltfValue GltfDocument::item(std::string_view list, const GltfValue& index) const {
    GltfValue found = root()[list].element(index.whole());
    if (!found)
        index.fail(fmt::format("there is no {} {}",
                               list == "meshes" ? "mesh" : list.substr(0, list.size() - 1), index.whole()));
    return found;
}

std::string_view GltfDocument::bytes_of_view(const GltfValue& view) {
    const GltfValue buffer = item("buffers", view["buffer"]);
    const std::size_t index = view["buffer"].whole();
    std::string_view bytes = binary_chunk_;
    if (buffer["uri"]) {
        if (!buffers_.contains(index)) {
            buffer_bytes_ +=
                (buffers_[index] = bytes_of_uri(buffer["uri"], folder_, largest_gltf_bytes)).size();
            if (buffer_bytes_ > most_gltf_buffer_bytes)
                buffer.fail(fmt::format("the buffers hold over {} MB in all", most_gltf_buffer_bytes >> 20U));
        }
        bytes = buffers_[index];
    } else if (index > 0 || bytes.empty()) {
        buffer.fail("it has no uri, and is not the binary chunk of a GLB");
    }
    const std::size_t first = view["byteOffset"].whole_or(0);
    const std::size_t length = view["byteLength"].whole();
    if (first + length > bytes.size())
        view.fail(
            fmt::format("it runs past the end of {}, which has {} bytes", buffer.place(), bytes.size()));
    return bytes.substr(first, length);
}

std::string GltfDocument::bytes_of_image(const GltfValue& image) {
    if (image["bufferView"]) return std::string{bytes_of_view(item("bufferViews", image["bufferView"]))};
    return bytes_of_uri(image["uri"], folder_, largest_gltf_bytes);
}

void GltfDocument::spend(std::size_t values, const GltfValue& where) {
    if (values > most_gltf_values_read - values_read_)
        where.fail(fmt::format("the model takes over {} values to read", most_gltf_values_read));
    values_read_ += values;
}

std::string GltfDocument::left_out() const { return short_list_of(left_out_); }

}  // namespace eyepoint
