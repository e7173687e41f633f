// Ray-casts each quadric within the polygon that it fills on the screen.
#pragma once

#include "render/pass.h"
#include "scene/quadric_facts.h"

namespace eyepoint {

class QuadricPass {
public:
    // Their depth alone.
    void draw_hills(Pass& pass);
    void draw_solids(Pass& pass);
    // These two read the opaque things' depth from that unit.
    void draw_layers(Pass& pass, std::size_t first, std::size_t end);
    void draw_cloud_layer(Pass& pass) const;

private:
    struct Vertex {
        vec3 corner;  // on the screen, from -1 to 1, and a depth
        QuadricFacts facts;
        std::array<vec4, 2> planes;
    };
    // What one call's quadrics have in common.
    struct Batch {
        const char* shader = nullptr;
        const QuadricShape* many_planes = nullptr;  // if its vertices cannot hold them all
        bool hill = false;
        bool patterned = false;

        bool operator==(const Batch&) const = default;
    };

    void add(Pass& pass, const DrawnQuadric& drawn, vec2 share = {0.0f, 1.0f});
    void flush(Pass& pass);

    Geometry geometry_{3, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4};
    VertexArray no_attributes_;
    Batch batch_;
    float most_terms_ = 0.0f;
    std::vector<Vertex> vertices_;
    std::vector<std::uint32_t> indices_;
};

// For a shader that calls facts_of_pattern().
inline void set_pattern_facts(const Program& program, const QuadricFacts& facts) {
    program.set("pattern_facts",
                std::array{facts.albedo_and_opacity, facts.eye_and_waves_per_m, facts.spectrum,
                           facts.tone_shine_and_vapour, facts.cut_and_label, facts.base_fade_and_share});
}

}  // namespace eyepoint
