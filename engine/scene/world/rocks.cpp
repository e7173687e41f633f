#include "scene/world/rocks.h"

#include "scene/objects/clip_polygon.h"

namespace eyepoint {
namespace {

constexpr double range_diameters = 420.0;  // about two pixels across, in a window of common size

// Keeps the part of a convex polygon where dot(plane, (p, 1)) is negative.
std::vector<vec3> clipped(const std::vector<vec3>& polygon, vec4 plane) {
    std::vector<vec3> kept;
    clip_polygon(
        polygon,
        [&](vec3 at) {
            return -glm::dot(plane, vec4{at, 1.0f});
        },
        [&](vec3 at) { kept.push_back(at); });
    return kept;
}

// Each face is its own plane, cut back by all the others. Normals lean outward at corners, as if worn.
Mesh polyhedron(std::span<const vec4> planes, vec3 stretch) {
    Mesh mesh;
    for (const vec4& plane : planes) {
        const vec3 normal{plane};
        const vec3 u = 4.0f * glm::normalize(glm::cross(normal, vec3{0.6f, 0.1f, 0.8f}));
        const vec3 v = glm::cross(normal, u);
        const vec3 centre = -plane.w * normal;
        std::vector<vec3> face{centre - u - v, centre + u - v, centre + u + v, centre - u + v};
        for (const vec4& other : planes)
            if (&other != &plane) face = clipped(face, other);
        for (vec3& corner : face) corner *= stretch;
        mesh.add_face(face, {.albedo = {0.14f, 0.136f, 0.128f}});
    }
    for (MeshVertex& vertex : mesh.vertices)
        vertex.normal = glm::normalize(vertex.normal + 0.6f * glm::normalize(vertex.position_m));
    return mesh;
}

// About one unit across. The coarse mesh is the block that the fine one was chipped from.
Model rock_model(Seed seed) {
    Random random{seed};
    std::vector<vec4> planes;
    for (int side = 0; side < 6; ++side) {
        vec3 normal = 0.4f * random.on_sphere();
        normal[side / 2] += side % 2 == 0 ? 1.0f : -1.0f;
        planes.emplace_back(glm::normalize(normal), -random.between(0.36f, 0.46f));
    }
    const vec3 stretch{random.between(1.0f, 1.25f), random.between(0.8f, 1.0f), random.between(0.65f, 0.9f)};
    Model model{.coarse = polyhedron(planes, 0.85f * stretch), .label = Label::rock};
    for (int chip = 0; chip < 30; ++chip) {
        const vec3 normal = random.on_sphere();
        planes.emplace_back(normal, -random.between(0.41f, 0.52f));
    }
    model.fine = polyhedron(planes, stretch);
    model.fine.radius_m = std::max(model.fine.radius_m, model.coarse.radius_m);
    return model;
}

}  // namespace

std::vector<Scatter> strew_rocks(const Terrain& terrain, Seed seed, const RockLaw& law) {
    return strew_rocks(terrain, seed, law, {});
}

std::vector<Scatter> strew_rocks(const Terrain& terrain, Seed seed, const RockLaw& law,
                                 const Resolution& files) {
    constexpr double largest_pebble_m = 0.2;
    constexpr int shapes = 10;
    std::vector<std::shared_ptr<const Model>> models;
    models.reserve(shapes);
    for (int shape = 0; shape < shapes; ++shape)
        models.push_back(std::make_shared<Model>(rock_model(seed.with("shape").with(shape))));

    std::vector<Scatter> fields;
    for (int octave = 0; std::ldexp(law.smallest_m, octave) < law.largest_m; ++octave) {
        const double least_m = std::ldexp(law.smallest_m, octave);
        const Scatter::Layout layout{.page_m = 100.0 * least_m,
                                     .range_m = range_diameters * least_m,
                                     .largest_m = 2.0 * least_m,
                                     .name = "rocks"};
        const double per_page = square(layout.page_m) * law.per_m2 * std::pow(least_m, -law.exponent) *
                                (1.0 - std::exp2(-law.exponent));
        fields.emplace_back(layout, [=, &terrain](ivec2 cell, const Area& area) {
            Random random{seed.with(octave).with(cell)};
            Parts page;
            dvec2 in_page = random.in_square();
            for (int left = floor_to_int(per_page + random.unit()); left > 0; --left) {
                // Many lie near the one before, as fragments of one block do.
                const double spread = random.chance(0.4) ? 0.07 : 1.0;
                in_page = glm::fract(in_page + spread * (random.in_square() - 0.5));
                const Place place = glm::mix(area.low, area.high, in_page);
                const double diameter_m = random.in_octave(least_m, law.exponent);
                if (diameter_m > law.largest_m) continue;
                const Attitude lie{random.between(0.0, 360.0), random.between(-20.0, 20.0),
                                   random.between(-20.0, 20.0)};
                page.solids.push_back(
                    {.model = models[static_cast<std::size_t>(random.below(shapes))],
                     .placement = {{place, terrain.height_m(place) + diameter_m * random.between(0.0, 0.18)},
                                   to_rotation(lie),
                                   diameter_m},
                     .brightness = random.between(0.75f, 1.2f)});
                const auto clears = [&](const Clearing& open) {
                    return open.distance_m(place) < open.radius_m + diameter_m;
                };
                if (files.shows(place, diameter_m, 0.0) ||
                    (diameter_m > largest_pebble_m && std::ranges::any_of(law.clearings, clears)))
                    page.solids.pop_back();
            }
            return page;
        });
    }
    return fields;
}

}  // namespace eyepoint
