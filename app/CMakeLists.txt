file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(eyepoint ${sources})
target_compile_definitions(eyepoint PRIVATE EYEPOINT_VERSION="${PROJECT_VERSION}" GLFW_INCLUDE_NONE)
target_link_libraries(eyepoint PRIVATE eyepoint_sim CLI11::CLI11 glfw nlohmann_json::nlohmann_json
                      PkgConfig::imgui PkgConfig::openal PkgConfig::stb PkgConfig::toml PkgConfig::zlib ${CMAKE_DL_LIBS})
