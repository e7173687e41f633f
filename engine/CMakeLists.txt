# Each folder is a library that links only what docs/architecture.md allows it.
function(engine_library name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "PUBLIC;PRIVATE")
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
    add_library(eyepoint_${name} STATIC ${sources})
    target_link_libraries(eyepoint_${name} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
    set_target_properties(eyepoint_${name} PROPERTIES EXPORT_NAME ${name})
    set_property(GLOBAL APPEND PROPERTY EYEPOINT_LIBRARIES eyepoint_${name})
endfunction()

engine_library(core PUBLIC glm::glm fmt::fmt PRIVATE TBB::tbb)
engine_library(texture PUBLIC eyepoint_core)
engine_library(terrain PUBLIC eyepoint_core)
engine_library(scene PUBLIC eyepoint_texture eyepoint_terrain PRIVATE PkgConfig::erfa)
target_sources(eyepoint_scene PRIVATE compat/painted_light.cpp)
engine_library(vehicles PUBLIC eyepoint_scene)
engine_library(sound PUBLIC eyepoint_vehicles)
engine_library(sensors PUBLIC eyepoint_vehicles)
engine_library(render PUBLIC eyepoint_scene glad PRIVATE PkgConfig::egl ${CMAKE_DL_LIBS})
target_compile_options(eyepoint_render PRIVATE -Wno-psabi)  # the wide vectors of lanes.h are always inlined
engine_library(reference PUBLIC eyepoint_scene)
engine_library(link PUBLIC eyepoint_scene)
engine_library(io PUBLIC eyepoint_sensors PRIVATE nlohmann_json::nlohmann_json draco::draco PkgConfig::stb
               PkgConfig::toml PkgConfig::jpeg PkgConfig::png PkgConfig::zlib ${CMAKE_DL_LIBS})

engine_library(sim PUBLIC eyepoint_io eyepoint_link eyepoint_reference eyepoint_render eyepoint_sound)

# GDAL is not linked: io/geo/gdal_library.cpp loads it when it is first needed.
target_include_directories(eyepoint_io SYSTEM PRIVATE $<TARGET_PROPERTY:GDAL::GDAL,INTERFACE_INCLUDE_DIRECTORIES>
                           $<TARGET_PROPERTY:nlohmann_json::nlohmann_json,INTERFACE_INCLUDE_DIRECTORIES>)
target_compile_definitions(eyepoint_io PRIVATE EYEPOINT_GDAL_SONAME="$<TARGET_SONAME_FILE_NAME:GDAL::GDAL>")

# The project's root is on the path so that C++ can include the shader functions that it shares.
target_include_directories(eyepoint_core PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
                                                $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_compile_features(eyepoint_core PUBLIC cxx_std_20)

file(GLOB_RECURSE embedded CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
     ${PROJECT_SOURCE_DIR}/shaders/* ${PROJECT_SOURCE_DIR}/assets/*)
list(FILTER embedded INCLUDE REGEX "\\.(glsl|vert|frag|toml|png)$")
list(TRANSFORM embedded PREPEND ${PROJECT_SOURCE_DIR}/ OUTPUT_VARIABLE embedded_paths)
add_custom_command(
    OUTPUT embedded_files.cpp
    COMMAND ${CMAKE_COMMAND} "-DROOT=${PROJECT_SOURCE_DIR}" "-DFILES=${embedded}"
            -DOUTPUT=embedded_files.cpp -P ${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake
    DEPENDS ${embedded_paths} embed.cmake
    COMMENT "Embedding shaders and assets"
    VERBATIM)
target_sources(eyepoint_core PRIVATE embedded_files.cpp)
set_source_files_properties(embedded_files.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# Within a batch these would count as headers, and GCC would object to their private types.
set_source_files_properties(render/renderer.cpp core/parallel.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# The test of threads brings its own build of this.
set_source_files_properties(core/pager.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# These make only pixels, so they may round as the processor likes. On x86 only their wide loops can fuse, and no
# inline function that other files share.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    set_source_files_properties(render/software/ground_scan.cpp render/software/face_scan.cpp
                                PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -ffp-contract=fast)
endif()
