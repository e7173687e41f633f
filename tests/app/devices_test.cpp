#include "tests/support/catch.h"
#include "tests/support/process.h"

namespace eyepoint::test {
namespace {

// support/made_devices.cpp says what each letter is.
Outcome run_with_devices(const std::string& letters, Words arguments, Words environment = {}) {
    environment.insert(environment.begin(), {"LD_PRELOAD=" EYEPOINT_MADE_DEVICES, "MADE_DEVICES=" + letters,
                                             "LIBGL_ALWAYS_SOFTWARE=0"});
    return run_eyepoint(std::move(arguments), environment);
}

Outcome bench_on(const std::string& letters, const std::string& device, const Words& environment = {}) {
    const Folder folder;
    return run_with_devices(letters,
                            {"bench", folder.write("flat.toml", "format = 1\n"), "--size", "8x8", "--frames",
                             "1", "--device", device},
                            environment);
}

TEST_CASE("devices lists each with its renderer and path, or with why it cannot draw", "[app]") {
    CHECK_THAT(run_with_devices("sbgm", {"devices"}).out,
               StartsWith("0 software  llvmpipe") && Contains("scan-line path") &&
                   Contains("\n1 unusable ") && Contains("its driver did not start") &&
                   Contains("\n2 gpu       Made GPU 2; OpenGL ") && Contains("GLSL path; /dev/dri/made\n") &&
                   Contains("\n3 unusable ") && Contains("Mesa has no driver for it"));
}

TEST_CASE("a GPU is preferred, wherever EGL lists it, unless the user says otherwise", "[app]") {
    const Outcome usual = bench_on("sgg", "auto");
    CHECK_THAT(usual.out, Contains("Made GPU 1"));
    CHECK(usual.err.empty());
    CHECK_THAT(bench_on("sgg", "2").out, Contains("Made GPU 2"));
    CHECK_THAT(bench_on("gs", "Software").out, Contains("llvmpipe"));
    CHECK_THAT(bench_on("gs", "auto", {"LIBGL_ALWAYS_SOFTWARE=true"}).out, Contains("llvmpipe"));
    CHECK_THAT(run_with_devices("sg", {"--version"}).out, Contains("\nrenderer: Made GPU 1; OpenGL "));
}

TEST_CASE("a GPU that is passed over is named, and one that was asked for is not replaced", "[app]") {
    const Outcome fell_back = bench_on("bms", "auto");
    CHECK(fell_back.status == 0);
    CHECK_THAT(fell_back.err,
               Contains("warning: device 0 (/dev/dri/made): its driver did not start; drawing on llvmpipe") &&
                   Contains("warning: device 1 (/dev/dri/made): Mesa has no driver for it"));
    for (const char* device : {"gpu", "0"}) {
        const Outcome refused = bench_on("bs", device);
        CHECK(refused.status == 1);
        CHECK_THAT(refused.err, Contains("device 0 (/dev/dri/made): its driver did not start"));
    }
    CHECK_THAT(bench_on("s", "gpu").err, Contains("no GPU was found") && Contains("eyepoint devices"));
    const Outcome unknown = bench_on("bs", "2");
    CHECK(unknown.status == 2);
    CHECK_THAT(unknown.err, Contains("--device") && Contains("eyepoint devices") && Contains("lists (0, 1)"));
}

TEST_CASE("where EGL lists no devices it chooses for itself, and where none works --version says so",
          "[app]") {
    CHECK_THAT(bench_on("", "auto").out, Contains("llvmpipe"));
    CHECK(bench_on("", "gpu").status == 1);
    const Outcome version = run_with_devices("b", {"--version"});
    CHECK(version.status == 0);
    CHECK_THAT(version.out, StartsWith("eyepoint ") && Contains("\nrenderer: none; "));
}

TEST_CASE("an OpenGL error fails the command, and no picture is written", "[app]") {
    const Folder folder;
    const Outcome outcome = run_with_devices(
        "g",
        {"render", folder.write("flat.toml", "format = 1\n"), "--size", "8x8", "--out", folder.path("a.png")},
        {"MADE_GL_ERROR=1"});
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.err, Contains("Made GPU 0 has run out of memory"));
    CHECK(folder.files() == 1);
}

TEST_CASE("llvmpipe frees no fence that a stalled drawing thread still holds", "[app]") {
    const Outcome outcome =
        run_eyepoint({"bench", "gardner", "--size", "160x90", "--frames", "100", "--device", "software"},
                     {"LD_PRELOAD=" EYEPOINT_STALLED_THREADS});
    CHECK(outcome.status == 0);
    CHECK_THAT(outcome.err, Contains("a drawing thread stalls") && !Contains("a held mutex is destroyed"));
}

TEST_CASE("a picture too large to supersample is warned of", "[app]") {
    const Folder folder;
    const auto warnings = [&](const char* size) {
        return run_eyepoint({"render", folder.write("flat.toml", "format = 1\n"), "--size", size, "--set",
                             "quality=high", "--out", folder.path("a.png")})
            .err;
    };
    CHECK(warnings("4096x2").empty());
    CHECK_THAT(warnings("4097x2"), Contains("warning: quality = high takes one sample a pixel"));
}

}  // namespace
}  // namespace eyepoint::test
