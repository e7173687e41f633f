cmake_minimum_required(VERSION 3.24)
project(Eyepoint VERSION 0.1.0 LANGUAGES C CXX)

option(EYEPOINT_WERROR "Treat compiler warnings as errors" OFF)
option(EYEPOINT_TESTS "Build the tests and benchmarks" ON)

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 25 CACHE STRING "Sources compiled together, under CMAKE_UNITY_BUILD")
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

set(CMAKE_INSTALL_DOCDIR share/doc/eyepoint CACHE PATH "Documentation")
include(GNUInstallDirs)

add_subdirectory(third_party)

add_compile_options(-Wall -Wextra -Wconversion $<$<BOOL:${EYEPOINT_WERROR}>:-Werror>)
# Fields left out of a designated initialiser take their defaults, which is the point of using one.
add_compile_options(-Wno-missing-field-initializers)
# The first two let loops over heights vectorise; the last keeps results the same on machines with fused multiply-add.
add_compile_options(-fno-math-errno -fno-trapping-math -ffp-contract=off)

add_subdirectory(engine)
add_subdirectory(app)
add_subdirectory(app/package)
if(EYEPOINT_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
