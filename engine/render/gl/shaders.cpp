#include "render/gl/shaders.h"

#include <fmt/format.h>

#include <array>
#include <stdexcept>

#include "core/embedded.h"
#include "core/memory.h"
#include "core/text.h"
#include "render/gl/exact_depth.h"
#include "render/gl/uniform_blocks.h"

namespace eyepoint {
namespace {

// The shader lives until it is detached.
GLuint attach(GLuint program, GLenum stage, const std::string& source, std::string& log) {
    const GLuint shader = glCreateShader(stage);
    const char* text = source.c_str();
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    std::array<char, 4096> message{};
    glGetShaderInfoLog(shader, message.size(), nullptr, message.data());
    log += message.data();
    glAttachShader(program, shader);
    glDeleteShader(shader);
    return shader;
}

}  // namespace

std::string shader_source(std::string_view path, std::string_view defines) {
    const std::optional<std::string_view> text = embedded_text(fmt::format("shaders/{}", path));
    if (!text) throw std::logic_error{fmt::format("there is no shader {}", path)};
    std::string source;
    for (const std::string_view line : split(*text, '\n')) {
        // The validator needs the include extension; drivers lack it, so its line is where the defines go.
        if (line.starts_with("#extension GL_GOOGLE_include_directive"))
            source += defines;
        else if (line.starts_with("#include"))
            source += shader_source(split(line, '"').at(1));
        else
            source += line;
        source += '\n';
    }
    return source;
}

Program::Program(const std::string& vertex_source, const std::string& fragment_source)
    : id_{glCreateProgram()} {
    std::string log;
    const std::array shaders{attach(id_, GL_VERTEX_SHADER, vertex_source, log),
                             attach(id_, GL_FRAGMENT_SHADER, fragment_source, log)};
    glLinkProgram(id_);
    // Until then the driver keeps their source and syntax trees, some hundreds of kilobytes each.
    for (const GLuint shader : shaders) glDetachShader(id_, shader);
    GLint linked = GL_FALSE;
    glGetProgramiv(id_, GL_LINK_STATUS, &linked);
    if (linked != GL_TRUE) {
        std::array<char, 4096> message{};
        glGetProgramInfoLog(id_, message.size(), nullptr, message.data());
        glDeleteProgram(id_);
        throw std::runtime_error{fmt::format("a shader did not compile: {}{}", log, message.data())};
    }
    use();
    for (const auto& [name, unit] : {std::pair{"opaque_depth", Unit::opaque_depth},
                                     {"tiles", Unit::tiles},
                                     {"covers", Unit::covers},
                                     {"sky_table", Unit::sky_table},
                                     {"sun_maps", Unit::sun_maps},
                                     {"lamp_maps", Unit::lamp_maps},
                                     {"detail", Unit::detail},
                                     {"detail_sheets", Unit::detail_sheets},
                                     {"vehicle_shadow_map", Unit::vehicle_shadow_map},
                                     {"shadow_atlas", Unit::shadow_atlas},
                                     {"maps", Unit::maps},
                                     {"face_map", Unit::face_map},
                                     {"emission_map", Unit::emission_map},
                                     {"normal_map", Unit::normal_map},
                                     {"roughness_map", Unit::roughness_map},
                                     {"occlusion_map", Unit::occlusion_map},
                                     {"transforms", Unit::transforms},
                                     {"plants", Unit::plants},
                                     {"tile_places", Unit::tile_places},
                                     {"painted", Unit::painted}})
        set(name, static_cast<int>(unit));
}

const Program& Shaders::use(std::string_view vertex_path, std::string_view fragment_path,
                            std::initializer_list<Define> defines, std::span<const Define> more) {
    std::string lines = fog ? "#define FOG\n" : "";
    if (linear) lines += "#define LINEAR\n";
    for (const std::span<const Define> some : {std::span{defines}, more})
        for (const Define& define : some)
            if (define.defined) lines += fmt::format("#define {}\n", define.name);
    const std::string key = fmt::format("{} {} {}", vertex_path, fragment_path, lines);
    const auto found = programs_.find(key);
    const bool is_new = found == programs_.end();
    const Program& program =
        is_new ? compile(key, {shader_source(vertex_path, lines), shader_source(fragment_path, lines)})
               : found->second;
    if (is_new) bind_blocks(program);
    program.use();
    return program;
}

// The std140 rules give a block one layout in every program, so each is checked once.
void Shaders::bind_blocks(const Program& program) {
    for (const UniformBlock& block : uniform_blocks()) {
        const GLuint index = glGetUniformBlockIndex(program.id(), block.name);
        if (index == GL_INVALID_INDEX) continue;
        glUniformBlockBinding(program.id(), index, static_cast<GLuint>(block.binding));
        if (checked_blocks_.insert(block.name).second) block.check_layout(program.id());
    }
}

void Shaders::rest() {
    if (std::exchange(programs_at_rest_, programs_.size()) == programs_.size()) return;
    if (capabilities().release_compiler) glReleaseShaderCompiler();
    if (capabilities().software) return_spare_memory();  // its compiler has just freed much
}

const Program& Shaders::compile(const std::string& key, const ProgramSource& source) {
    const auto linked = [&](const ProgramSource& stages) -> const Program& {
        const ProgramSource whole = capabilities().clip_control ? stages : with_exact_depth(stages);
        return programs_.try_emplace(key, whole.vertex, whole.fragment).first->second;
    };
    if (!capabilities().software) return linked(source);
    try {
        return linked(with_uniforms_relayed(source));
    } catch (const std::runtime_error&) {
        // A variant with many switches on may have more uniforms than there are inputs to carry them.
        const Program& plain = linked(source);
        fallbacks.insert(fmt::format("{} runs slower with these switches, as its uniforms cannot be relayed",
                                     split(key, ' ').at(1)));
        return plain;
    }
}

}  // namespace eyepoint
