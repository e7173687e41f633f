// Finds what a frame holds that a machine cannot draw.
#include <algorithm>

#include "reference/machine.h"
#include "scene/drawing/sky_objects.h"

namespace eyepoint {
namespace {

bool any_model(const DrawList& list, bool (*matches)(const Model&)) {
    return std::ranges::any_of(list.vehicle, matches, &DrawnSolid::model) ||
           std::ranges::any_of(list.objects.solids, matches, &DrawnSolid::model);
}

}  // namespace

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

}  // namespace eyepoint
