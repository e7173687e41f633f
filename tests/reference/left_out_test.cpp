#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include "reference/machine.h"
#include "tests/reference/stage_bench.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

// The machines that name a thing as left out.
std::string machines_without(const DrawList& list, const std::string& thing) {
    std::string names;
    for (const Pipeline& pipeline : reference_pipelines())
        if (std::ranges::count(pipeline.load(list)->left_out(), thing) > 0)
            names += (names.empty() ? "" : " ") + std::string{pipeline.name};
    return names;
}

TEST_CASE("machines name fog, stars and other things that they leave out, only when the list holds them",
          "[reference]") {
    DrawList list = bench::empty_list();
    const auto check = [&](const std::string& thing, const std::string& machines,
                           const std::function<void()>& add) {
        CAPTURE(thing);
        CHECK(machines_without(list, thing).empty());
        add();
        CHECK(machines_without(list, thing) == machines);
    };
    const Solid glass = bench::cube(Label::vehicle, 0.5f, 0.3f);
    Model textured = *bench::cube(Label::structure, 0.5f).model;
    textured.map = std::make_shared<const CellMap>();
    const Solid house{std::make_shared<const Model>(textured)};

    check("ground fog", "profile segment", [&] { list.fog = {30.0, 400.0}; });
    check("the stars", "cell quadric", [&] { list.light.brightness = 0.0f; });
    check("the rotor's downwash", "cell", [&] { list.downwash.w = 1.0f; });
    check("tracks", "cell quadric segment", [&] {
        list.tracks = {std::make_shared<const TrackRun>(TrackRun{0, {Print{}}})};
    });
    // The quadric machine leaves out all solids, and the segment machine all textures.
    check("the textures of models", "cell profile", [&] {
        list.objects.solids = {bench::seen_at(house, {0.0f, 9.0f, 0.0f})};
    });
    check("the translucency of solids", "profile segment", [&] {
        list.vehicle = {bench::seen_at(glass, {0.0f, 5.0f, 0.0f})};
    });
    // The profile machine names clouds with the rest of what the Earth has.
    check("the cloud layer", "cell segment", [&] { list.cloud_layer = CloudLayer{}; });
    check("the ground's photograph", "profile", [&] {
        list.world = bench::empty_list({.ground = {.photo = std::make_shared<const Photo>()}}).world;
    });
}

}  // namespace
}  // namespace eyepoint::test
