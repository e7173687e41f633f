#include "scene/frame/quadric_facts.h"

#include "texture/picture_map.h"

namespace eyepoint {
namespace {

// `eye_m` is the eye's place in the pattern.
QuadricFacts facts_of(const TexturePattern& pattern, const dvec3& eye_m, float scale, const DrawList& list) {
    const bool bare = !list.options().quadric_texture;
    return {
        .albedo_and_opacity = {whitest_albedo * glm::pow(pattern.colour, vec3{2.2f}), 1.0f},
        .eye_and_waves_per_m = {pattern.waves_at(eye_m, scale, list.time_s), 1.0f / (scale * pattern.wave_m)},
        .spectrum = pattern.spectrum(),
        .tone_and_shine = {bare ? 0.0f : pattern.weight, pattern.warmth, pattern.shine, 0.0f},
        .cut_and_first_weight = {bare ? TexturePattern{}.cut() : pattern.cut(), pattern.first_weight()}};
}

}  // namespace

QuadricFrame QuadricFrame::of(const DrawnQuadric& drawn, const DrawList& list) {
    const Quadric& quadric = drawn.quadric;
    const dvec3& eye_m = list.view.eye.position_m;
    const Sphere bound = quadric.bound();
    const dvec2 offset_m{bound.centre_m - eye_m};
    const glm::dmat3 to_shape = quadric.to_shape();
    if (!quadric.ground)
        return {to_shape, to_shape * (eye_m - quadric.centre_m +
                                      list.curvature.drop_m(glm::length(offset_m)) * up_axis)};
    const dvec3 drop_m = list.curvature.rigid_drop_m(offset_m, bound.radius_m);
    return {to_shape * glm::dmat3{1.0, 0.0, drop_m.x, 0.0, 1.0, drop_m.y, 0.0, 0.0, 1.0},
            to_shape * (eye_m - quadric.centre_m + drop_m.z * up_axis)};
}

QuadricFacts QuadricFacts::of(const DrawnQuadric& drawn, const QuadricFrame& frame, const DrawList& list,
                              vec2 share) {
    constexpr double deepest_fade_m = 60.0;
    const Quadric& quadric = drawn.quadric;
    const dvec3& eye_m = list.view.eye.position_m;
    QuadricFacts facts =
        facts_of(list.patterns[quadric.pattern],
                 quadric.pattern_m ? dvec3{*quadric.pattern_m} + eye_m - quadric.centre_m : eye_m,
                 quadric.pattern_scale, list);
    for (int row = 0; row < 3; ++row)
        facts.shape_rows[row] = {frame.to_shape[0][row], frame.to_shape[1][row], frame.to_shape[2][row],
                                 frame.eye[row]};
    const QuadricForm& form = quadric.shape->form;
    facts.squares_and_constant = {form.squares, form.constant};
    facts.linear_and_sunlit = {form.linear, drawn.sunlit};
    facts.albedo_and_opacity = {
        quadric.tint * (quadric.material ? quadric.material->albedo : vec3{facts.albedo_and_opacity}),
        drawn.opacity};
    if (quadric.material) facts.tone_and_shine.z = quadric.material->shine;

    facts.base_fade_and_share = {quadric.above_base, std::min(quadric.bound().radius_m, deepest_fade_m),
                                 share};
    return facts;
}

QuadricFacts QuadricFacts::of_ground(const DrawList& list) {
    return facts_of(list.patterns[list.scenery().ground_pattern], list.view.eye.position_m, 1.0f, list);
}

QuadricFacts QuadricFacts::of_cloud_layer(const DrawList& list) {
    const CloudLayer layer = list.cloud_layer.value_or(CloudLayer{});
    const TexturePattern& pattern = list.patterns[layer.pattern];
    QuadricFacts facts = facts_of(pattern, list.view.eye.position_m, 1.0f, list);
    facts.cut_and_first_weight.x += layer.threshold_shift();
    facts.base_fade_and_share.x = static_cast<float>(layer.height_m - list.view.eye.position_m.z);
    if (list.options().overcast)
        facts.base_fade_and_share.y = static_cast<float>(ease(0.6, 0.95, layer.cover));
    return facts;
}

dvec3 flat_eye_m(const Cumulus& cloud, const DrawList& list) {
    const dvec3& eye_m = list.view.eye.position_m;
    return eye_m + list.curvature.drop_m(glm::length(dvec2{cloud.bound.centre_m - eye_m})) * up_axis;
}

CumulusView CumulusView::of(const DrawnQuadric& hull, const DrawList& list, float pixel_rad, bool survey) {
    const Cumulus& cloud = *hull.quadric.cumulus;
    const TexturePattern& pattern = list.patterns[hull.quadric.pattern];
    const QualityLevel level = QualityLevel::of(list.options().cloud_quality);
    const CumulusSampling sampling =
        survey ? CumulusSampling{pixel_rad}
               : CumulusSampling{pixel_rad, level.cloud_step_px, level.least_cloud_step_m, level.cloud_terms};
    const dvec3 eye_m = flat_eye_m(cloud, list);
    const dvec3 middle_m = cloud.bound.centre_m - eye_m + 1e-3;
    return {cloud.facts(eye_m, pattern, list.time_s, sampling, list.light.sun_direction, hull.opacity),
            middle_m * std::max(1.0 - 0.6 * cloud.radius_m / glm::length(middle_m), 0.02),
            glm::pow(pattern.colour, vec3{2.2f})};
}

}  // namespace eyepoint
