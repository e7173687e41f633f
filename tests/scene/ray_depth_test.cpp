// What is drawn is what is hit: the renderer's depth and label pictures are the independent answer.
#include "scene/query/world_query.h"
#include "tests/render/studio.h"
#include "tests/support/catch.h"
#include "tests/support/made_models.h"

namespace eyepoint::test {
namespace {

struct DrawnKind {
    std::string name;
    std::string text;
    Label label;
    dvec3 target_m;
    double range_m;
    double least_share = 0.98;  // of the pixels where either shows it; the rest are on its edges
    double slack = 0.002;       // of the depth
    double elevation_deg = 20.0;
};

std::vector<DrawnKind> drawn_kinds(MadeGltf& made) {
    const std::string bar =
        "[[group]]\nname = 'bar'\nsolid = {center_m = [1, 0, 2], size_m = [6, 1, 2]}\n"
        "[[instance]]\ngroup = 'bar'\n";
    const std::string ball = "[[quadric]]\ncenter_m = [0, 0, 4]\nradii_m = [4, 2, 3]\nheading_deg = 30\n";
    made.material()["doubleSided"] = true;
    return {// The terrain is drawn as a mesh, within a tolerance of its heights.
            {"terrain", "[terrain]\nkind = 'procedural'\nrelief_m = 30\n", Label::terrain, dvec3{0.0}, 200.0,
             0.97, 0.01, 45.0},
            {"hill",
             "[[quadric]]\ncenter_m = [0, 0, 0]\nradii_m = [90, 60, 40]\nground = true\n",
             Label::terrain,
             {0.0, 0.0, 10.0},
             150.0,
             0.98,
             0.005,
             45.0},
            // Its leaves have ragged edges, and sprays that are seen edge-on fade out of the picture.
            {"tree",
             "[[tree]]\neast_m = 0\nnorth_m = 0\nheight_m = 15\n",
             Label::tree,
             {0.0, 0.0, 8.0},
             13.0,
             0.7,
             0.02},
            {"rock", "[world]\nbody = 'moon'\n[rocks]\nper_m2 = 0.05\nsmallest_m = 1\n", Label::rock,
             dvec3{0.0}, 10.0, 0.95, 0.01, 50.0},
            {"solid",
             "[[solid]]\nshape = 'cone'\ncenter_m = [0, 0, 3]\nsize_m = [6, 4, 6]\nroll_deg = 20\n",
             Label::structure,
             {0.0, 0.0, 3.0},
             12.0},
            {"quadric", ball, Label::structure, {0.0, 0.0, 4.0}, 12.0},
            {"foliage", ball + "pattern = 'foliage'\n", Label::tree, {0.0, 0.0, 4.0}, 12.0, 0.95},
            {"face",
             "[[face]]\ncenter_m = [0, 0, 3]\nsize_m = [8, 5]\nmap = 'rock'\n",
             Label::structure,
             {0.0, 0.0, 3.0},
             12.0},
            {"model", made_model_table(made, 0.0, 3.0), Label::structure, {0.0, 0.0, 3.0}, 12.0},
            {"cloud",
             "[clouds]\ncover = 0.7\nbase_m = 1500\n",
             Label::cloud,
             {0.0, 0.0, 1500.0},
             1500.0,
             0.95,
             0.002,
             -60.0},
            {"cloud layer",
             "[cloud_layer]\nheight_m = 1500\n",
             Label::cloud,
             {0.0, 0.0, 1500.0},
             1500.0,
             0.95,
             0.002,
             -60.0},
            {"still object", bar + "name = 'parked'\n", Label::structure, {0.0, 0.0, 2.0}, 12.0},
            {"moving object",
             bar + "speed_m_s = 0.3\nturn_deg_s = 20\n",
             Label::structure,
             {0.0, 0.0, 2.0},
             12.0},
            {"jointed part",
             bar + "up_m = 5\naxis = [0, 1, 0]\nspin_deg_s = 40\n",
             Label::structure,
             {0.0, 0.0, 5.0},
             14.0},
            {"rover", "[vehicle]\nkind = 'rover'\n", Label::vehicle, {0.0, 0.0, 0.8}, 5.0, 0.97},
            {"helicopter", "[vehicle]\nabove_ground_m = 5\n", Label::vehicle, {0.0, 0.0, 6.5}, 12.0, 0.97}};
}

TEST_CASE("for every kind of object, a ray's hit agrees with the depth picture", "[scene]") {
    MadeGltf made;
    for (const DrawnKind& kind : drawn_kinds(made)) {
        Studio studio{scene_of(kind.text)};
        Random random{Seed{}.with(kind.name)};
        double shown = 0.0;
        double agreed = 0.0;
        for (int trial = 0; trial < 4; ++trial) {
            const Attitude look{random.between(0.0, 360.0), -kind.elevation_deg * random.between(0.7, 1.3)};
            studio.aim(kind.target_m - kind.range_m * (to_rotation(look) * forward_axis), look);
            studio.time_s = random.between(0.0, 9.0);
            const Survey survey = studio.survey();

            Snapshot snapshot{.time_s = studio.time_s};
            studio.objects.show_in(snapshot);
            if (studio.scene.vehicle)
                snapshot.vehicle =
                    make_vehicle(*studio.scene.world, *studio.scene.vehicle)->figure(SeenFrom::outside);
            std::vector<ivec2> pixels(2500);
            std::vector<Ray> rays;
            for (ivec2& pixel : pixels) {
                pixel = ivec2{random.in_square() * dvec2{studio.view.size_px}};
                rays.push_back({.from_m = studio.view.eye.position_m,
                                .direction = glm::normalize(studio.ray(pixel.x, pixel.y)),
                                .spread_rad = static_cast<float>(1.0 / studio.view.focal_px())});
            }
            const std::vector<RayHit> hits = WorldQuery{*studio.scene.world, snapshot}.cast(rays);
            for (std::size_t i = 0; i < hits.size(); ++i) {
                const ivec2 pixel = pixels[i];
                const Label drawn = survey.labels(pixel.x, pixel.y);
                if (drawn != kind.label && hits[i].label != kind.label) continue;
                const double drawn_m =
                    survey.depth_m(pixel.x, pixel.y) * glm::length(studio.ray(pixel.x, pixel.y));
                ++shown;
                if (drawn == hits[i].label && std::abs(hits[i].distance_m / drawn_m - 1.0) < kind.slack)
                    ++agreed;
            }
        }
        WARN(kind.name << ": " << agreed / shown << " of " << shown << " agree");
        CAPTURE(kind.name);
        CHECK(shown > 150.0);
        CHECK(agreed / shown > kind.least_share);
    }
}

}  // namespace
}  // namespace eyepoint::test
