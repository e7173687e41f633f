// The front end under a sun that moves.
#include <set>
#include <thread>

#include "scene/frame/front_end.h"
#include "tests/support/catch.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

// A tree, from above. Its shadow is in the paint of the ground.
class TreeFromAbove {
public:
    explicit TreeFromAbove(Pacing pacing) : front_end{scene_.world, pacing} {}

    DrawList under(const Sun& sun, double heading_deg = 0.0, double pitch_deg = -90.0) {
        const View view{{{0.0, 0.0, 400.0}, to_rotation({heading_deg, pitch_deg})}, 70.0, {64, 64}};
        return front_end
            .build({.sun = sun}, FrameRequest{.views = {view}, .live_seconds = 0.01}, scene_.settings)
            .channels.front();
    }
    DrawList settled_under(const Sun& sun, double heading_deg = 0.0, double pitch_deg = -90.0) {
        for (;; std::this_thread::sleep_for(std::chrono::milliseconds{2})) {
            DrawList list = under(sun, heading_deg, pitch_deg);
            if (!front_end.repainting() && front_end.pages_awaited() == 0) return list;
        }
    }

private:
    Scene scene_ = scene_of("[[tree]]\neast_m = 0\nnorth_m = 0\nheight_m = 30\n");

public:
    FrontEnd front_end;
};

bool same_paint(const DrawList& one, const DrawList& other) {
    return std::ranges::equal(one.ground.paint, other.ground.paint,
                              [](const PaintedTile& a, const PaintedTile& b) {
                                  return a.key == b.key && *a.texels == *b.texels && *a.cover == *b.cover;
                              });
}

DrawList fresh_under(const Sun& sun) { return TreeFromAbove{Pacing::exact}.under(sun); }

TEST_CASE("in a live view the light follows the sun at once, and cast shadows when they are ready",
          "[scene]") {
    TreeFromAbove live{Pacing::live};
    const DrawList morning = live.settled_under({90.0, 30.0});
    CHECK(morning.light.sun_direction.x > 0.0f);
    const DrawList next = live.under({270.0, 30.0});
    CHECK(next.light.sun_direction.x < 0.0f);
    CHECK(same_paint(next, morning));
    const DrawList evening = live.settled_under({270.0, 30.0});
    CHECK_FALSE(same_paint(evening, morning));
    CHECK(same_paint(evening, fresh_under({270.0, 30.0})));
}

TEST_CASE("a live view casts shadows again after a tenth of a degree, or once the sun rests", "[scene]") {
    TreeFromAbove live{Pacing::live};
    live.settled_under({90.0, 10.0});
    for (int frame = 1; frame < 100; ++frame) {
        live.under({90.0, 10.0 + 0.001 * frame});
        REQUIRE_FALSE(live.front_end.repainting());
    }
    live.under({90.0, 10.101});
    CHECK(live.front_end.repainting());

    const DrawList before = live.settled_under({90.0, 10.101});
    const Sun resting{90.0, 10.19};
    for (int frame = 0; frame < 40; ++frame) live.under(resting);
    const DrawList after = live.settled_under(resting);
    CHECK_FALSE(same_paint(after, before));
    CHECK(same_paint(after, fresh_under(resting)));
}

TEST_CASE("an exact frame's shadows follow the least move of the sun", "[scene]") {
    TreeFromAbove exact{Pacing::exact};
    const DrawList before = exact.under({90.0, 10.0});
    const DrawList after = exact.under({90.05, 10.05});
    CHECK_FALSE(same_paint(after, before));
    CHECK(same_paint(after, fresh_under({90.05, 10.05})));
}

TEST_CASE("a sun that never rests still gets new shadows, and never a coarser ground", "[scene]") {
    const auto meshes_of = [](const DrawList& list) {
        std::set<std::array<int, 3>> keys;
        for (const ShownMesh& mesh : list.ground.meshes)
            keys.insert({mesh.tile->key.level, mesh.tile->key.cell.x, mesh.tile->key.cell.y});
        return keys;
    };
    TreeFromAbove live{Pacing::live};
    const auto behind = meshes_of(live.settled_under({0.0, 20.0}, 180.0, -25.0));
    DrawList last = live.settled_under({0.0, 20.0});
    Sun sun{0.0, 20.0};
    for (int recasts = 0; recasts < 3; std::this_thread::sleep_for(std::chrono::milliseconds{2})) {
        sun.azimuth_deg += 1.0;
        DrawList list = live.under(sun);
        REQUIRE(meshes_of(list) == meshes_of(last));
        if (!same_paint(list, last)) ++recasts;
        last = std::move(list);
        REQUIRE(sun.azimuth_deg < 20'000.0);
    }
    // Those shadows were cast with this side out of view.
    CHECK(meshes_of(live.under(sun, 180.0, -25.0)) == behind);
}

TEST_CASE("moonlight comes from where the clock has put the Moon", "[scene]") {
    const Scene scene = scene_of("");
    Heavens later = scene.world->plan().heavens;
    later.place_moon(up_axis);
    const DrawList list = FrontEnd{scene.world, Pacing::exact}.build(
        {.sun = {0.0, -40.0}, .heavens = later}, View{{{0.0, 0.0, 400.0}, to_rotation({0.0, 90.0})}},
        scene.settings);
    CHECK(list.light.night_direction.z > 0.999f);
}

}  // namespace
}  // namespace eyepoint::test
