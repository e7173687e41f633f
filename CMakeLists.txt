cmake_minimum_required(VERSION 3.25)
project(Eyepoint VERSION 0.2.0 LANGUAGES C CXX)

option(EYEPOINT_WERROR "Treat compiler warnings as errors" OFF)
set(EYEPOINT_TESTS AUTO CACHE STRING "Build the tests and benchmarks: ON, OFF, or AUTO for wherever Catch2 is found")
option(EYEPOINT_PYTHON "Build the Python package, in the folder python" OFF)
option(EYEPOINT_SANITIZE "Check addresses and undefined behaviour as it runs; this needs Clang" OFF)
option(EYEPOINT_FUZZ "With EYEPOINT_SANITIZE, guide the fuzzer by the readers' coverage; this slows all else" OFF)
# Batches read the libraries' headers far less often. `./dev lint` proves that each file compiles alone too.
option(CMAKE_UNITY_BUILD "Compile sources in batches" ON)

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 25 CACHE STRING "Sources compiled together, under CMAKE_UNITY_BUILD")
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

set(CMAKE_INSTALL_DOCDIR share/doc/eyepoint CACHE PATH "Documentation")
include(GNUInstallDirs)

set(CMAKE_POSITION_INDEPENDENT_CODE ON)  # the libraries go into Python's module too

add_subdirectory(third_party)

add_compile_options(-Wall -Wextra -Wconversion $<$<BOOL:${EYEPOINT_WERROR}>:-Werror>)
# Clang's -Wconversion takes in changes of sign, and GCC's does not.
add_compile_options(-Wno-sign-conversion)
# Fields left out of a designated initialiser take their defaults, which is the point of using one.
add_compile_options(-Wno-missing-field-initializers)
# The first two let loops over heights vectorise; the last keeps results the same on machines with fused multiply-add.
add_compile_options(-fno-math-errno -fno-trapping-math -ffp-contract=off)

add_compile_options(-fno-semantic-interposition)  # so that being position-independent costs no inlining

if(EYEPOINT_SANITIZE)
    # The runtime is shared, so that Python can load it too.
    execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=libclang_rt.asan-${CMAKE_SYSTEM_PROCESSOR}.so
                    OUTPUT_VARIABLE sanitizer_runtime OUTPUT_STRIP_TRAILING_WHITESPACE)
    cmake_path(GET sanitizer_runtime PARENT_PATH CMAKE_BUILD_RPATH)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -O1 -g1 -UNDEBUG)
    add_link_options(-fsanitize=address,undefined -shared-libasan)
endif()

add_subdirectory(engine)
add_subdirectory(app)
add_subdirectory(app/package)
if(EYEPOINT_PYTHON)
    add_subdirectory(python python_module)
endif()
if(EYEPOINT_TESTS)
    find_package(Catch2 QUIET)
    if(Catch2_FOUND)
        enable_testing()
        add_subdirectory(tests)
    elseif(EYEPOINT_TESTS STREQUAL "AUTO")
        message(STATUS "Catch2 is not installed, so the tests are left out")
    else()
        message(FATAL_ERROR "The tests need Catch2 2 or 3 (Debian's catch2), and it cannot be found.")
    endif()
endif()
