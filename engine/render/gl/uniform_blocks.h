// The shaders' uniform blocks, and the check that a driver lays each out as its C++ mirror does. A mismatch
// would give a wrong picture and no error.
#pragma once

#include <map>
#include <string>

#include "render/gl/gl_objects.h"

namespace eyepoint {

enum class BlockBinding : GLuint { frame, traffic, shadows };

struct UniformBlock {
    struct Member {
        GLenum type;
        std::size_t offset;
    };

    const char* name;
    BlockBinding binding;
    std::size_t bytes;
    std::map<std::string, Member> members;  // by their names in GLSL

    // Throws std::runtime_error, naming the member that differs. The linked program must have this block.
    void check_layout(GLuint program) const;
};

[[nodiscard]] std::span<const UniformBlock> uniform_blocks();

template <class Block>
void load_block(BlockBinding binding, const Buffer& buffer, const Block& block) {
    fill_buffer(GL_UNIFORM_BUFFER, buffer, std::span{&block, 1});
    glBindBufferBase(GL_UNIFORM_BUFFER, static_cast<GLuint>(binding), buffer.id());
}

}  // namespace eyepoint
