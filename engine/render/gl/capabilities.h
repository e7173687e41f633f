// What the driver and the processor can do. The renderer asks them nothing else, so a test can make one up.
#pragma once

namespace eyepoint {

// The defaults are plain OpenGL 3.3 on a GPU.
struct Capabilities {
    bool software = false;          // llvmpipe, which is slow at other things than a GPU is
    bool wide_vectors = false;      // AVX2
    bool clip_control = false;      // ARB_clip_control
    bool texture_barrier = false;   // ARB_texture_barrier
    bool clear_texture = false;     // ARB_clear_texture
    bool release_compiler = false;  // glReleaseShaderCompiler, of ARB_ES2_compatibility

    // Of the current context.
    [[nodiscard]] static Capabilities of_driver();
    // Throws std::invalid_argument if these claim an extension that the current context lacks.
    void require_of_driver() const;
};

}  // namespace eyepoint
