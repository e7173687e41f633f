# Another program's project: the installed example, and a source that includes every header of ENGINE and RELEASE.
cmake_minimum_required(VERSION 3.24)
project(Consumer LANGUAGES CXX)

add_compile_options(-Wall -Wextra -Wconversion -Wno-sign-conversion -Wno-missing-field-initializers -Werror)
add_subdirectory(${EXAMPLE} example)

# It has headers of its own under each of Eyepoint's names, which Eyepoint's must not pick up.
file(GLOB_RECURSE headers RELATIVE ${ENGINE} ${ENGINE}/*.h)
file(STRINGS ${RELEASE}/headers.txt released_headers)
foreach(header IN LISTS released_headers headers)
    file(WRITE ${PROJECT_BINARY_DIR}/own/${header} "#error this header is not Eyepoint's\n")
    string(APPEND includes "#include <eyepoint/${header}>\n")
endforeach()
file(WRITE ${PROJECT_BINARY_DIR}/headers.cpp "${includes}")

file(STRINGS ${RELEASE}/targets.txt targets)
list(TRANSFORM targets REPLACE "Eyepoint::" "" OUTPUT_VARIABLE parts)
find_package(Eyepoint 0.1 REQUIRED COMPONENTS ${parts})
add_library(headers OBJECT ${PROJECT_BINARY_DIR}/headers.cpp)
target_include_directories(headers PRIVATE ${PROJECT_BINARY_DIR}/own)
target_link_libraries(headers PRIVATE ${targets})
