// A value in a glTF file's JSON. It knows its place there, so that each complaint can name it.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include <span>
#include <vector>

#include "core/error.h"
#include "core/math.h"

namespace eyepoint {

// Each function throws InputError if the value is of the wrong kind, or is missing and has no default. The
// JSON and the source must outlive it.
class GltfValue {
public:
    GltfValue(const nlohmann::json* json, const Source& source, std::string place);

    explicit operator bool() const { return json_ != nullptr; }
    // A member or an element may be missing, and so is then all that is beneath it.
    [[nodiscard]] GltfValue operator[](std::string_view key) const;
    [[nodiscard]] GltfValue element(std::size_t index) const;
    [[nodiscard]] GltfValue extension(std::string_view name) const { return (*this)["extensions"][name]; }
    [[nodiscard]] std::size_t size() const;  // of an array; 0 if it is missing
    [[nodiscard]] std::vector<GltfValue> elements() const;

    [[nodiscard]] std::size_t whole() const;
    [[nodiscard]] std::size_t whole_or(std::size_t usual) const { return *this ? whole() : usual; }
    [[nodiscard]] double number() const;
    [[nodiscard]] double number_or(double usual) const { return *this ? number() : usual; }
    [[nodiscard]] bool flag() const;  // false if it is missing
    [[nodiscard]] std::string_view text() const;
    [[nodiscard]] std::string_view text_or(std::string_view usual) const { return *this ? text() : usual; }
    template <int Size>
    [[nodiscard]] glm::vec<Size, double> vector_or(glm::vec<Size, double> usual) const {
        if (*this) read_numbers({&usual[0], Size});
        return usual;
    }
    // There must be just so many.
    void read_numbers(std::span<double> numbers) const;

    [[nodiscard]] const std::string& place() const { return place_; }  // as in "meshes[2].primitives[0]"
    [[noreturn]] void fail(const std::string& cause) const;

private:
    void require(bool is_right, std::string_view kind) const;

    const nlohmann::json* json_;
    const Source* source_;
    std::string place_;
};

}  // namespace eyepoint
