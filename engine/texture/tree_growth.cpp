#include "texture/tree_growth.h"

namespace eyepoint {
namespace {

constexpr vec3 up{0.0f, 0.0f, 1.0f};
constexpr float golden_angle = 2.39996f;  // between one limb and the next, as many trees have it

vec3 level_direction(float turn) { return {std::cos(turn), std::sin(turn), 0.0f}; }

// A tree whose limbs end in round clumps of leaves. Lengths are shares of its height.
struct LeafyHabit {
    float crown_base;
    float crown_radius;
    float trunk_radius;
    int limbs;
    float clump_radius;
    int leaves_per_clump;
    float leaf_length;
    float droop;  // 0 leaves clumps round; 1 hangs them in strands
    vec3 leaf;
    vec3 bark;
};

class Grower {
public:
    explicit Grower(Seed seed) : random_{seed} {}

    std::vector<Stroke> conifer() && {
        const float crown_base = random_.between(0.08f, 0.2f);
        const float crown_radius = random_.between(0.17f, 0.21f);
        trunk(1.0f, 0.011f, conifer_bark);
        strokes_.push_back(
            {0.92f * up, 0.995f * up, 0.007f, 0.003f, {0.08f, 0.14f, 0.045f}});  // the leading shoot
        for (float height = crown_base; height < 0.985f;) {
            const float below_top = (1.0f - height) / (1.0f - crown_base);
            const float length =
                crown_radius * std::pow(below_top, 0.85f) * (1.0f - 0.3f * ease(0.85f, 1.0f, below_top));
            const float first_turn = random_.between(0.0f, two_pi_f);
            for (int i = 0; i < 7; ++i) {
                const float turn = first_turn + 0.9f * static_cast<float>(i) + random_.between(-0.3f, 0.3f);
                const vec3 root = up * (height + random_.between(-0.008f, 0.008f));
                bough(root, turn, 0.008f + length * random_.between(0.6f, 1.1f),
                      0.45f - 1.0f * std::sqrt(below_top));
            }
            height += glm::mix(0.018f, 0.047f, below_top) * random_.between(0.8f, 1.2f);
        }
        return std::move(strokes_);
    }

    std::vector<Stroke> leafy(const LeafyHabit& habit) && {
        trunk(0.85f, habit.trunk_radius, habit.bark);
        const float top = 0.98f - habit.clump_radius;
        for (int limb = 0; limb < habit.limbs; ++limb) {
            const float rank = (static_cast<float>(limb) + 0.5f) / static_cast<float>(habit.limbs);
            const float height = glm::mix(habit.crown_base, top, rank);
            const float width = std::sqrt(1.0f - square(1.0f - 1.85f * std::pow(1.0f - rank, 1.25f)));
            const float reach =
                (habit.crown_radius - habit.clump_radius) * width * random_.between(0.62f, 1.08f);
            const vec3 tip = up * height + level_direction(golden_angle * static_cast<float>(limb)) * reach;
            const vec3 root = up * std::max(0.85f * habit.crown_base, height - 1.1f * reach - 0.05f);
            const vec3 elbow = glm::mix(root, tip, 0.55f) + 0.025f * random_.on_sphere();
            const float radius = habit.trunk_radius * glm::mix(0.3f, 0.1f, rank);
            strokes_.push_back({root, elbow, radius, 0.6f * radius, habit.bark});
            strokes_.push_back({elbow, tip, 0.6f * radius, 0.2f * radius, habit.bark});
            clump(tip, habit);
            for (int twig = 0; twig < 2; ++twig) {
                vec3 end = glm::mix(elbow, tip, 0.6f) + 1.5f * habit.clump_radius * random_.on_sphere();
                end.z = std::min(end.z, top);
                strokes_.push_back({elbow, end, 0.35f * radius, 0.15f * radius, habit.bark});
                clump(end, habit);
            }
        }
        return std::move(strokes_);
    }

private:
    static constexpr vec3 conifer_bark{0.17f, 0.115f, 0.08f};

    // Straight, since all six fins must share it; mottled, and flared at the foot.
    void trunk(float height, float radius, vec3 bark) {
        constexpr int lengths = 90;
        const auto radius_at = [&](float t) { return radius * (1.03f - t + 0.5f * std::exp(-30.0f * t)); };
        for (int i = 0; i < lengths; ++i) {
            const float from = static_cast<float>(i) / lengths;
            const float to = static_cast<float>(i + 1) / lengths;
            const float shade = random_.chance(0.2) ? 0.6f : random_.between(0.85f, 1.1f);
            strokes_.push_back(
                {up * height * from, up * height * to, radius_at(from), radius_at(to), bark * shade});
        }
    }

    // A conifer's branch sags and turns up at its tip, where the new needles are paler.
    void bough(vec3 root, float turn, float length, float rise) {
        constexpr vec3 old_needles{0.04f, 0.085f, 0.035f};
        constexpr vec3 new_needles{0.115f, 0.18f, 0.05f};
        const vec3 out = level_direction(turn);
        const vec3 side = glm::cross(out, up);
        const int steps = 3 + static_cast<int>(length / 0.006f);
        vec3 last = root;
        for (int step = 1; step <= steps; ++step) {
            const float t = static_cast<float>(step) / static_cast<float>(steps);
            const vec3 here = root + length * t * (out + up * (rise + 0.28f * t * t));
            strokes_.push_back({last, here, 0.0016f, 0.0014f, conifer_bark});
            last = here;
            for (int spray = 0; spray < 9; ++spray) {
                const float across = random_.between(-1.0f, 1.0f);
                const float hang = random_.between(-0.9f, 0.15f);
                const vec3 direction = 0.55f * out + across * side + hang * up;
                const float reach = (0.006f + 0.2f * length * (1.15f - t)) * random_.between(0.2f, 1.0f);
                const vec3 start = here + direction * std::max(reach - 0.012f, 0.0f);
                const float youth = saturate(t * t * 0.7f + 0.45f * hang + random_.between(0.0f, 0.5f));
                strokes_.push_back({start, here + direction * (reach + 0.003f), 0.0022f, 0.0007f,
                                    glm::mix(old_needles, new_needles, youth)});
            }
        }
    }

    void clump(vec3 centre, const LeafyHabit& habit) {
        const vec3 shape =
            vec3{1.0f, 1.0f, 0.62f + 0.75f * habit.droop} * habit.clump_radius * random_.between(0.65f, 1.1f);
        const vec3 colour =
            habit.leaf * vec3{random_.between(0.85f, 1.2f), random_.between(0.92f, 1.08f), 1.0f};
        for (int leaf = 0; leaf < habit.leaves_per_clump; ++leaf) {
            const vec3 outward = random_.on_sphere();
            const vec3 stalk = centre + outward * shape * std::sqrt(random_.between(0.1f, 1.25f)) -
                               up * habit.droop * 0.5f * habit.clump_radius;
            const vec3 along = glm::normalize(random_.on_sphere() + 0.6f * outward - habit.droop * up);
            const float shade = (1.0f + 0.3f * outward.z) * random_.between(0.7f, 1.3f);
            strokes_.push_back({stalk, stalk + along * habit.leaf_length, 0.38f * habit.leaf_length,
                                0.14f * habit.leaf_length, colour * shade});
        }
    }

    Random random_;
    std::vector<Stroke> strokes_;
};

}  // namespace

std::vector<Stroke> grow_tree(Species species, Seed seed) {
    // clang-format off
    constexpr std::array<LeafyHabit, 3> habits{{
        // base  radius trunk   limbs clump   leaves length  droop  leaf                      bark
        {0.24f,  0.40f, 0.021f, 46,   0.075f, 210,   0.007f, 0.0f,  {0.078f, 0.13f, 0.03f},   {0.12f, 0.1f, 0.075f}},
        {0.32f,  0.23f, 0.011f, 44,   0.052f, 210,   0.006f, 0.8f,  {0.125f, 0.175f, 0.04f},   {0.6f, 0.62f, 0.6f}},
        {0.10f,  0.72f, 0.012f, 30,   0.17f,  170,   0.022f, 0.1f,  {0.07f, 0.115f, 0.032f},  {0.12f, 0.09f, 0.06f}},
    }};
    // clang-format on
    std::vector<Stroke> strokes = species == Species::conifer
                                      ? Grower{seed}.conifer()
                                      : Grower{seed}.leafy(habits.at(static_cast<std::size_t>(species) - 1));
    // Chance leaves it a little short or tall.
    const float stretch =
        0.995f / std::ranges::max(strokes, {}, [](const Stroke& stroke) { return stroke.to.z; }).to.z;
    for (Stroke& stroke : strokes) {
        stroke.from.z *= stretch;
        stroke.to.z *= stretch;
    }
    return strokes;
}

}  // namespace eyepoint
