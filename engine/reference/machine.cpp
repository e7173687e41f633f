#include "reference/machine.h"

#include <fmt/format.h>

#include <algorithm>

#include "reference/cell/cell_machine.h"
#include "reference/profile/profile_machine.h"
#include "reference/quadric/quadric_machine.h"
#include "reference/segment/segment_machine.h"
#include "scene/drawing/sky_objects.h"

namespace eyepoint {
namespace {

bool any_model(const DrawList& list, bool (*matches)(const Model&)) {
    return std::ranges::any_of(list.vehicle, matches, &DrawnSolid::model) ||
           std::ranges::any_of(list.objects.solids, matches, &DrawnSolid::model);
}

}  // namespace

StageValue pixel_stage(Rgba8 colour) {
    return {"pixel", fmt::format("{} {} {}", colour.r, colour.g, colour.b)};
}

Image<float> raster_order(ivec2 size_px, int fields) {
    const int lines_per_field = (size_px.y + fields - 1) / fields;
    return Image<float>::from(size_px, [&](int x, int y) {
        const int line = y % fields * lines_per_field + y / fields;
        return static_cast<float>(line * size_px.x + x) /
               static_cast<float>(fields * lines_per_field * size_px.x);
    });
}

std::vector<std::string> names_of(std::initializer_list<std::pair<const char*, bool>> candidates) {
    std::vector<std::string> names;
    for (const auto& [name, marked] : candidates)
        if (marked) names.emplace_back(name);
    return names;
}

bool has_stars_above_air(const DrawList& list) {
    return list.body == Body::earth && !sky_objects(list, 0.0f).empty();
}

std::vector<std::string> with_sky_left_out(std::vector<std::string> names, const DrawList& list) {
    const bool within_layer = list.options().overcast && list.cloud_layer &&
                              list.cloud_layer->veil_per_m(list.view.eye.position_m.z) > 0.0;
    for (std::string& name :
         names_of({{"the fainter stars and the Milky Way", !fainter_stars(list, 0.0f).empty()},
                   {"the Moon's disc", MoonDisc::of(list).has_value()},
                   {"grass and undergrowth", !list.plants.empty()},
                   {"falling rain", list.rain.falls()},
                   {"the white-out within the cloud layer", within_layer}}))
        names.push_back(std::move(name));
    return names;
}

bool has_textured_solids(const DrawList& list) {
    return any_model(list, [](const Model& model) { return model.map != nullptr; });
}

bool has_metal_or_mapped_finish(const DrawList& list) {
    return any_model(list, [](const Model& model) {
        return model.finish &&
               (model.finish->metallic > 0.0f || model.finish->specular || model.finish->has_maps());
    });
}

bool has_translucent_solids(const DrawList& list) {
    return any_model(list, [](const Model& model) { return model.opacity < 1.0f || model.see_through; });
}

bool has_glowing_solids(const DrawList& list) {
    return any_model(list,
                     [](const Model& model) { return model.unlit || model.emission.light != vec3{0.0f}; });
}

glm::dmat3 pixel_axes(const View& view) {
    const Field field = view.field();
    const dvec2 per_px = (field.high - field.low) / dvec2{view.size_px};
    return glm::mat3_cast(view.eye.rotation) *
           glm::dmat3{per_px.x * right_axis, -per_px.y * up_axis, {field.low.x, 1.0, field.high.y}};
}

std::span<const Pipeline> reference_pipelines() {
    static constexpr std::array pipelines{
        Pipeline{"cell", "General Electric's texture boards, with Thomson's sub-areas and sampling points",
                 cell::load_machine},
        Pipeline{"quadric", "Gardner's scan lines, with key points and z-bands", scan::load_machine},
        Pipeline{"profile",
                 "The lunar display designed for NASA, which sweeps vertical profiles of the landscape",
                 profile::load_machine},
        Pipeline{"segment", "The Novosibirsk geometric processor, with its segments and video channel",
                 segment::load_machine}};
    return pipelines;
}

}  // namespace eyepoint
