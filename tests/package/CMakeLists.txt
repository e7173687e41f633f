add_test(NAME package COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/installed.sh ${PROJECT_BINARY_DIR})
set_tests_properties(package PROPERTIES TIMEOUT 600
                     ENVIRONMENT "CXX=${CMAKE_CXX_COMPILER};CMAKE_GENERATOR=${CMAKE_GENERATOR}")

# The test builds the example against an installed copy. Here it is only listed, so that it is linted.
set(include ${CMAKE_CURRENT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${include})
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/engine ${include}/eyepoint SYMBOLIC)
add_library(example OBJECT EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/docs/example/lookout.cpp)
target_include_directories(example PRIVATE ${include})
target_link_libraries(example PRIVATE Eyepoint)
set_target_properties(example PROPERTIES UNITY_BUILD OFF)
