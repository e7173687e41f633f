#include <map>
#include <thread>

#include "scene/frame/front_end.h"
#include "scene/objects/primitives.h"
#include "scene/world/live_objects.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

std::shared_ptr<const World> wooded_hills() {
    const auto hills =
        std::make_shared<Fractal>(Seed{}, FractalShape{.smallest_m = 200.0, .amplitude_m = 10.0});
    return std::make_shared<World>(
        WorldPlan{.terrain = {0.0, {hills}}, .woods = WoodsPlan{.spacing_m = 40.0}, .clouds = CloudPlan{}});
}

Settings low_quality() {
    Settings settings;
    settings.assign("quality", "low", {});
    return settings;
}

bool same_ground(const GroundList& a, const GroundList& b) {
    return std::ranges::equal(a.paint, b.paint,
                              [](const PaintedTile& x, const PaintedTile& y) {
                                  return x.key == y.key && *x.texels == *y.texels;
                              }) &&
           std::ranges::equal(a.meshes, b.meshes, [](const ShownMesh& x, const ShownMesh& y) {
               return x.tile->key == y.tile->key;
           });
}

TEST_CASE("a live view goes on without far content, and comes to equal an exact one", "[scene][threads]") {
    const Settings settings = low_quality();
    FrontEnd live{wooded_hills(), Pacing::live};
    const auto frame_at = [&](const View& view) {
        return live.build({}, FrameRequest{{view}, 0.03}, settings).channels.front();
    };
    static_cast<void>(frame_at({.eye = {{0.0, 0.0, 300.0}}}));

    const View elsewhere{.eye = {{9000.0, 0.0, 200.0}, to_rotation({90.0, -10.0})}};
    const DrawList exact = FrontEnd{wooded_hills(), Pacing::exact}.build({}, elsewhere, settings);
    DrawList list = frame_at(elsewhere);
    CHECK(list.objects.trees.size() < exact.objects.trees.size() / 2);
    CHECK_FALSE(same_ground(list.ground, exact.ground));
    CHECK_FALSE(list.ground.meshes.empty());
    // Each round leaves the pager a little time; a slow machine only takes more of them.
    for (int round = 0; round < 5000 && (list.objects.size() != exact.objects.size() ||
                                         !same_ground(list.ground, exact.ground));
         ++round) {
        std::this_thread::sleep_for(std::chrono::milliseconds{10});
        list = frame_at(elsewhere);
    }
    CHECK(same_ground(list.ground, exact.ground));
    CHECK(std::ranges::equal(list.objects.trees, exact.objects.trees, {}, &Sighting::id, &Sighting::id));
}

TEST_CASE("objects may change, and the sun move, while earlier frames and pages are still in hand",
          "[scene][threads]") {
    const std::shared_ptr<const World> world = wooded_hills();
    Settings settings = low_quality();
    FrontEnd live{world, Pacing::live};
    LiveObjects objects{world};
    std::vector<DrawList> frames;
    for (int frame = 0; frame < 12; ++frame) {
        const auto model =
            std::make_shared<const Model>(Model{primitive_mesh(Primitive::cone, vec3{9.0f}, 1.0f, {})});
        const LiveId id = objects.add({.node = shared(bounded({.solids = {{model}}})),
                                       .route = {.start = {0.0, 900.0}, .speed_m_s = frame % 2 * 5.0}});
        Snapshot snapshot{.sun = {frame < 4 ? 90.0 : 180.0}, .time_s = 0.1 * frame};
        objects.show_in(snapshot);
        settings.set("object_processors", 1 + frame % 4);
        const View view{.eye = {{0.0, 20.0 * frame, 300.0}, to_rotation({0.0, -20.0})}};
        frames.push_back(live.build(snapshot, FrameRequest{{view}, 0.03}, settings).channels.front());
        objects.remove(id);
    }
    for (const DrawList& list : frames) {
        REQUIRE(list.objects.solids.size() == 1);
        CHECK(list.objects.solids[0].mesh().indices.size() == 3 * (16 + 14));
    }
}

TEST_CASE("a frozen frustum keeps its own objects, wherever the eye goes", "[scene]") {
    FrontEnd front_end{wooded_hills(), Pacing::exact};
    const View frozen{.eye = {{0.0, 0.0, 100.0}}};
    const View away{.eye = {{50.0, -70.0, 400.0}, to_rotation({180.0, -40.0})}};
    const auto places = [](const DrawList& list) {
        std::map<std::uint32_t, dvec2> by_id;
        for (const DrawnTree& tree : list.objects.trees)
            by_id[tree.id] = dvec3{tree.position_m} + list.view.eye.position_m;
        return by_id;
    };
    const auto wanted = places(front_end.build({}, frozen, low_quality()));
    const auto kept =
        places(front_end.build({}, FrameRequest{.views = {away}, .frozen = {frozen}}, low_quality())
                   .channels.front());
    REQUIRE(wanted.size() > 100);
    CHECK(std::ranges::equal(kept, wanted, [](const auto& a, const auto& b) {
        return a.first == b.first && glm::distance(a.second, b.second) < 0.01;
    }));
}

// The drawn ground's height; nothing where it is not drawn.
std::optional<double> drawn_height_m(const GroundList& ground, Place place) {
    for (const ShownMesh& shown : ground.meshes) {
        if (shown.tile->area.distance_m(place) > 0.0) continue;
        TileMesh mesh = shown.tile->mesh;
        for (std::size_t i = 0; i < mesh.vertices_m.size(); ++i) mesh.vertices_m[i] = shown.vertex_m(i);
        return shown.tile->base_height_m + mesh.height_m(vec2{place - shown.tile->area.low});
    }
    return std::nullopt;
}

TEST_CASE("as the eye comes nearer, the ground grows into its finer levels and does not jump", "[scene]") {
    const auto rough = std::make_shared<Fractal>(
        Seed{}, FractalShape{.largest_m = 8.0, .smallest_m = 0.2, .amplitude_m = 0.3});
    FrontEnd front_end{std::make_shared<World>(WorldPlan{.body = Body::moon, .terrain = {0.0, {rough}}}),
                       Pacing::exact};
    const auto jumps_m = [&](bool blended) {
        Settings settings = low_quality();
        settings.set("lod_blend", blended ? 1 : 0);
        std::array<std::optional<double>, 60> last_m;
        double squares = 0.0;
        for (int step = 0; step < 160; ++step) {
            const View view{.eye = {{0.0, 0.05 * step, 2.0}}};
            const GroundList ground = front_end.build({}, view, settings).ground;
            for (int i = 0; std::optional<double> & height_m : last_m) {
                const std::optional<double> now_m = drawn_height_m(ground, {0.37 * (i % 7), 14.0 + 0.31 * i});
                if (now_m && height_m) squares += square(*now_m - *height_m);
                height_m = now_m;
                ++i;
            }
        }
        return std::sqrt(squares);
    };
    const double sudden_m = jumps_m(false);
    const double blended_m = jumps_m(true);
    WARN("blending leaves " << blended_m / sudden_m << " of the jumps");
    CHECK(sudden_m > 0.05);
    // A jump spread over n steps leaves 1 / sqrt(n) of it, and the band is over 30 steps wide.
    CHECK(blended_m < 0.35 * sudden_m);
}

}  // namespace
}  // namespace eyepoint::test
