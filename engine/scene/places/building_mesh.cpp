#include "scene/places/building_mesh.h"

#include "scene/objects/clip_polygon.h"

namespace eyepoint {
namespace {

constexpr double storey_m = 3.0;

constexpr std::array<vec3, 6> northern_walls{{{0.5f, 0.49f, 0.45f},
                                              {0.52f, 0.52f, 0.52f},
                                              {0.48f, 0.42f, 0.28f},
                                              {0.45f, 0.43f, 0.38f},
                                              {0.34f, 0.28f, 0.19f},
                                              {0.48f, 0.4f, 0.34f}}};
constexpr std::array<vec3, 6> southern_walls{{{0.52f, 0.45f, 0.33f},
                                              {0.52f, 0.37f, 0.2f},
                                              {0.5f, 0.31f, 0.23f},
                                              {0.54f, 0.52f, 0.48f},
                                              {0.53f, 0.47f, 0.38f},
                                              {0.52f, 0.42f, 0.33f}}};
constexpr std::array<vec3, 6> northern_tiles{{{0.22f, 0.07f, 0.04f},
                                              {0.17f, 0.06f, 0.04f},
                                              {0.26f, 0.095f, 0.05f},
                                              {0.11f, 0.055f, 0.04f},
                                              {0.05f, 0.05f, 0.058f},
                                              {0.2f, 0.075f, 0.05f}}};
constexpr std::array<vec3, 3> southern_tiles{
    {{0.31f, 0.13f, 0.07f}, {0.34f, 0.17f, 0.1f}, {0.26f, 0.115f, 0.07f}}};
constexpr std::array<vec3, 4> flat_roofs{
    {{0.22f, 0.225f, 0.22f}, {0.36f, 0.34f, 0.29f}, {0.15f, 0.16f, 0.165f}, {0.33f, 0.23f, 0.17f}}};

vec3 one_of(std::span<const vec3> albedos, Random& random) {
    const vec3 albedo = albedos[static_cast<std::size_t>(random.below(static_cast<int>(albedos.size())))];
    return albedo * random.between(0.88f, 1.08f);
}

// The smallest rectangle that holds a ring, and has a side along one of its own.
struct Rectangle {
    Place centre{0.0};
    dvec2 along{1.0, 0.0};   // the longer way
    dvec2 half_m{infinity};  // along and across

    [[nodiscard]] static Rectangle round(const Line& ring) {
        Rectangle best;
        for (std::size_t i = 0; i < ring.size(); i += 1 + ring.size() / 32) {
            const dvec2 way = glm::normalize(ring[(i + 1) % ring.size()] - ring[i]);
            const glm::dmat2 axes{way, left_of(way)};
            Area box{Place{infinity}, Place{-infinity}};
            for (const Place point : ring)
                box = {glm::min(box.low, point * axes), glm::max(box.high, point * axes)};
            if (const dvec2 half_m = 0.5 * (box.high - box.low);
                half_m.x * half_m.y < best.half_m.x * best.half_m.y)
                best = {axes * box.centre(), way, half_m};
        }
        return best.half_m.x >= best.half_m.y
                   ? best
                   : Rectangle{best.centre, left_of(best.along), {best.half_m.y, best.half_m.x}};
    }
    [[nodiscard]] Line corners(double scale) const {
        const dvec2 ahead_m = scale * half_m.x * along;
        const dvec2 left_m = scale * half_m.y * left_of(along);
        return {centre - ahead_m - left_m, centre + ahead_m - left_m, centre + ahead_m + left_m,
                centre - ahead_m + left_m};
    }
};

// A roof is the lowest of its planes. Each gives a height above the eaves from (east, north, 1).
std::vector<dvec3> roof_planes(const BuildingLooks& looks, const Rectangle& box) {
    const auto rising_from = [&](dvec2 outward, double eaves_out_m, double run_m) {
        const dvec2 slope = -outward * looks.roof_m / run_m;
        return dvec3{slope, -glm::dot(slope, box.centre + eaves_out_m * outward)};
    };
    const dvec2 across = left_of(box.along);
    if (looks.roof == RoofShape::flat) return {dvec3{0.0}};
    if (looks.roof == RoofShape::skillion) return {rising_from(across, box.half_m.y, 2.0 * box.half_m.y)};
    std::vector planes{rising_from(across, box.half_m.y, box.half_m.y),
                       rising_from(-across, box.half_m.y, box.half_m.y)};
    for (const double end : {-1.0, 1.0})
        if (looks.roof != RoofShape::gabled)
            planes.push_back(rising_from(end * box.along, box.half_m.x,
                                         box.half_m[looks.roof == RoofShape::hipped ? 1 : 0]));
    return planes;
}

// The part of a convex ring over which one plane is the lowest.
Line part_under(Line ring, const dvec3& plane, std::span<const dvec3> planes) {
    for (const dvec3& other : planes) {
        Line kept;
        clip_polygon(
            ring,
            [&](Place at) {
                return glm::dot(other - plane, dvec3{at, 1.0});
            },
            [&](Place at) { kept.push_back(at); });
        ring = std::move(kept);
    }
    return ring;
}

Line with_eaves(const Line& ring) {
    constexpr double eaves_m = 0.45;
    Line wider;
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const dvec2 before = glm::normalize(ring[i] - ring[(i + ring.size() - 1) % ring.size()]);
        const dvec2 after = glm::normalize(ring[(i + 1) % ring.size()] - ring[i]);
        wider.push_back(ring[i] -
                        eaves_m * left_of(before + after) / std::max(1.0 + glm::dot(before, after), 0.5));
    }
    return wider;
}

struct Mason {
    Mesh& mesh;
    const BuildingLooks& looks;
    dvec3 origin_m;
    double foot_m;
    double eaves_m;
    vec2 first_bay;  // so that neighbours have different windows lit

    // on_map(corner) is for the map, and for its lights too if it has windows.
    template <class OnMap>
    void add_face(std::span<const dvec3> corners_m, vec3 albedo, bool windows, const OnMap& on_map) const {
        std::vector<vec3> local_m;
        local_m.reserve(corners_m.size());
        for (const dvec3& corner_m : corners_m) local_m.emplace_back(corner_m - origin_m);
        const std::size_t first = mesh.vertices.size();
        mesh.add_face(local_m, {albedo});
        mesh.extras.resize(mesh.vertices.size());
        for (std::size_t i = first; i < mesh.vertices.size(); ++i) {
            mesh.vertices[i].on_map = on_map(corners_m[i - first]);
            mesh.extras[i] = {windows ? mesh.vertices[i].on_map : bare_wall};
        }
    }

    void add_wall(Place from, Place to) const {
        const double bays = looks.windows ? std::floor(glm::distance(from, to) / 3.1 + 0.2) : 0.0;
        const std::array<dvec3, 4> corners_m{{{from, foot_m}, {to, foot_m}, {to, eaves_m}, {from, eaves_m}}};
        add_face(corners_m, looks.wall_albedo, bays > 0.0, [&](const dvec3& at_m) {
            const vec2 bay{Place{at_m} == from ? 0.0 : bays, (at_m.z - eaves_m) / storey_m};
            return bays > 0.0 ? (first_bay + bay) / facade_bays : bare_wall;
        });
    }

    // The wall between the eaves and the roof.
    void add_gable(Place from, Place to, std::span<const dvec3> planes) const {
        std::vector<dvec3> corners_m;
        for (const dvec3& plane : planes)
            for (const Place point : part_under({from, to}, plane, planes))
                if (const double rise_m = glm::dot(plane, dvec3{point, 1.0}); rise_m > 0.05)
                    corners_m.emplace_back(point, eaves_m + rise_m);
        if (corners_m.empty()) return;
        std::ranges::sort(corners_m, {}, [&](const dvec3& at_m) { return glm::distance(Place{at_m}, to); });
        const auto repeats =
            std::unique(corners_m.begin(), corners_m.end(),
                        [](const dvec3& a, const dvec3& b) { return glm::distance(a, b) < 0.01; });
        corners_m.erase(repeats, corners_m.end());
        corners_m.insert(corners_m.begin(), {{from, eaves_m}, {to, eaves_m}});
        add_face(corners_m, looks.wall_albedo, false, [](const dvec3&) { return bare_wall; });
    }

    void add_walls(std::span<const Line> rings, std::span<const dvec3> planes) const {
        for (const Line& ring : rings)
            for (std::size_t i = 0; i < ring.size(); ++i) {
                add_wall(ring[i], ring[(i + 1) % ring.size()]);
                if (looks.roof != RoofShape::flat) add_gable(ring[i], ring[(i + 1) % ring.size()], planes);
            }
    }

    void add_roof(const Line& convex, std::span<const dvec3> planes) const {
        for (const dvec3& plane : planes) {
            std::vector<dvec3> corners_m;
            for (const Place point : part_under(convex, plane, planes))
                corners_m.emplace_back(point, eaves_m + glm::dot(plane, dvec3{point, 1.0}));
            const double slope = glm::length(dvec2{plane});
            add_face(corners_m, looks.roof_albedo, false, [&](const dvec3& at_m) {
                return slope > 0.0 ? on_roof_tiles(static_cast<float>((at_m.z - eaves_m) / slope))
                                   : bare_wall;
            });
        }
    }
};

Random luck_of(const Building& building) {
    return Random{Seed{}.with(floor_to_int(4.0 * building.footprint.bounds().centre()))};
}

BuildingUse likely_use(const Building& building, float built_share) {
    const double area_m2 = building.footprint.area_m2();
    const double storeys = building.storeys.value_or(building.height_m.value_or(0.0) / storey_m);
    if (building.use != BuildingUse::unknown) return building.use;
    if (storeys > 4.0) return BuildingUse::flats;
    if (area_m2 < 35.0) return BuildingUse::shed;
    if (built_share > 0.2f && area_m2 > 250.0) return BuildingUse::flats;
    return area_m2 > 600.0 ? BuildingUse::hall : BuildingUse::house;
}

double likely_storeys(BuildingUse use, double area_m2, float built_share, Random& random) {
    const double crowded = ease(0.18f, 0.35f, built_share);
    switch (use) {
        case BuildingUse::shed: return 0.85;
        case BuildingUse::canopy: return 1.5;
        case BuildingUse::hall: return 2.0;
        case BuildingUse::church: return 3.0;
        case BuildingUse::flats:
            return std::round(3.0 + crowded * (2.0 + (area_m2 < 2500.0 ? 9.0 : 1.0) * square(random.unit())));
        default: return std::round(random.between(1.25, 2.4) + 2.2 * crowded);
    }
}

}  // namespace

BuildingLooks BuildingLooks::of(const Building& building, const Geography& geography) {
    Random random = luck_of(building);
    const bool southern = geography.plan().southern;
    const double area_m2 = building.footprint.area_m2();
    const float built_share = geography.built_share(building.footprint.bounds().centre());
    const BuildingUse use = likely_use(building, built_share);
    BuildingLooks looks{.windows = use != BuildingUse::shed && use != BuildingUse::hall &&
                                   use != BuildingUse::canopy};
    looks.wall_m = storey_m * building.storeys.value_or(likely_storeys(use, area_m2, built_share, random));
    const bool modern =
        building.height_m.value_or(looks.wall_m) > 19.0 || (use == BuildingUse::flats && area_m2 > 700.0);
    looks.facade = modern ? Facade::flats : southern ? Facade::shuttered : Facade::house;

    const bool flat =
        modern || use == BuildingUse::canopy || area_m2 > 1200.0 || building.footprint.rings().size() > 1;
    const bool hipped = random.chance(southern ? 0.75 : 0.15);
    looks.roof = building.roof.value_or(flat     ? RoofShape::flat
                                        : hipped ? RoofShape::hipped
                                                 : RoofShape::gabled);
    const double pitch = southern || !looks.windows ? 0.36 : random.between(0.7, 1.05);
    if (looks.roof != RoofShape::flat)
        looks.roof_m = std::min(pitch * Rectangle::round(building.footprint.rings().front()).half_m.y,
                                use == BuildingUse::church ? 9.0 : 5.5);
    if (building.height_m) {
        looks.roof_m = std::min(looks.roof_m, 0.5 * *building.height_m);
        looks.wall_m = *building.height_m - looks.roof_m;
    }
    const vec3 wall = one_of(southern ? southern_walls : northern_walls, random);
    looks.wall_albedo = building.wall_albedo.value_or(
        modern          ? 1.25f * glm::mix(wall, vec3{0.54f, 0.52f, 0.48f}, 0.3f)
        : looks.windows ? wall
                        : wall * (southern ? vec3{0.8f} : vec3{0.42f, 0.33f, 0.27f}));
    using Albedos = std::span<const vec3>;
    looks.roof_albedo =
        building.roof_albedo.value_or(one_of(looks.roof == RoofShape::flat ? Albedos{flat_roofs}
                                             : southern                    ? Albedos{southern_tiles}
                                                                           : Albedos{northern_tiles},
                                             random));
    return looks;
}

BuildingMeshes building_meshes(const Building& building, const Geography& geography,
                               const HeightPatch& ground, BuildingDetail detail) {
    const BuildingLooks looks = BuildingLooks::of(building, geography);
    const std::vector<Line>& rings = building.footprint.rings();
    const Rectangle box = Rectangle::round(rings.front());
    double lowest_m = infinity;
    double highest_m = -infinity;
    for (const Place corner : rings.front()) {
        const double height_m = ground.heights_m.smooth(vec2{(corner - ground.origin) / ground.spacing_m});
        lowest_m = std::min(lowest_m, height_m);
        highest_m = std::max(highest_m, height_m);
    }
    // On a slope its walls go down to the ground, and its uphill side keeps a storey.
    const double eaves_m = std::max(lowest_m + looks.wall_m, highest_m + std::min(looks.wall_m, 2.6));
    const double foot_m = building.use == BuildingUse::canopy ? eaves_m - 0.5 : lowest_m - 1.5;
    BuildingMeshes meshes{
        {box.centre, 0.5 * (foot_m + eaves_m)}, looks.facade, rings.size() == 1 && is_convex(rings.front())};
    meshes.radius_m = glm::length(dvec3{box.half_m + 1.0, 0.5 * (eaves_m - foot_m) + looks.roof_m});
    Random random = luck_of(building);
    const vec2 first_bay{glm::floor(double{facade_bays} * random.in_square())};

    const std::vector<dvec3> planes = roof_planes(looks, box);
    const double filled = building.footprint.area_m2() / (4.0 * box.half_m.x * box.half_m.y);
    const Mason boxer{meshes.simpler, looks, meshes.origin_m, foot_m, eaves_m, first_bay};
    const std::vector<Line> boxed{box.corners(std::sqrt(filled))};
    const double unfilled_m2 = (1.0 - filled) * building.footprint.area_m2();
    if (detail == BuildingDetail::far && unfilled_m2 < 400.0) {
        boxer.add_walls(boxed, {});
        boxer.add_roof(boxed[0], std::span{planes}.first(std::min<std::size_t>(planes.size(), 2)));
        return meshes;
    }
    const Mason mason{meshes.whole, looks, meshes.origin_m, foot_m, eaves_m, first_bay};
    mason.add_walls(rings, planes);
    std::vector<Line> pieces = meshes.convex ? rings : geography.plan().triangulate(building.footprint);
    if (pieces.empty()) pieces = {box.corners(1.0)};
    for (const Line& piece : pieces)
        mason.add_roof(meshes.convex && looks.roof != RoofShape::flat ? with_eaves(piece) : piece, planes);
    // From a few hundred metres, what is nearly a box passes for one.
    if (rings.front().size() == 4 || unfilled_m2 > 90.0) {
        meshes.simpler = meshes.whole;
    } else {
        boxer.add_walls(boxed, planes);
        boxer.add_roof(boxed[0], planes);
    }
    return meshes;
}

}  // namespace eyepoint
