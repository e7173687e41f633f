#include "render/gl/exact_depth.h"

#include <string_view>

namespace eyepoint {
namespace {

// `ending` holds a new main(), which calls the old one as own_main().
std::string with_new_main(std::string shader, std::string_view ending) {
    constexpr std::string_view opening = "void main()";
    return shader.replace(shader.find(opening), opening.size(), "void own_main()").append(ending);
}

}  // namespace

// A shader that writes its own depth does so afterward, and has the last word.
ProgramSource with_exact_depth(const ProgramSource& source) {
    return {with_new_main(source.vertex,
                          "\nout float clip_z;\n"
                          "void main() { own_main(); clip_z = gl_Position.z; }\n"),
            with_new_main(source.fragment,
                          "\nin float clip_z;\n"
                          "void main() { gl_FragDepth = clip_z * gl_FragCoord.w; own_main(); }\n")};
}

}  // namespace eyepoint
