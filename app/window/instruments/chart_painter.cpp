#include "app/window/instruments/chart_painter.h"

#include "scene/ground/mapped_ground.h"

namespace eyepoint {
namespace {

// Transparent where the map has nothing.
Image<vec4> chart_of_map(const Geography& geography, const HeightPatch& ground) {
    Image<vec4> inks{ground.heights_m.size()};
    const double step_m = ground.spacing_m;
    const auto lay = [&](int x, int y, vec3 colour, double share) {
        inks(x, y) = glm::mix(inks(x, y), vec4{colour, 1.0f}, static_cast<float>(saturate(share)));
    };
    const auto draw_edge = [&](const Outline::Edge& edge, double width_m, vec3 colour) {
        for_each_post_in(ground, edge.bounds().grown(width_m + step_m), [&](int x, int y) {
            lay(x, y, colour,
                0.5 + (0.5 * width_m - Outline::Hit::on(edge, ground.place(x, y)).distance_m) / step_m);
        });
    };
    constexpr vec3 blue{0.42f, 0.62f, 0.82f};
    const Image<Shore> shores = geography.waters()->shores_over(ground);
    for_each_post_in(ground, ground.area().grown(step_m), [&](int x, int y) {
        lay(x, y, {0.8f, 0.76f, 0.68f}, ease(0.01f, 0.05f, geography.built_share(ground.place(x, y))));
        lay(x, y, blue, 0.5 - shores(x, y).distance_m() / step_m);
    });
    for (const std::size_t index : geography.buildings_in(ground.area()))
        geography.map().buildings[index].footprint.for_each_covered(ground, [&](int x, int y, float share) {
            lay(x, y, {0.5f, 0.4f, 0.36f}, share);
        });
    // In the order of WayKind. The least go as the map takes in more.
    constexpr std::array<vec3, 8> way_inks{{blue,
                                            {0.6f, 0.55f, 0.45f},
                                            {0.6f, 0.55f, 0.45f},
                                            vec3{0.2f},
                                            vec3{0.97f},
                                            {0.98f, 0.85f, 0.4f},
                                            {0.95f, 0.55f, 0.3f},
                                            vec3{0.4f}}};
    geography.ways().for_each_edge(ground.area(), [&](const Outline::Edge& edge) {
        const Way& way = geography.map().ways[edge.line];
        if (way.width_m > (way.kind < WayKind::railway ? 0.35 : 0.12) * step_m)
            draw_edge(edge, std::max(way.width_m, (way.kind >= WayKind::road ? 1.1 : 0.4) * step_m),
                      way_inks.at(static_cast<std::size_t>(way.kind)));
    });
    geography.wires().for_each_edge(ground.area(), [&](const Outline::Edge& edge) {
        draw_edge(edge, 0.7 * step_m, {0.8f, 0.1f, 0.12f});
    });
    return inks;
}

}  // namespace

Image<Rgba8> paint_chart(const World& world, const Area& area, int texels) {
    const double step_m = side_of(area) / texels;
    const HeightPatch ground = world.terrain().patch(area.low - 0.5 * step_m, step_m, ivec2{texels + 2});
    const Image<float> woods =
        world.woods() ? world.woods()->cover(ground) : Image<float>{ground.heights_m.size()};
    const WorldPlan& plan = world.plan();
    std::vector<Paving> paving = plan.ground.paving;
    std::erase_if(paving, [&](const Paving& slab) {
        return !slab.may_touch(area) || std::min(slab.size_m.x, slab.size_m.y) < 0.5 * step_m;
    });
    const Image<vec4> mapped =
        plan.geography ? chart_of_map(*plan.geography, ground) : Image<vec4>{ground.heights_m.size()};
    return Image<Rgba8>::from(ivec2{texels}, [&](int x, int y) {
        const auto height_m = [&](int east, int north) {
            return ground.heights_m(x + 1 + east, y + 1 + north);
        };
        vec3 colour = plan.body == Body::moon
                          ? vec3{0.55f}
                          : glm::mix(vec3{0.66f, 0.7f, 0.5f}, vec3{0.27f, 0.43f, 0.29f}, woods(x + 1, y + 1));
        if (plan.body == Body::earth && height_m(0, 0) > plan.snow_line_m) colour = vec3{0.85f};
        colour = vec3{mapped(x + 1, y + 1)} + colour * (1.0f - mapped(x + 1, y + 1).a);
        for (const Paving& slab : paving)
            colour = glm::mix(colour, glm::sqrt(slab.albedo),
                              static_cast<float>(slab.share_covered(ground.place(x + 1, y + 1), step_m)));
        const auto facing = static_cast<float>((height_m(1, -1) - height_m(-1, 1)) / (2.0 * step_m));
        return to_rgba8({colour * (1.0f + 1.3f * facing / (1.0f + 1.8f * std::abs(facing))), 1.0f});
    });
}

}  // namespace eyepoint
