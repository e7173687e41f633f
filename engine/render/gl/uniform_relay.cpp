#include "render/gl/uniform_relay.h"

#include <fmt/format.h>

#include <optional>
#include <utility>

#include "core/text.h"

namespace eyepoint {
namespace {

struct Declaration {
    std::string_view type;
    std::string_view name;
    std::string_view extent;  // such as "[6]", or empty
};

// Of floats only, one to a line.
std::optional<Declaration> declared_in(std::string_view line) {
    line = trimmed(line.substr(0, line.find(';')));
    const std::string_view type = line.substr(0, line.find(' '));
    if (type != "float" && !type.starts_with("vec") && !type.starts_with("mat")) return std::nullopt;
    line.remove_prefix(type.size() + 1);
    const std::string_view name = line.substr(0, line.find('['));
    return Declaration{type, name, line.substr(name.size())};
}

// The linker would put the uniform back, if it could see that the output is a mere copy.
std::string hand_on(const Declaration& uniform) {
    constexpr std::string_view one = "float(gl_VertexID != -7)";
    if (uniform.extent.empty()) return fmt::format("relayed_{0} = {0} * {1};\n", uniform.name, one);
    return fmt::format("for (int i = 0; i < {0}.length(); ++i) relayed_{0}[i] = {0}[i] * {1};\n",
                       uniform.name, one);
}

}  // namespace

ProgramSource with_uniforms_relayed(const ProgramSource& source) {
    if (source.fragment.find("#pragma relay_uniforms") == std::string::npos) return source;
    constexpr std::string_view keyword = "uniform ";
    std::string fragment;
    std::string inputs;  // they wait for the end of a block
    std::string outputs;
    std::string copies;
    bool in_block = false;
    for (const std::string_view line : split(source.fragment, '\n')) {
        fragment.append(line).push_back('\n');
        const bool plain = line.starts_with(keyword);
        if (const auto uniform =
                plain || in_block ? declared_in(line.substr(plain ? keyword.size() : 0)) : std::nullopt) {
            const auto declaration = [&](std::string_view qualifier, std::string_view prefix) {
                return fmt::format("{} {} {}{}{};", qualifier, uniform->type, prefix, uniform->name,
                                   uniform->extent);
            };
            if (plain && source.vertex.find(declaration("uniform", "")) == std::string::npos)
                outputs += declaration("uniform", "");
            outputs += declaration("flat out", "relayed_");
            inputs += fmt::format("{0}\n#define {1} relayed_{1}\n", declaration("flat in", "relayed_"),
                                  uniform->name);
            copies += hand_on(*uniform);
        }
        in_block = line.starts_with("layout(std140) uniform") || (in_block && !line.starts_with('}'));
        if (!in_block) fragment += std::exchange(inputs, {});
    }
    constexpr std::string_view opening = "void main() {";
    std::string vertex = source.vertex;
    vertex.replace(vertex.find(opening), opening.size(), fmt::format("{}\n{}\n{}", outputs, opening, copies));
    return {vertex, fragment};
}

}  // namespace eyepoint
