// Small glTF files that tests make.
#pragma once

#include <nlohmann/json.hpp>
#include <stb_image_write.h>

#include <array>

#include "tests/support/files.h"

namespace eyepoint::test {

// It starts as an upright square, from -1 to 1 in x and 0 to 2 in y, that faces +z. Its texture coordinates
// run from (0, 0) at the top left to (1, 1). In Eyepoint's axes a point (x, y, z) is (-x, z, y).
class MadeGltf {
public:
    MadeGltf() {
        attributes()["POSITION"] = add<float>("VEC3", {-1, 2, 0, -1, 0, 0, 1, 2, 0, 1, 0, 0});
        attributes()["TEXCOORD_0"] = add<float>("VEC2", {0, 0, 0, 1, 1, 0, 1, 1});
    }

    nlohmann::json& primitive() { return json["meshes"][0]["primitives"][0]; }
    nlohmann::json& attributes() { return primitive()["attributes"]; }
    nlohmann::json& material() { return json["materials"][0]; }
    // Merges JSON text into the value at a JSON pointer.
    void set(const std::string& pointer, std::string_view text) {
        json[nlohmann::json::json_pointer{pointer}].merge_patch(nlohmann::json::parse(text));
    }

    // Each returns the number of what it adds.
    template <class Number>
    std::size_t add_view(const std::vector<Number>& numbers) {
        const std::size_t size = numbers.size() * sizeof(Number);
        json["bufferViews"].push_back({{"buffer", 0}, {"byteOffset", bytes.size()}, {"byteLength", size}});
        bytes.append(reinterpret_cast<const char*>(numbers.data()), size);
        bytes.resize((bytes.size() + 3) / 4 * 4);
        return json["bufferViews"].size() - 1;
    }
    template <class Number>
    std::size_t add(const std::string& type, const std::vector<Number>& numbers, bool normalised = false) {
        const int code = std::is_floating_point_v<Number>
                             ? 5126
                             : 5120 + static_cast<int>(sizeof(Number) / 2 * 2) + std::is_unsigned_v<Number>;
        const std::size_t width = type == "SCALAR" ? 1 : type == "MAT4" ? 16 : std::stoul(type.substr(3));
        json["accessors"].push_back({{"bufferView", add_view(numbers)},
                                     {"componentType", code},
                                     {"normalized", normalised},
                                     {"count", numbers.size() / width},
                                     {"type", type}});
        return json["accessors"].size() - 1;
    }
    // A picture of four quarters, in the order of reading.
    std::size_t add_texture(const std::array<Rgba8, 4>& quarters, int side_px = 64) {
        const std::string name = std::to_string(json["images"].size()) + ".png";
        const Image<Rgba8> picture = Image<Rgba8>::from(ivec2{side_px}, [&](int x, int y) {
            return quarters.at(2 * x / side_px + 2 * (2 * y / side_px));
        });
        stbi_write_png(folder.path(name).c_str(), side_px, side_px, 4, picture.row(0), 0);
        json["textures"].push_back({{"source", json["images"].size()}});
        json["images"].push_back({{"uri", name}});
        return json["textures"].size() - 1;
    }

    // Returns the path.
    std::string write() {
        json["buffers"][0]["byteLength"] = bytes.size();
        folder.write("a.bin", bytes);
        return folder.write("a.gltf", json.dump());
    }

    Folder folder;
    std::string bytes;
    nlohmann::json json = nlohmann::json::parse(R"({"asset": {"version": "2.0"}, "scene": 0,
        "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}], "buffers": [{"uri": "a.bin"}],
        "meshes": [{"primitives": [{"mode": 5, "material": 0}]}], "materials": [{}]})");
};

}  // namespace eyepoint::test
