// Tables that tie a file's keys to the members of a struct of numbers.
#pragma once

#include "io/text/toml_section.h"

namespace eyepoint {

template <class Owner>
struct Parameter {
    std::string_view name;
    double Owner::*member;
    Range range;
};

[[nodiscard]] Section::Keys with_names_of(const auto& parameters, Section::Keys keys) {
    for (const auto& parameter : parameters) keys.push_back(parameter.name);
    return keys;
}

void read_into(auto& owner, const Section& section, const auto& parameters) {
    for (const auto& parameter : parameters)
        owner.*parameter.member = section.number(parameter.name, parameter.range, owner.*parameter.member);
}

inline constexpr std::size_t largest_parameter_bytes = 1U << 20U;

}  // namespace eyepoint
