#include "scene/objects/casters.h"
#include "tests/support/catch.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

const std::string grove =
    "[[group]]\nname = 'Grove'\ntree = [{east_m = -20, north_m = 0}, {east_m = 20, north_m = 5}]\n";

// Each group holds so many instances of the one before.
std::string chain(int length, int instances) {
    std::string text = "[[group]]\nname = 'g0'\ntree = [{east_m = 0, north_m = 0}]\n";
    for (int group = 1; group < length; ++group) {
        text += fmt::format("[[group]]\nname = 'g{}'\n", group);
        for (int i = 0; i < instances; ++i)
            text += fmt::format("[[group.instance]]\ngroup = 'g{}'\n", group - 1);
    }
    return text;
}

struct Feet {
    [[nodiscard]] static bool wants(const Sphere&, double) { return true; }
    void cast(const Tree& tree) { all_m.push_back(tree.foot_m); }
    void cast(const Solid& solid) { all_m.push_back(solid.placement.position_m); }
    void cast(const auto&) {}

    std::vector<dvec3> all_m;
};

TEST_CASE("each tree of an instanced group stands on the ground, and a building stays in one piece", "[io]") {
    const std::string hills = "[terrain]\nkind = 'procedural'\nrelief_m = 100\n";
    const Scene groves = scene_of(hills + grove +
                                  "[[instance]]\ngroup = 'grove'\ncount = [9, 8]\nspacing_m = [90, "
                                  "90]\njitter = 1\nscale = 1.5\nheading_deg = 33\neast_m = 500\n");
    Feet trees;
    for_each_caster(*groves.world->listed(), trees);
    REQUIRE(trees.all_m.size() == 144);
    for (const dvec3& foot_m : trees.all_m)
        CHECK_THAT(foot_m.z, WithinAbs(groves.world->terrain().height_m(Place{foot_m}), 1e-3));

    const Scene built = scene_of(hills +
                                 "[[group]]\nname = 'a'\nsolid = [{center_m = [90, 0, 1], size_m = [1, 1, "
                                 "1]}]\n[[instance]]\ngroup = 'a'\nup_m = 2\n");
    Feet solids;
    for_each_caster(*built.world->listed(), solids);
    CHECK_THAT(solids.all_m.at(0).z, WithinAbs(built.world->terrain().height_m(Place{0.0}) + 3.0, 1e-6));
}

TEST_CASE("on level ground a million trees are twenty shared groups", "[io]") {
    const Scene scene = scene_of(chain(21, 2) + "[[instance]]\ngroup = 'g20'\n");
    CHECK(scene.world->listed()->summary.trees == 1U << 20U);
    CHECK(scene.world->listed()->pointers.at(0).node == scene.groups.back());
}

TEST_CASE("the built-in million holds a million trees", "[io]") {
    Feet trees;
    for_each_caster(*load_scene("million").world->planted(), trees);
    CHECK(trees.all_m.size() >= 1'000'000);
}

TEST_CASE("groups that cannot be built are refused by name and line", "[io]") {
    using Case = std::pair<std::string, std::string>;
    const auto [text, message] = GENERATE(
        Case{"[[group]]\nname = 'a'\ninstance = [{group = 'b'}]\n[[group]]\nname = 'b'\nsimpler = 'a'\n",
             R"(scene.toml:7: simpler in [[group]] makes a cycle: "a" uses "b" uses "a")"},
        Case{
            grove + "[[instance]]\ngroup = 'groove'\n",
            R"(scene.toml:6: group in [[instance]] names "groove", but there is no such group; did you mean)"},
        Case{grove + grove, R"(repeats "Grove")"},
        Case{grove + "[[entity]]\ntype = 1\ngroup = 'grove'\npart = {id = 1, node = 'Wheels'}\n",
             R"("Wheels" is no node or group within it; expected one of: Grove)"},
        Case{chain(33, 1), R"(over 32 deep, from "g32" through "g31")"},
        Case{chain(30, 10), R"(multiplies "g6" until "g7" holds)"},
        Case{grove + "[[instance]]\ngroup = 'grove'\ncount = [100000, 100000]\n",
             R"(too many copies of "Grove")"},
        Case{grove + "[[instance]]\ngroup = 'grove'\ncount = [2000, 1000]\n",
             R"(multiplies "Grove" until the scene holds 6000000)"},
        Case{grove + "[[instance]]\ngroup = 'grove'\ncount = [2, 1]\n",
             "spacing_m in [[instance]] is missing"},
        Case{grove + "[[instance]]\ngroup = 'grove'\nroll_deg = 5\n", "trees must stay upright"},
        Case{grove + "[[group]]\nname = 'b'\n[[group.instance]]\ngroup = 'grove'\nspeed_m_s = 1\n",
             "speed_m_s in [[group.instance]] is only for"},
        Case{"[woods]\nradius_m = 20000\n", "over 12 million trees"},
        Case{"[[channel]]\nleft_deg = 10\nright_deg = -10\n", "must add up to at least"},
        Case{"channel = [{}, {}, {}, {}, {}, {}, {}, {}, {}]\n", "the most is 8"});
    CHECK_THROWS_WITH(scene_of(text), Contains(message));
    CHECK_NOTHROW(scene_of(chain(32, 1) + "[[instance]]\ngroup = 'g31'\n"));
}

TEST_CASE("channels with no headings abut about straight ahead", "[io]") {
    const std::vector<Channel> channels =
        scene_of("channel = [{left_deg = 30, right_deg = 10}, {}]\n").channels;
    CHECK(channels.at(0).turn.heading_deg == -10.0);
    CHECK(channels.at(1).turn.heading_deg == 20.0);
}

}  // namespace
}  // namespace eyepoint::test
