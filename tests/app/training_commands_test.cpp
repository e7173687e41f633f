#include "tests/support/catch.h"
#include "tests/support/files.h"
#include "tests/support/process.h"

namespace eyepoint::test {
namespace {

TEST_CASE("trim prints a row for each speed", "[app]") {
    const Columns trim = parse_csv(run_eyepoint({"trim", "--speeds", "0,30,-10"}).out);
    CHECK(trim.at("speed_m_s") == std::vector{0.0, 30.0, -10.0});
    CHECK_THAT(trim.at("power_kw")[0], WithinRel(485.0, 0.08));
    CHECK_THAT(trim.at("collective_deg")[0], WithinAbs(12.2, 0.7));
    CHECK(run_eyepoint({"trim", "--speeds", "0,fast"}).status == 2);
}

TEST_CASE("a task prints its score, and its replay gives the same log to the byte", "[app]") {
    const auto [scene, task] = GENERATE(std::pair{"forest", "reposition"}, std::pair{"moon", "traverse"});
    const Folder folder;
    for (const char* log : {"a.csv", "b.csv"})
        CHECK_THAT(run_eyepoint({"sim", scene, "--task", task, "--log", folder.path(log), "--record",
                                 folder.path("r")})
                       .out,
                   Contains("result desired\nscore "));
    CHECK(run_eyepoint({"sim", scene, "--replay", folder.path("r"), "--log", folder.path("c.csv")})
              .err.empty());
    CHECK((read_bytes(folder.path("a.csv")) == read_bytes(folder.path("b.csv")) &&
           read_bytes(folder.path("a.csv")) == read_bytes(folder.path("c.csv"))));

    const std::string other = folder.write("other.toml", "format = 1\n[vehicle]\nkind = 'rover'\n");
    CHECK_THAT(run_eyepoint({"sim", other, "--replay", folder.path("r"), "--log", folder.path("c.csv")}).err,
               Contains(scene == std::string{"moon"} ? "this scene differs" : "has none"));
    CHECK_THAT(run_eyepoint({"sim", scene, "--task", task, "--controls",
                             folder.write("idle.csv", "time_s\n0\n"), "--set", "stability_assist=off"})
                   .out,
               Contains("result failed"));
}

}  // namespace
}  // namespace eyepoint::test
