// Getting hold of OpenGL 3.3. Everything here throws std::runtime_error where there is none.
#pragma once

#include <string>

namespace eyepoint {

using GlFunction = void (*)();

// For a context that the caller has made current.
void load_opengl(GlFunction (*find_function)(const char* name));

[[nodiscard]] std::string renderer_name();
// With llvmpipe, some work is quicker done another way than on a GPU.
[[nodiscard]] bool renders_in_software();

// A context with no display, current on this thread while it lives.
class HeadlessContext {
public:
    HeadlessContext();
    HeadlessContext(const HeadlessContext&) = delete;
    HeadlessContext& operator=(const HeadlessContext&) = delete;
    ~HeadlessContext();

private:
    void* display_ = nullptr;
    void* context_ = nullptr;
};

}  // namespace eyepoint
