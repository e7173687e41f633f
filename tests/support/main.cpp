#define CATCH_CONFIG_RUNNER
#include <cstdlib>

#include "tests/support/catch.h"

namespace {

constexpr int exit_skipped = 77;  // as tests/CMakeLists.txt tells CTest
bool skipped = false;

}  // namespace

void eyepoint::test::skip(const std::string& reason) {
    WARN("Skipped: " << reason);
    skipped = true;
}

// Catch2's own status is the count of failures, which might be that of a skip.
int main(int count, char** words) {
    if (Catch::Session{}.run(count, words) != 0) return EXIT_FAILURE;
    return skipped ? exit_skipped : EXIT_SUCCESS;
}
