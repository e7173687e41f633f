# The threaded tests again, under ThreadSanitizer. engine/core/parallel.cpp says why it alone is built without.
include(CheckCXXSourceCompiles)
set(CMAKE_REQUIRED_FLAGS -fsanitize=thread)
set(CMAKE_REQUIRED_QUIET ON)
check_cxx_source_compiles("int main() {}" has_thread_sanitizer)
if(NOT has_thread_sanitizer)
    unset(has_thread_sanitizer CACHE)
    add_catch_test(races sh -c "echo 'Skipped: the compiler lacks ThreadSanitizer. For Clang, install libclang-rt-dev' && exit 77")
    return()
endif()

set(engine ${PROJECT_SOURCE_DIR}/engine)
add_library(race_hand_overs STATIC ${engine}/core/parallel.cpp)
target_compile_definitions(race_hand_overs PRIVATE EYEPOINT_RACE_CHECK)
target_link_libraries(race_hand_overs PRIVATE eyepoint_core TBB::tbb)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${engine}/texture/*.cpp ${engine}/terrain/*.cpp ${engine}/scene/*.cpp)
list(APPEND sources ${engine}/core/pager.cpp)
add_executable(eyepoint_races canary_test.cpp ../scene/paging_test.cpp ../scene/walk_test.cpp ${sources})
target_compile_options(eyepoint_races PRIVATE -fsanitize=thread -O1 -g1)
target_link_options(eyepoint_races PRIVATE -fsanitize=thread)
target_link_libraries(eyepoint_races PRIVATE race_hand_overs test_main eyepoint_core PkgConfig::erfa)
set_target_properties(eyepoint_races PROPERTIES EXPORT_COMPILE_COMMANDS OFF)  # or lint would check each file twice
set_target_properties(race_hand_overs PROPERTIES EXPORT_COMPILE_COMMANDS OFF UNITY_BUILD OFF)

# GCC 12's sanitizer cannot cope with the widest address randomisation, so that is turned off where it may be.
execute_process(COMMAND setarch -R true RESULT_VARIABLE refused OUTPUT_QUIET ERROR_QUIET)
if(refused EQUAL 0)
    set(launcher setarch -R)
endif()
add_catch_test(races ${launcher} $<TARGET_FILE:eyepoint_races> "[threads]")
add_catch_test(race_canary ${launcher} $<TARGET_FILE:eyepoint_races> "[canary]")
set_tests_properties(race_canary PROPERTIES PASS_REGULAR_EXPRESSION "ThreadSanitizer: data race")
