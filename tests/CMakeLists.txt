add_library(test_helpers STATIC support/files.cpp support/process.cpp support/rasters.cpp)
target_link_libraries(test_helpers PUBLIC eyepoint_io GDAL::GDAL PkgConfig::stb nlohmann_json::nlohmann_json)
target_compile_definitions(test_helpers PRIVATE EYEPOINT_PROGRAM="$<TARGET_FILE:eyepoint>"
                                                EYEPOINT_ROOT="${PROJECT_SOURCE_DIR}")

add_library(test_main STATIC support/main.cpp)
target_link_libraries(test_main PUBLIC Catch2::Catch2 PRIVATE eyepoint_core)
target_compile_options(test_main PRIVATE -O0)  # the runner is slow to optimise, and has little to do

# A test fails if its tag matches nothing, and is skipped only if nothing in it failed: see support/main.cpp.
if(Catch2_VERSION VERSION_LESS 3)
    set(catch_options --warn NoTests)
endif()
function(add_catch_test name)
    add_test(NAME ${name} COMMAND ${ARGN} ${catch_options} --min-duration 4)
    set_tests_properties(${name} PROPERTIES TIMEOUT 1800 SKIP_RETURN_CODE 77)
endfunction()

# Each folder mirrors a part of the program, and is one Catch2 tag and one ctest test.
set(parts core texture terrain scene vehicles sound sensors render reference io link sim app release)
list(TRANSFORM parts APPEND /*.cpp OUTPUT_VARIABLE patterns)
file(GLOB sources CONFIGURE_DEPENDS ${patterns})
add_executable(eyepoint_tests ${sources})
target_link_libraries(eyepoint_tests PRIVATE test_helpers test_main eyepoint_sim)
target_link_libraries(eyepoint_tests PRIVATE draco::draco)  # its encoder makes compressed models
target_compile_definitions(eyepoint_tests PRIVATE EYEPOINT_GDAL_SONAME="$<TARGET_SONAME_FILE_NAME:GDAL::GDAL>")
target_compile_options(eyepoint_tests PRIVATE -O1)  # the tests' own code compiles in half the time
target_compile_options(eyepoint_tests PRIVATE -Wno-psabi)  # as for eyepoint_render
add_dependencies(eyepoint_tests eyepoint)
list(APPEND parts window real_terrain drivers lessons)
foreach(part IN LISTS parts)
    add_catch_test(${part} eyepoint_tests "[${part}]")
endforeach()
list(JOIN parts " " part_names)
target_compile_definitions(eyepoint_tests PRIVATE EYEPOINT_TEST_PARTS="${part_names}"
                                                  EYEPOINT_GL_EXTENSIONS="${EYEPOINT_GL_EXTENSIONS}")

# Under another name, Mesa's software renderer is given the path that a GPU gets.
add_catch_test(render_glsl eyepoint_tests "[render]")
set_tests_properties(render_glsl PROPERTIES ENVIRONMENT "force_gl_renderer=GPU;LIBGL_ALWAYS_SOFTWARE=1;MESA_DEBUG=silent")
set_tests_properties(render render_glsl drivers window real_terrain PROPERTIES COST 100)  # the longest start first

set_tests_properties(app lessons PROPERTIES COST 85)

add_library(made_devices MODULE support/made_devices.cpp)
target_link_libraries(made_devices PRIVATE PkgConfig::egl ${CMAKE_DL_LIBS})
target_compile_definitions(eyepoint_tests PRIVATE EYEPOINT_MADE_DEVICES="$<TARGET_FILE:made_devices>")
add_library(stalled_threads MODULE support/stalled_threads.cpp)
target_link_libraries(stalled_threads PRIVATE ${CMAKE_DL_LIBS})
target_compile_definitions(eyepoint_tests PRIVATE EYEPOINT_STALLED_THREADS="$<TARGET_FILE:stalled_threads>")
add_dependencies(eyepoint_tests made_devices stalled_threads)

add_test(NAME package COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/installed.sh ${PROJECT_BINARY_DIR})
add_test(NAME released_tests COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/released_tests.sh ${PROJECT_BINARY_DIR})
# Installing makes its files in the build folder, so the two cannot do so at once.
set_tests_properties(package released_tests PROPERTIES TIMEOUT 900 SKIP_RETURN_CODE 77 RESOURCE_LOCK install COST 90
                     ENVIRONMENT "CXX=${CMAKE_CXX_COMPILER};CMAKE_GENERATOR=${CMAKE_GENERATOR}")

add_test(NAME manual COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/manual.py $<TARGET_FILE:eyepoint>)

if(EYEPOINT_PYTHON)
    set(python_tests ${CMAKE_CURRENT_SOURCE_DIR}/python)
    add_test(NAME python COMMAND Python::Interpreter -m pytest -q --durations 5 ${python_tests} --ignore ${python_tests}/peers)
    add_test(NAME python_peers COMMAND ${python_tests}/peers/run.sh ${PROJECT_BINARY_DIR})
    set_tests_properties(python python_peers PROPERTIES TIMEOUT 1800 SKIP_RETURN_CODE 77 COST 80 ENVIRONMENT
        "PYTHONPATH=${PROJECT_BINARY_DIR}/python;PYTHONDONTWRITEBYTECODE=1;OMP_NUM_THREADS=1;EYEPOINT_PROGRAM=$<TARGET_FILE:eyepoint>")
endif()

if(EYEPOINT_SANITIZE)
    # These link or run programs that are not built with the sanitizers.
    set_tests_properties(package released_tests PROPERTIES DISABLED ON)
    if(EYEPOINT_PYTHON)
        set_property(TEST python APPEND PROPERTY ENVIRONMENT "LD_PRELOAD=${sanitizer_runtime} libstdc++.so.6")
        set_tests_properties(python_peers PROPERTIES DISABLED ON)
    endif()
    get_directory_property(all_tests TESTS)
    set_tests_properties(${all_tests} PROPERTIES TIMEOUT 10800)
else()
    add_subdirectory(races)
endif()

add_executable(eyepoint_fills EXCLUDE_FROM_ALL bench/fills.cpp)
target_link_libraries(eyepoint_fills PRIVATE test_helpers eyepoint_reference eyepoint_render)
add_dependencies(eyepoint_fills eyepoint)

add_executable(eyepoint_endurance EXCLUDE_FROM_ALL bench/endurance.cpp)
target_link_libraries(eyepoint_endurance PRIVATE eyepoint_io eyepoint_render)

if(osg_FOUND)
    add_executable(eyepoint_cull EXCLUDE_FROM_ALL bench/cull.cpp)
    target_link_libraries(eyepoint_cull PRIVATE eyepoint_scene PkgConfig::osg)
endif()

# `./dev fuzz` builds this with Clang. Otherwise it is only listed, so that it is linted.
add_executable(eyepoint_fuzzer EXCLUDE_FROM_ALL fuzz/readers.cpp)
target_link_libraries(eyepoint_fuzzer PRIVATE eyepoint_io eyepoint_link)
if(EYEPOINT_FUZZ)
    foreach(target eyepoint_io eyepoint_link eyepoint_fuzzer)
        target_compile_options(${target} PRIVATE -fsanitize=fuzzer-no-link)
    endforeach()
    target_link_options(eyepoint_fuzzer PRIVATE -fsanitize=fuzzer)
endif()
