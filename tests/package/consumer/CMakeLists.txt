# Another program's project: the installed example, and a source that includes every header of ENGINE.
cmake_minimum_required(VERSION 3.24)
project(Consumer LANGUAGES CXX)

add_compile_options(-Wall -Wextra -Wconversion -Wno-missing-field-initializers -Werror)
add_subdirectory(${EXAMPLE} example)

# It has headers of its own under each of Eyepoint's names, which Eyepoint's must not pick up.
file(GLOB_RECURSE headers RELATIVE ${ENGINE} ${ENGINE}/*.h)
foreach(header IN LISTS headers)
    file(WRITE ${PROJECT_BINARY_DIR}/own/${header} "#error this header is not Eyepoint's\n")
    string(APPEND includes "#include <eyepoint/${header}>\n")
endforeach()
file(WRITE ${PROJECT_BINARY_DIR}/headers.cpp "${includes}")

find_package(Eyepoint REQUIRED COMPONENTS io render)
add_library(headers OBJECT ${PROJECT_BINARY_DIR}/headers.cpp)
target_include_directories(headers PRIVATE ${PROJECT_BINARY_DIR}/own)
target_link_libraries(headers PRIVATE Eyepoint::io Eyepoint::render)
