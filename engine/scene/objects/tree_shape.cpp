#include "scene/objects/tree_shape.h"

#include <algorithm>

namespace eyepoint {
namespace {

std::vector<Sphere> balls_of(const TreePattern& pattern) {
    std::vector<Sphere> balls;
    for (const Spray& spray : pattern.model.sprays)
        for (const vec2 at : {vec2{0.0f, 0.2f},
                              {0.0f, 0.55f},
                              {0.0f, 0.88f},
                              {-0.65f, 0.45f},
                              {0.65f, 0.45f},
                              {-0.45f, 0.72f},
                              {0.45f, 0.72f}})
            balls.push_back(
                {spray.root + at.x * spray.across + at.y * spray.along, 0.08 * glm::length(spray.along)});
    for (const Bough& bough : pattern.model.boughs)
        for (std::size_t i = 1; i < bough.size(); ++i)
            for (const float part : {0.0f, 0.33f, 0.67f})
                balls.push_back({glm::mix(bough[i - 1].at, bough[i].at, part), bough[i - 1].radius});
    if (!balls.empty()) return balls;

    // A tree that is a picture is that picture, turned about its trunk.
    for (int row = 0; row < 40; ++row)
        for (int column = 0; column < 12; ++column) {
            const dvec2 at{column / 12.0, row / 40.0};
            if (pattern.side.coverage({0.5 + 0.5 * at.x, at.y}, 0.02f) < 0.4f) continue;
            for (int turn = 0; turn <= 4 * column; ++turn)
                balls.push_back(
                    {{toward(360.0 * turn / (4 * column + 1)) * at.x * double{pattern.half_width}, at.y},
                     0.015});
        }
    return balls;
}

void nest_balls(std::span<Sphere> balls, std::vector<Sphere>& nested) {
    if (balls.size() <= 1) return static_cast<void>(nested.insert(nested.end(), balls.begin(), balls.end()));
    dvec3 low{infinity};
    dvec3 high{-infinity};
    for (const Sphere& ball : balls) {
        low = glm::min(low, ball.centre_m);
        high = glm::max(high, ball.centre_m);
    }
    Sphere all{0.5 * (low + high)};
    for (const Sphere& ball : balls)
        all.radius_m = std::max(all.radius_m, glm::distance(ball.centre_m, all.centre_m) + ball.radius_m);
    nested.push_back(all);
    const dvec3 size = high - low;
    const int longest = size.z > std::max(size.x, size.y) ? 2 : size.y > size.x ? 1 : 0;
    std::ranges::nth_element(balls, balls.begin() + std::ssize(balls) / 2, {},
                             [&](const Sphere& ball) { return ball.centre_m[longest]; });
    nest_balls(balls.first(balls.size() / 2), nested);
    nest_balls(balls.subspan(balls.size() / 2), nested);
}

void add_tree_quad(Mesh& mesh, const std::array<vec3, 4>& corners, vec3 albedo) {
    constexpr std::array<vec2, 4> on_map{{{0.0f, 0.0f}, {1.0f, 0.0f}, {1.0f, 1.0f}, {0.0f, 1.0f}}};
    const auto first = static_cast<std::uint32_t>(mesh.vertices.size());
    for (std::size_t i = 0; i < corners.size(); ++i) {
        mesh.vertices.push_back({corners[i], vec3{up_axis}, {albedo}, on_map[i]});
        mesh.radius_m = std::max(mesh.radius_m, glm::length(corners[i]));
    }
    for (const std::uint32_t corner : {0U, 1U, 2U, 0U, 2U, 3U}) mesh.indices.push_back(first + corner);
}

void add_bough_skin(Mesh& mesh, const Bough& bough, int sides, vec3 albedo) {
    const auto round = [&](const Knot& knot, int side) {
        const vec2 way{toward(360.0 * side / sides)};
        return knot.at + knot.radius * (way.y * knot.side + way.x * knot.other_side);
    };
    for (std::size_t i = 1; i < bough.size(); ++i)
        for (int side = 0; side < sides; ++side)
            add_tree_quad(mesh,
                          {round(bough[i - 1], side), round(bough[i - 1], side + 1),
                           round(bough[i], side + 1), round(bough[i], side)},
                          albedo);
}

std::shared_ptr<const Model> tree_model_of(Model model) {
    model.label = Label::tree;
    model.convex = false;
    if (!model.fine.indices.empty()) model.tree = std::make_shared<const TriangleTree>(model.fine);
    return std::make_shared<const Model>(std::move(model));
}

}  // namespace

TreeCollider TreeCollider::of(const Species& species, const TreePattern& pattern) {
    TreeCollider collider;
    std::vector<Sphere> balls = balls_of(pattern);
    nest_balls(balls, collider.nested);

    const auto upright = [&](float height) {
        return Knot{{0.0f, 0.0f, height}, species.trunk_radius, right_axis, forward_axis};
    };
    const std::vector<Bough>& boughs = pattern.model.boughs;
    Model trunk;
    add_bough_skin(trunk.fine, boughs.empty() ? Bough{upright(0.0f), upright(0.5f)} : boughs[0], 8, {});
    collider.trunk = tree_model_of(std::move(trunk));
    return collider;
}

TreeMesh TreeMesh::of(const GrownTree& tree, const TreeParts& parts) {
    Model wood;
    for (const Bough& bough : tree.boughs)
        add_bough_skin(wood.fine, bough, &bough == tree.boughs.data() ? 8 : 4, parts.bark.mean_albedo());
    Model leaves{.map = std::make_shared<const CellMap>(CellMap{{parts.spray.levels[0]}}),
                 .see_through = true,
                 .wrap = {Wrap::clamp, Wrap::clamp}};
    for (const Spray& spray : tree.sprays) {
        const vec3 tip = spray.root + spray.along;
        add_tree_quad(
            leaves.fine,
            {spray.root - spray.across, spray.root + spray.across, tip + spray.across, tip - spray.across},
            spray.tint * parts.spray.mean_albedo());
    }
    return {tree_model_of(std::move(wood)), tree_model_of(std::move(leaves))};
}

}  // namespace eyepoint
