// Shader programs. A switch picks a variant at compile time, since a software rasteriser runs both sides
// of every branch.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "render/gl/gl_objects.h"
#include "render/gl/uniform_relay.h"

namespace eyepoint {

// A file of shaders/ with its includes filled in, and `defines` after its version line.
[[nodiscard]] std::string shader_source(std::string_view path, std::string_view defines = {});

class Program {
public:
    // Throws std::runtime_error with the compiler's log.
    Program(const std::string& vertex_source, const std::string& fragment_source);
    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;
    ~Program() { glDeleteProgram(id_); }

    [[nodiscard]] GLuint id() const { return id_; }
    void use() const { glUseProgram(id_); }
    // These act on the program in use. A uniform that this variant lacks is ignored.
    void set(const char* name, int value) const { glUniform1i(location(name), value); }
    void set(const char* name, float value) const { glUniform1f(location(name), value); }
    void set(const char* name, vec2 value) const { glUniform2f(location(name), value.x, value.y); }
    void set(const char* name, const vec4& value) const { set(name, std::span{&value, 1}); }
    void set(const char* name, std::span<const vec4> values) const {
        if (!values.empty()) glUniform4fv(location(name), static_cast<GLsizei>(values.size()), &values[0].x);
    }
    void set_integers(const char* name, std::span<const glm::ivec4> values) const {
        if (!values.empty()) glUniform4iv(location(name), static_cast<GLsizei>(values.size()), &values[0].x);
    }

private:
    [[nodiscard]] GLint location(const char* name) const { return glGetUniformLocation(id_, name); }

    GLuint id_;
};

struct Define {
    std::string_view name;
    bool defined = true;
};

class Shaders {
public:
    // For the driver of the context that is current at its first use.
    Shaders() = default;
    explicit Shaders(const Capabilities& capabilities) : capabilities_{capabilities} {}

    [[nodiscard]] const Capabilities& capabilities() {
        if (!capabilities_) capabilities_ = Capabilities::of_driver();
        return *capabilities_;
    }

    // Compiles the variant if it is new. Throws std::runtime_error if a uniform block is not as its mirror.
    const Program& use(std::string_view vertex_path, std::string_view fragment_path,
                       std::initializer_list<Define> defines, std::span<const Define> more = {});

    // Call after a frame. The compiler's library of built-in functions is large, and is made again when
    // needed.
    void rest();

    bool fog = false;                 // every program is given this switch
    bool linear = false;              // and this, if the picture holds light
    std::set<std::string> fallbacks;  // for the user to be told of

private:
    const Program& compile(const std::string& key, const ProgramSource& source);
    void bind_blocks(const Program& program);

    std::optional<Capabilities> capabilities_;
    std::set<std::string_view> checked_blocks_;
    std::map<std::string, Program> programs_;
    std::size_t programs_at_rest_ = 0;
};

}  // namespace eyepoint
