#include "render/gl/capabilities.h"

#include <glad/gl.h>

#include <stdexcept>

#include "core/vectors/wide_vectors.h"
#include "render/gl/context.h"

namespace eyepoint {

Capabilities Capabilities::of_driver() {
    return {.software = renderer_name().starts_with("llvmpipe"),
            .wide_vectors = has_wide_vectors(),
            .clip_control = GLAD_GL_ARB_clip_control != 0,
            .texture_barrier = GLAD_GL_ARB_texture_barrier != 0,
            .clear_texture = GLAD_GL_ARB_clear_texture != 0,
            .release_compiler = GLAD_GL_ARB_ES2_compatibility != 0};
}

void Capabilities::require_of_driver() const {
    const Capabilities real = of_driver();
    const auto require = [&](bool Capabilities::*extension, const char* name) {
        if (this->*extension && !(real.*extension))
            throw std::invalid_argument{renderer_name() + " lacks " + name};
    };
    require(&Capabilities::clip_control, "ARB_clip_control");
    require(&Capabilities::texture_barrier, "ARB_texture_barrier");
    require(&Capabilities::clear_texture, "ARB_clear_texture");
    require(&Capabilities::release_compiler, "ARB_ES2_compatibility");
}

}  // namespace eyepoint
