#include "io/media/gltf_value.h"

#include <nlohmann/json.hpp>

namespace eyepoint {

GltfValue::GltfValue(const nlohmann::json* json, const Source& source, std::string place)
    : json_{json != nullptr && json->is_null() ? nullptr : json},
      source_{&source},
      place_{std::move(place)} {}

void GltfValue::fail(const std::string& cause) const {
    throw InputError{*source_, place_.empty() ? cause : fmt::format("{}: {}", place_, cause)};
}

void GltfValue::require(bool is_right, std::string_view kind) const {
    if (!is_right) fail(fmt::format("{}must be {}", *this ? "" : "is missing, and ", kind));
}

GltfValue GltfValue::operator[](std::string_view key) const {
    std::string place = fmt::format("{}{}{}", place_, place_.empty() ? "" : ".", key);
    if (!*this) return {nullptr, *source_, std::move(place)};
    require(json_->is_object(), "an object");
    const auto found = json_->find(std::string{key});
    return {found == json_->end() ? nullptr : &*found, *source_, std::move(place)};
}

GltfValue GltfValue::element(std::size_t index) const {
    return {index < size() ? &(*json_)[index] : nullptr, *source_, fmt::format("{}[{}]", place_, index)};
}

std::size_t GltfValue::size() const {
    if (!*this) return 0;
    require(json_->is_array(), "an array");
    return json_->size();
}

std::vector<GltfValue> GltfValue::elements() const {
    std::vector<GltfValue> all;
    all.reserve(size());
    for (std::size_t i = 0; i < size(); ++i) all.push_back(element(i));
    return all;
}

std::size_t GltfValue::whole() const {
    const double value = *this && json_->is_number() ? json_->get<double>() : -1.0;
    // The product of two cannot then overflow.
    require(value >= 0.0 && value < 0x1p32 && value == std::floor(value),
            "a whole number from 0 to 4294967295");
    return static_cast<std::size_t>(value);
}

double GltfValue::number() const {
    require(*this && json_->is_number() && std::abs(json_->get<double>()) <= 1e15,
            "a number within 1e15 of 0");
    return json_->get<double>();
}

bool GltfValue::flag() const {
    if (!*this) return false;
    require(json_->is_boolean(), "true or false");
    return json_->get<bool>();
}

std::string_view GltfValue::text() const {
    require(*this && json_->is_string(), "a string");
    return json_->get_ref<const std::string&>();
}

void GltfValue::read_numbers(std::span<double> numbers) const {
    if (size() != numbers.size())
        fail(fmt::format("must have {} numbers, and has {}", numbers.size(), size()));
    for (std::size_t i = 0; i < numbers.size(); ++i) numbers[i] = element(i).number();
}

}  // namespace eyepoint
