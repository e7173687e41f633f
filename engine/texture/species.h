// How a kind of tree grows. docs/trees.md says what each number does; assets/species holds the built-in
// kinds.
#pragma once

#include <memory>
#include <string>

#include "core/image.h"
#include "core/random.h"

namespace eyepoint {

// Lengths are shares of the tree's height, unless said otherwise. Colours are linear albedos.
struct Species {
    std::string name = "tree";
    Seed seed;
    float flexibility = 1.0f;

    float trunk_radius = 0.02f;
    float trunk_height = 0.8f;
    float trunk_wander = 0.02f;

    float crown_base = 0.25f;
    float crown_radius = 0.38f;
    float crown_widest = 0.35f;  // of the crown's height
    float crown_point = 0.0f;    // 0 is a dome, 1 a cone
    float crown_ragged = 0.3f;

    int limbs = 30;
    int limbs_per_whorl = 1;
    float limb_low_rise_deg = 15.0f;
    float limb_top_rise_deg = 65.0f;
    float limb_arch = 0.1f;  // of its length; a negative one sags, and turns up at the tip
    float limb_bare = 0.4f;  // of its length

    int branches = 4;            // on the longest limb
    float branch_length = 0.3f;  // of its limb's
    float branch_angle_deg = 50.0f;
    float branch_flatness = 0.0f;  // 0 leaves a limb on every side, 1 only left and right

    int sprays = 3;  // on each branch
    float spray_length = 0.13f;
    float spray_width = 0.85f;  // of its length
    float spray_spread = 0.8f;
    float spray_droop = 0.1f;

    int twigs = 10;  // in a spray
    float twig_angle_deg = 45.0f;
    int leaves = 400;           // in a spray
    float leaf_length = 0.06f;  // of the spray's
    float leaf_width = 0.6f;    // of its length
    vec3 leaf_colour{0.07f, 0.125f, 0.028f};
    vec3 young_colour{0.11f, 0.17f, 0.035f};

    vec3 bark_colour{0.13f, 0.105f, 0.08f};
    float bark_furrows = 1.0f;
    float bark_bands = 0.0f;

    // With a picture nothing is grown. Colour is multiplied by coverage, and the foot is at the middle of row
    // 0.
    std::shared_ptr<const Image<vec4>> picture;
};

}  // namespace eyepoint
