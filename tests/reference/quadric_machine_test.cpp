#include "reference/difference.h"
#include "reference/machine.h"
#include "reference/quadric/scan_span.h"
#include "tests/render/studio.h"
#include "tests/support/catch.h"
#include "tests/support/ray_cast.h"

namespace eyepoint::test {
namespace {

using namespace scan;

struct Trial {
    QuadricShape shape;
    View view;
};

const std::array<QuadricForm, 7> convex_forms{{{},
                                               {{1.0, 1.0, 0.0}},
                                               {{1.0, 1.0, -1.0}, {0.0, 0.0, 0.0}, 0.0},
                                               {{1.0, 1.0, 0.0}, {0.0, 0.0, 0.5}, -0.5},
                                               {{1.0, 1.0, -1.0}, {0.0, 0.0, 0.0}, 0.2},
                                               {{1.0, 0.0, -1.0}, {0.0, 0.0, 0.0}, 0.2},
                                               {{0.0, 0.0, 0.0}}}};

// A third of them are square to the view, where the most coincides.
Trial trial_of(Seed seed) {
    Random random{seed};
    const bool square_on = random.chance(0.33);
    const auto any_direction = [&] {
        return square_on ? glm::dmat3{random.chance(0.5) ? 1.0 : -1.0}[random.below(3)]
                         : glm::normalize(dvec3{random.on_sphere()});
    };
    Trial trial{{convex_forms[static_cast<std::size_t>(random.below(convex_forms.size()))]},
                {.fov_deg = random.between(40.0, 140.0), .size_px = {40, 30}}};
    QuadricShape& shape = trial.shape;
    if (!square_on) shape.form.squares *= dvec3{random.between(0.3, 3.0), random.between(0.3, 3.0), 1.0};
    if (shape.form.squares.z <= 0.0) shape.planes = {{0.0, 0.0, 1.0, 1.5}, {0.0, 0.0, -1.0, 1.0}};
    if (shape.form.squares.y == 0.0)
        shape.planes.insert(
            shape.planes.end(),
            {{0.0, 1.0, 0.0, 1.0}, {0.0, -1.0, 0.0, 1.0}, {1.0, 0.0, 0.0, 1.0}, {-1.0, 0.0, 0.0, 1.0}});
    for (int more = random.below(7); more > 0; --more) {
        const dvec3 normal = any_direction();
        shape.planes.emplace_back(normal, random.between(0.1, 1.1));
    }
    if (random.chance(0.3)) {  // a tangent plane, at a point of the surface
        const dvec3 inside{0.0, 0.0, -0.9};
        const dvec3 outward = any_direction();
        const dvec3 point = inside + QuadricShape{shape.form}.chord(inside, outward).leave * outward;
        if (const dvec3 normal = -glm::normalize(shape.form.gradient(point)); glm::length(point) < 3.0)
            shape.planes.emplace_back(normal, -glm::dot(normal, point));
    }
    const dvec3 away = any_direction();
    dvec3& eye = trial.view.eye.position_m = away * std::exp(random.between(-0.5, 2.0));
    if (!shape.planes.empty() && random.chance(0.25)) {  // an eye on a plane
        const dvec4 plane =
            shape.planes[static_cast<std::size_t>(random.below(static_cast<int>(shape.planes.size())))];
        eye -= glm::dot(plane, {eye, 1.0}) * dvec3{plane};
    }
    const dvec3 look = (square_on ? 0.0 : 0.6) * dvec3{random.on_sphere()} - away;
    trial.view.eye.rotation = to_rotation({glm::degrees(std::atan2(look.x, look.y)),
                                           glm::degrees(std::asin(glm::normalize(look).z)),
                                           square_on ? 0.0 : random.between(0.0, 360.0)});
    return trial;
}

TEST_CASE("z-band surfaces match a brute-force ray-cast on every pixel that is off a boundary",
          "[reference]") {
    int objects = 0;
    int hyperbolic_limbs = 0;
    int covered = 0;
    for (int number = 0; number < 8000; ++number) {
        Trial trial = trial_of(Seed{}.with(number));
        if (trial.shape.measure() != QuadricShape::Fault::none) continue;
        const auto& [shape, bound_view] = trial;
        const View& view = bound_view;  // Clang 14 cannot capture a binding
        const dvec3& eye = view.eye.position_m;
        const auto& [squares, linear, constant] = shape.form;
        const PlainQuadric plain{{squares.x, squares.y, squares.z, 0.0, 0.0, 0.0, 2.0 * linear.x,
                                  2.0 * linear.y, 2.0 * linear.z, constant},
                                 shape.planes};
        // Within it, or within reach of the near plane, the machine shows the cut.
        if (plain.at(eye) < 0.5 && std::ranges::all_of(shape.planes, [&](const dvec4& plane) {
                return glm::dot(plane, {eye, 1.0}) > -0.2;
            }))
            continue;
        ++objects;

        struct Found {
            double nearness = 0.0;
            PlainQuadric::Hit hit;
        };
        Image<Found> found{view.size_px};
        for (const EyeObject& object : EyeObject::of(shape, {glm::dmat3{1.0}, eye}, view)) {
            const ImageCurves curves{object};
            hyperbolic_limbs += glm::determinant(glm::dmat2{curves.limb().terms}) < 0.0 ? 1 : 0;
            const std::vector<ZBand> bands = z_bands(curves, visible_key_points(curves), view.size_px.y);
            for (int y = 0; y < view.size_px.y; ++y) {
                const ZBand* band = band_at(bands, y + 0.5);
                if (band == nullptr) continue;
                const ScanSpan span{object, *band, y + 0.5};
                span.for_each_pixel(view.size_px.x, [&](int x, int surface) {
                    const dvec3 ray{x + 0.5, y + 0.5, 1.0};
                    if (span.nearness_at(x) > found(x, y).nearness)
                        found(x, y) = {
                            span.nearness_at(x),
                            {surface < 0 ? object.depth_on_quadric(ray)
                                         : object.depth_on_plane(static_cast<std::size_t>(surface), ray),
                             surface}};
                });
            }
        }

        int wrong = 0;
        for_each_pixel(view.size_px, [&](int x, int y) {
            const dvec3 right = view.eye.rotation * right_axis / view.focal_px();
            const dvec3 up = view.eye.rotation * up_axis / view.focal_px();
            const dvec3 ray = view.eye.rotation * forward_axis + (x - 19.5) * right - (y - 14.5) * up;
            const PlainQuadric::Hit exact = plain.cast(eye, ray);
            const PlainQuadric::Hit& hit = found(x, y).hit;
            covered += exact.surface > -2 ? 1 : 0;
            const bool one_plane =
                std::min(hit.surface, exact.surface) >= 0 && std::abs(hit.depth / exact.depth - 1.0) < 1e-9;
            const bool same = one_plane || (hit.surface == exact.surface &&
                                            !(std::abs(hit.depth / exact.depth - 1.0) > 1e-6));
            if (!same && exact.depth > 0.06 && plain.away_from_boundaries(eye, ray, 0.02 * right, 0.02 * up))
                ++wrong;
        });
        CAPTURE(number);
        CHECK(wrong == 0);
    }
    WARN(objects << " objects, " << hyperbolic_limbs << " hyperbolic limbs, " << covered
                 << " covered pixels");
    CHECK(objects > 5000);
    CHECK(hyperbolic_limbs > 1000);
    CHECK(covered > 100 * objects);
}

TEST_CASE("as its six planes move outward, figure 5's sphere has each of the four kinds of key point",
          "[reference]") {
    const auto kinds_with = [](double plane_at) {
        QuadricShape shape;
        for (int side = 0; side < 6; ++side)
            shape.planes.emplace_back(glm::dmat3{side < 3 ? 1.0 : -1.0}[side % 3], plane_at);
        View view{.eye = {{-4.0, -6.0, 3.0}, to_rotation({34.0, -22.0})}};
        const EyeObject object = EyeObject::of(shape, {glm::dmat3{1.0}, view.eye.position_m}, view).at(0);
        std::array<int, 4> kinds{};
        for (const KeyPoint& point : visible_key_points(ImageCurves{object}))
            ++kinds.at(static_cast<std::size_t>(point.kind));
        return kinds;
    };
    // Of a cube's 12 edges, 9 can be seen, and of its corners 7.
    CHECK(kinds_with(0.5) == std::array{0, 0, 0, 7});
    CHECK(kinds_with(0.65)[2] >= 2 * 9);
    CHECK(kinds_with(0.8)[1] > 0);
    CHECK(kinds_with(1.2) == std::array{2, 0, 0, 0});
}

TEST_CASE("gl and quadric agree to 30 dB on gardner", "[reference]") {
    Studio studio{load_scene("gardner")};
    studio.set("cell_texture", "off");
    studio.view.size_px = {640, 480};
    studio.time_s = GENERATE(0.0, 30.0);
    studio.view.eye = studio.time_s == 0.0 ? studio.scene.opening_view.value_or(Pose{})
                                           : Pose{{40.0, 700.0, 250.0}, to_rotation({205.0, -15.0, 10.0})};
    const DrawList list = studio.list();
    const std::unique_ptr<Machine> machine = reference_pipelines()[1].load(list);
    const Pictures pictures = machine->draw();
    const double agreement_db = psnr_db(studio.picture(list), pictures.colour, [](int, int) { return true; });
    WARN(agreement_db << " dB");
    CHECK(agreement_db >= 30.0);
    CHECK(machine->left_out().empty());
    const Image<Label> labels = studio.survey().labels;
    int differing = 0;
    for_each_pixel(labels.size(),
                   [&](int x, int y) { differing += labels(x, y) != pictures.labels(x, y) ? 1 : 0; });
    CHECK(differing < 640 * 480 / 100);
}

TEST_CASE("the machine names a quadric that is not convex, and sketches one that is", "[reference]") {
    Studio studio{
        scene_of("[[quadric]]\nshape = 'hyperboloid_one_sheet'\ncenter_m = [9, 30, 9]\nradii_m = [1, 1, "
                 "1]\nbetween_m = [-2, 2]\n[[quadric]]\ncenter_m = [0, 30, 9]\nradii_m = [5, 5, 5]\n")};
    studio.aim({0.0, 0.0, 9.0}, {});
    const DrawList list = studio.list();
    const std::unique_ptr<Machine> machine = reference_pipelines()[1].load(list);
    CHECK(machine->left_out().at(0) == "quadrics that are not convex");
    int on_limb = 0;
    for (const Sketch sketch = machine->sketch({160, 90}); const Stroke& stroke : sketch.strokes) {
        if (sketch.kinds[stroke.kind] != "limb") continue;
        REQUIRE_THAT(glm::distance(stroke.from, {160.0f, 90.0f}),
                     WithinRel(studio.view.focal_px() * std::tan(std::asin(5.0 / 30.0)), 1e-3));
        ++on_limb;
    }
    CHECK(on_limb > 50);
}

}  // namespace
}  // namespace eyepoint::test
