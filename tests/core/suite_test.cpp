// The suite's own machinery: no failure may hide behind a skip, and no test may go unrun.
#include <filesystem>

#include "core/text.h"
#include "tests/support/catch.h"
#include "tests/support/process.h"

namespace eyepoint::test {
namespace {

TEST_CASE("a sample that passes", "[.][sample_pass]") { SUCCEED(); }

TEST_CASE("a sample that skips", "[.][sample_skip]") { skip("it is a sample"); }

// As many times as the status of a skip.
TEST_CASE("a sample that fails", "[.][sample_fail]") {
    for (int i = 0; i < 77; ++i) FAIL_CHECK();
}

Outcome run_suite(Words arguments) {
    arguments.insert(arguments.begin(), std::filesystem::read_symlink("/proc/self/exe"));
    return Process{arguments}.wait();
}

TEST_CASE("a run is skipped only if nothing in it fails", "[core]") {
    CHECK(run_suite({"[sample_pass]"}).status == 0);
    CHECK(run_suite({"[sample_pass],[sample_skip]"}).status == 77);
    CHECK(run_suite({"[sample_skip],[sample_fail]"}).status == 1);
}

TEST_CASE("every test belongs to a part that CTest runs", "[core]") {
    std::string others = "~[.]";
    for (const std::string_view part : split(EYEPOINT_TEST_PARTS, ' '))
        others.append("~[").append(part) += ']';
    CHECK_THAT(run_suite({"--list-tests", others}).out, Contains("\n0 matching test cases"));
}

}  // namespace
}  // namespace eyepoint::test
