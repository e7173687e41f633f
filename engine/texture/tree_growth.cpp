#include "texture/tree_growth.h"

#include "texture/crown_light.h"

namespace eyepoint {
namespace {

constexpr vec3 up{0.0f, 0.0f, 1.0f};
constexpr float golden_angle = 2.39996f;  // between one limb and the next, as many trees have it

vec3 level_direction(float turn) { return {std::cos(turn), std::sin(turn), 0.0f}; }

vec3 square_to(vec3 axis, vec3 wanted) {
    return glm::normalize(wanted - axis * glm::dot(wanted, axis) + vec3{1e-5f, 2e-5f, 0.0f});
}

float share_of(int part, int whole) { return static_cast<float>(part) / static_cast<float>(whole); }

// `t` runs from 0 at its first knot to 1 at its last.
Knot knot_along(const Bough& bough, float t) {
    const float place = saturate(t) * static_cast<float>(bough.size() - 1);
    const std::size_t before = std::min(static_cast<std::size_t>(place), bough.size() - 2);
    const float part = place - static_cast<float>(before);
    return {glm::mix(bough[before].at, bough[before + 1].at, part),
            glm::mix(bough[before].radius, bough[before + 1].radius, part)};
}

vec3 direction_along(const Bough& bough, float t) {
    return glm::normalize(knot_along(bough, t + 0.05f).at - knot_along(bough, t - 0.05f).at);
}

class Grower {
public:
    Grower(const Species& species, Seed seed) : species_{species}, random_{seed} {
        grow_trunk();
        for (int limb = 0; limb < species.limbs; ++limb) grow_limb(limb);
        // The leading shoot, as three sprays that cross.
        const float length = species.spray_length * glm::mix(1.0f, 0.7f, species.crown_point);
        for (int i = 0; i < 3; ++i)
            tree.sprays.push_back({{vec2{trunk_.back().at}, 1.0f - length},
                                   length * up,
                                   level_direction(two_pi_f * share_of(i, 3)) * length * species.spray_width *
                                       glm::mix(0.5f, 0.2f, species.crown_point),
                                   vec3{1.0f}});
    }

    GrownTree tree;

private:
    // Straight below the crown, since all six fins must share it; and flared at the foot.
    void grow_trunk() {
        constexpr int lengths = 16;
        vec2 wander{0.0f};
        vec2 drift{0.0f};
        for (int i = 0; i <= lengths; ++i) {
            const float t = std::pow(share_of(i, lengths), 1.6f);
            const float height = t * species_.trunk_height;
            if (height > species_.crown_base) wander += drift = 0.4f * drift + vec2{random_.on_sphere()};
            const float taper =
                1.0f - 0.93f * glm::mix(ease(0.1f, 1.0f, t), t, 0.5f) + 0.55f * std::exp(-45.0f * height);
            trunk_.push_back(
                {{0.5f * species_.trunk_wander * wander, height}, species_.trunk_radius * taper});
        }
        tree.boughs.push_back(trunk_);
    }

    // As a share of the crown's radius, at a share of its height.
    [[nodiscard]] float outline(float height) const {
        const float widest = species_.crown_widest;
        if (height < widest) return std::sqrt(1.0f - 0.7f * square(1.0f - height / widest));
        const float above = saturate((height - widest) / (1.0f - widest));
        return glm::mix(std::sqrt(1.0f - square(above)), 1.0f - above, species_.crown_point);
    }

    Bough grow_bough(const Knot& root, vec3 tip, float arch, int lengths) {
        const float length = glm::distance(root.at, tip);
        Bough bough{root};
        for (int i = 1; i <= lengths; ++i) {
            const float t = share_of(i, lengths);
            const vec3 bend = 4.0f * t * (1.0f - t) * length *
                              (arch * up + 2.0f * species_.trunk_wander * random_.on_sphere());
            bough.push_back({glm::mix(root.at, tip, t) + bend, root.radius * (1.0f - 0.8f * t)});
        }
        return tree.boughs.emplace_back(std::move(bough));
    }

    void grow_limb(int number) {
        const int whorls = (species_.limbs + species_.limbs_per_whorl - 1) / species_.limbs_per_whorl;
        const float rank = share_of(number / species_.limbs_per_whorl, whorls) +
                           random_.between(0.3f, 0.7f) / static_cast<float>(whorls);
        // A cone's whorls crowd together toward its top.
        const float in_crown = 1.0f - std::pow(1.0f - rank, 1.0f + 0.25f * species_.crown_point);
        const float width = species_.crown_radius * outline(in_crown) *
                            (1.0f - species_.crown_ragged * random_.between(0.0f, 1.0f));
        const float spray_length =
            std::min(species_.spray_length, 0.3f * species_.spray_length + 0.6f * width);
        const float reach = std::max(width - 0.6f * spray_length, 0.15f * width);
        const float tip_height = glm::mix(species_.crown_base, 1.0f - 0.6f * species_.spray_length, in_crown);
        const float rise = std::tan(
            glm::radians(glm::mix(species_.limb_low_rise_deg, species_.limb_top_rise_deg, in_crown)));
        const float root_height = std::clamp(tip_height - rise * reach, 0.8f * species_.crown_base,
                                             std::max(species_.trunk_height, 0.8f * species_.crown_base));
        Knot root = knot_along(trunk_, std::pow(root_height / species_.trunk_height, 1.0f / 1.6f));
        const float turn = golden_angle * static_cast<float>(number) + random_.between(-0.35f, 0.35f);
        const vec3 tip = vec3{vec2{root.at}, tip_height} + level_direction(turn) * reach;
        const float length = glm::distance(root.at, tip);
        // Da Vinci's rule: the limbs together have about the cross-section of the trunk.
        root.radius =
            std::min(0.8f * root.radius,
                     species_.trunk_radius * std::sqrt(7.0f * length / static_cast<float>(species_.limbs)));
        const Bough limb =
            grow_bough(root, tip, species_.limb_arch, std::clamp(ceil_to_int(length / 0.07f), 1, 5));

        // One limb's leaves are alike, so that the crown reads as masses.
        tint_ = vec3{random_.between(0.88f, 1.15f), 1.0f, 1.0f} * random_.between(0.86f, 1.14f);
        add_sprays(tip, direction_along(limb, 1.0f), spray_length);
        const int branches = floor_to_int(static_cast<float>(species_.branches) *
                                              std::min(length / species_.crown_radius, 1.0f) +
                                          random_.unit());
        for (int branch = 0; branch < branches; ++branch)
            grow_branch(limb, glm::mix(species_.limb_bare, 0.95f, share_of(2 * branch + 1, 2 * branches)),
                        branch + number, spray_length);
    }

    void grow_branch(const Bough& limb, float t, int number, float spray_length) {
        const vec3 along = direction_along(limb, t);
        const vec3 above = square_to(along, up);
        const vec3 side = glm::cross(along, above) * (number % 2 == 0 ? 1.0f : -1.0f);
        const float roll = (1.0f - species_.branch_flatness) * random_.between(-1.2f, 1.8f);
        const float fork = glm::radians(species_.branch_angle_deg) * random_.between(0.75f, 1.25f);
        const vec3 direction =
            along * std::cos(fork) + (side * std::cos(roll) + above * std::sin(roll)) * std::sin(fork);
        const float length = species_.branch_length * glm::distance(limb.front().at, limb.back().at) *
                             (1.5f - t) * random_.between(0.7f, 1.2f);
        Knot root = knot_along(limb, t);
        root.radius *= 0.6f;
        const vec3 tip = root.at + direction * length;
        if (length > 0.3f * spray_length) grow_bough(root, tip, 0.0f, length > 0.09f ? 2 : 1);
        add_sprays(length > 0.3f * spray_length ? tip : root.at, direction, spray_length);
    }

    // Leaves turn their faces to the light: upward, and out from the trunk.
    void add_sprays(vec3 root, vec3 direction, float full_length) {
        for (int i = 0; i < species_.sprays; ++i) {
            const vec3 along = glm::normalize(direction + species_.spray_spread * random_.on_sphere() -
                                              species_.spray_droop * up + 1e-4f);
            const vec3 outward = glm::normalize(vec3{vec2{root}, 1e-3f});
            const vec3 normal = square_to(along, 0.35f * up + 0.6f * outward + random_.on_sphere());
            const float length = full_length * random_.between(0.8f, 1.15f);
            const float mirror = random_.chance(0.5) ? 1.0f : -1.0f;
            tree.sprays.push_back(
                {root - 0.1f * length * along, along * length,
                 glm::cross(along, normal) * (0.5f * mirror * length * species_.spray_width),
                 tint_ * random_.between(0.9f, 1.1f)});
        }
    }

    const Species& species_;
    Random random_;
    Bough trunk_;
    vec3 tint_{1.0f};
};

// Chance leaves it a little short or tall, and narrow or wide. A spray's leaves lie within an ellipse.
void fit(GrownTree& tree, float radius) {
    vec2 reach{0.0f};
    for (const Spray& spray : tree.sprays)
        for (int i = 0; i < 8; ++i) {
            const vec3 round = level_direction(two_pi_f * share_of(i, 8));
            const vec3 edge = spray.middle() + 0.5f * round.x * spray.along + round.y * spray.across;
            reach = glm::max(reach, {glm::length(vec2{edge}), edge.z});
        }
    const vec3 scale{vec2{radius / reach.x}, 1.0f / reach.y};
    for (Bough& bough : tree.boughs)
        for (Knot& knot : bough) knot.at *= scale;
    for (Spray& spray : tree.sprays)
        spray = {spray.root * scale, spray.along * scale, spray.across * scale, spray.tint};
}

// The bark's map goes once round, and is twice as long as that. It runs up and down by turns, and so never
// jumps.
void wrap_in_bark(Bough& bough) {
    vec3 side{1.0f, 0.0f, 0.0f};
    for (std::size_t i = 0; i < bough.size(); ++i) {
        const Knot& before = bough[i > 0 ? i - 1 : 0];
        Knot& knot = bough[i];
        const vec3 along = glm::normalize(bough[std::min(i + 1, bough.size() - 1)].at - before.at);
        knot.side = side = square_to(along, side);
        knot.other_side = glm::cross(along, side);
        const float step = glm::distance(knot.at, before.at) / (2.0f * two_pi_f * before.radius);
        const float last = before.bark_place;
        knot.bark_place = saturate(last + (last + step <= 1.0f || last < 0.5f ? step : -step));
    }
}

}  // namespace

GrownTree grow_tree(const Species& species, Seed seed) {
    GrownTree tree = Grower{species, seed}.tree;
    fit(tree, species.crown_radius);
    std::ranges::for_each(tree.boughs, wrap_in_bark);
    light_crown(tree, species.crown_radius);
    return tree;
}

}  // namespace eyepoint
