// What a feature is labelled, and what it is called in messages.
#pragma once

#include "scene/world/world.h"

namespace eyepoint {

[[nodiscard]] inline Label label_of_feature(const WorldPlan& /*plan*/, const Tree& /*tree*/) {
    return Label::tree;
}
[[nodiscard]] inline Label label_of_feature(const WorldPlan& /*plan*/, const Solid& solid) {
    return solid.model->label;
}
[[nodiscard]] inline Label label_of_feature(const WorldPlan& /*plan*/, const Face& face) {
    return face.style->label;
}
[[nodiscard]] inline Label label_of_feature(const WorldPlan& plan, const Quadric& quadric) {
    return quadric.label.value_or(plan.patterns[quadric.pattern].label);
}

[[nodiscard]] inline std::string_view name_of_feature(const WorldPlan& plan, const Tree& tree) {
    return plan.flora.species(tree.species()).name;
}
template <class Feature>
[[nodiscard]] std::string_view name_of_feature(const WorldPlan& plan, const Feature& feature) {
    switch (label_of_feature(plan, feature)) {
        case Label::rock: return "rock";
        case Label::tree: return "tree";
        case Label::vehicle: return "vehicle";
        case Label::wire: return "wire";
        case Label::road: return "bridge";
        default: return "structure";
    }
}

}  // namespace eyepoint
