// The GLSL passes, with the framebuffers that each needs bound around it. The GLSL back end is a list of
// these, and the scan-line back end takes from them whatever it does not scan.
#pragma once

#include <functional>

#include "render/passes/edge_pass.h"
#include "render/passes/face_pass.h"
#include "render/passes/ground_pass.h"
#include "render/passes/light_pass.h"
#include "render/passes/overlay_pass.h"
#include "render/passes/plant_pass.h"
#include "render/passes/quadric_pass.h"
#include "render/passes/sky_pass.h"
#include "render/passes/solid_pass.h"
#include "render/passes/targets.h"
#include "render/passes/terrain_depth_pass.h"
#include "render/passes/track_pass.h"
#include "render/passes/tree_pass.h"
#include "render/passes/weather_pass.h"

namespace eyepoint {

// The ground is the dearest thing to shade, so where trees may hide much of it, it comes after all that is
// opaque and fills what is left.
[[nodiscard]] inline bool ground_comes_last(const Pass& pass) { return pass.scenery.has_trees; }
[[nodiscard]] inline bool ground_comes_first(const Pass& pass) { return !ground_comes_last(pass); }
// Whether a black picture will do for the sky's air.
[[nodiscard]] inline bool air_is_blank(const Pass& pass) {
    return ground_comes_first(pass) && SkyPass::black(pass.list);
}
[[nodiscard]] inline bool is_antialiased(const Pass& pass) {
    return !pass.survey && pass.options.antialiasing;
}
// Whether anything with soft edges adds to the depth.
[[nodiscard]] inline bool has_cores(const Pass& pass) {
    return !pass.list.objects.trees.empty() || !pass.list.objects.faces.empty();
}
[[nodiscard]] inline bool may_read_depth_in_place(const Pass& pass) {
    return pass.shaders.capabilities().texture_barrier && !pass.survey;
}

struct ShaderPasses {
    // Draws a run of the list's layers, from the first up to the end.
    using DrawRun = std::function<void(std::size_t, std::size_t)>;

    void begin(Pass& pass, Targets& targets, bool clear_colour);
    // `draw_terrain` gives the depth of all but the quadric hills.
    void draw_ground_depth(Pass& pass, const Targets& targets, const std::function<void()>& draw_terrain);
    // Tracks, and any coloured map.
    void draw_on_ground(Pass& pass, Targets& targets);
    void draw_solids(Pass& pass, Targets& targets);
    void draw_sky(Pass& pass) const;
    // Sets `targets.bare` wherever no colour has been drawn.
    void mark_bare_ground(Pass& pass, const Targets& targets) const;
    void shade_bare_ground(Pass& pass, const Targets& targets) const;
    void draw_translucent(Pass& pass, const GlTexture& opaque_depth, const DrawRun& draw_trees);

    TerrainDepthPass terrain;
    GroundPass ground;
    SolidPass solids;
    TreePass trees;
    FacePass faces;
    SkyPass sky;
    EdgePass edges;
    LightPass lights;
    TrackPass tracks;
    QuadricPass quadrics;
    VertexArray no_attributes;
    WeatherPass weather;
    PlantPass plants;
    GroundOverlayPass overlay;
};

}  // namespace eyepoint
