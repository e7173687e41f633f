#include "tests/render/studio.h"
#include "tests/support/catch.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

TEST_CASE("labels that are drawn beside the picture are those of a survey", "[render]") {
    Studio studio{load_scene("moon")};
    const double ground_m = studio.scene.world->terrain().height_m({0.0, -5.0});
    studio.aim({0.0, -5.0, ground_m + 2.0}, {0.0, -12.0});
    const DrawList list = studio.list();
    Renderer renderer;
    const auto [colour, beside] = renderer.draw_and_survey(list);
    const Survey alone = studio.survey();
    for (const Label label : {Label::sky, Label::terrain, Label::rock, Label::vehicle})
        CHECK(std::ranges::count(beside.labels.values(), label) > 50);
    // Two shaders round their vertices differently, so a pixel on an outline may fall either way.
    int differing = 0;
    for_each_pixel(list.view.size_px, [&, &one = beside](int x, int y) {
        differing += static_cast<int>(one.labels(x, y) != alone.labels(x, y) ||
                                      one.instances(x, y) != alone.instances(x, y) ||
                                      one.depth_m(x, y) != alone.depth_m(x, y));
    });
    CHECK(differing < 10);
    CHECK(share_changed(colour, studio.picture(list), 1) == 0.0);
}

TEST_CASE("a vehicle has the sun that a search over the terrain finds for it", "[render]") {
    Scene scene = load_scene("moon");
    scene.settings.set("object_shadows", 0);
    scene.settings.set("quality", static_cast<int>(Quality::low));
    const Terrain& terrain = scene.world->terrain();
    const Sun sun{scene.sun.azimuth_deg, 6.0};
    FrontEnd front_end{scene.world, Pacing::exact};
    Random random{Seed{26}};
    std::array<int, 2> dark_and_lit{};
    for (int trial = 0; trial < 150; ++trial) {
        const Place place = 400.0 * (random.in_square() - 0.5);
        const Figure figure = make_vehicle(*scene.world, {.kind = VehicleKind::rover, .place = place})
                                  ->figure(SeenFrom::outside);
        const View view{.eye = {{0.0, 0.0, 3000.0}, to_rotation({0.0, 89.0})}, .size_px = {16, 16}};
        const DrawList list = front_end.build({.sun = sun, .vehicle = figure}, view, scene.settings);
        const double expected = terrain.sunlit(figure.pose.position_m, sun, list.curvature);
        CAPTURE(trial);
        CHECK_THAT(list.vehicle.at(0).sunlit, WithinAbs(expected, 1e-6));
        ++dark_and_lit.at(expected > 0.5 ? 1 : 0);
    }
    CHECK(std::ranges::min(dark_and_lit) >= 5);
}

// Frees its memory only when no pointer to the model is left, weak or strong.
template <class T>
struct CountedAllocator : std::allocator<T> {
    explicit CountedAllocator(int& count) : held{&count} {}
    template <class Other>
    CountedAllocator(const CountedAllocator<Other>& other) : held{other.held} {}

    T* allocate(std::size_t count) {
        ++*held;
        return std::allocator<T>::allocate(count);
    }
    void deallocate(T* values, std::size_t count) {
        --*held;
        std::allocator<T>::deallocate(values, count);
    }

    int* held;
};

TEST_CASE("a part that is a new model in every frame leaves nothing behind", "[render]") {
    int held = 0;
    const Scene scene = scene_of("");
    FrontEnd front_end{scene.world, Pacing::exact};
    const View view{.eye = {{0.0, -5.0, 2.0}}, .size_px = {16, 16}};
    Model triangle;
    triangle.fine.add_face(std::vector<vec3>{{0.0f, 0.0f, 0.0f}, {1.0f, 0.0f, 0.0f}, {0.0f, 0.0f, 1.0f}}, {});
    for (int frame = 0; frame < 300; ++frame) {
        const Solid part{std::allocate_shared<Model>(CountedAllocator<Model>{held}, triangle)};
        const Figure figure{.node = shared(bounded({.solids = {part}})), .pose = {{0.0, 0.0, 1.0}}};
        REQUIRE(
            front_end.build({.sun = {180.0, 40.0}, .vehicle = figure}, view, scene.settings).vehicle.size() ==
            1);
    }
    CHECK(held < 100);
}

}  // namespace
}  // namespace eyepoint::test
