# Release 0.1.0's own tests of the engine, in the folder SOURCES, as a program that uses the installed package.
cmake_minimum_required(VERSION 3.24)
project(ReleasedTests LANGUAGES CXX)

find_package(Eyepoint 0.1 REQUIRED)
find_package(Catch2 REQUIRED)
find_package(GDAL CONFIG REQUIRED)

set(parts core texture terrain scene vehicles render reference io link support)
list(TRANSFORM parts REPLACE ".+" "${SOURCES}/tests/\\0/*.cpp")
file(GLOB sources ${parts})
add_executable(released_tests ${sources})
set_target_properties(released_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(${SOURCES}/tests/support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# They name the headers as the engine itself did, with no prefix.
target_include_directories(released_tests PRIVATE ${SOURCES} ${CMAKE_PREFIX_PATH}/include/eyepoint)
target_compile_definitions(released_tests PRIVATE EYEPOINT_PROGRAM="eyepoint" EYEPOINT_ROOT="${SOURCES}")
target_link_libraries(released_tests PRIVATE Eyepoint::Eyepoint Catch2::Catch2 GDAL::GDAL PkgConfig::stb)
