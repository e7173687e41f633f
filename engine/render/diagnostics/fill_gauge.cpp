#include "render/diagnostics/fill_gauge.h"

#include "core/random.h"
#include "core/statistics.h"
#include "core/stopwatch.h"
#include "render/passes/pass.h"

namespace eyepoint {

FillGauge::FillGauge(ivec2 size_px)
    : noise_{{.size = ivec2{256}, .levels = 9, .wrap = GL_REPEAT}},
      colour_{{.size = size_px}},
      depth_{{.size = size_px, .texels = Texels::depth}} {
    Random random{Seed{}};
    noise_.write(plain_cell_map(Image<vec4>::from(noise_.size(), [&](int, int) {
        return vec4{random.unit(), random.unit(), random.unit(), random.unit()};
    })));
}

double FillGauge::fill_ms(int passes) const {
    glBindFramebuffer(GL_FRAMEBUFFER, target_.id());
    glViewport(0, 0, colour_.size().x, colour_.size().y);
    glEnable(GL_DEPTH_TEST);
    glClearDepth(0.0);
    noise_.bind(Unit::detail, {.smooth = true, .levels = true, .blend_levels = true});
    program_.use();
    std::vector<double> times_ms;
    for (int pass = -1; pass < passes; ++pass) {
        const Stopwatch stopwatch;
        glClear(GL_DEPTH_BUFFER_BIT);
        draw_screen(no_attributes_, GL_GREATER, GL_TRUE);
        glFinish();
        if (pass >= 0) times_ms.push_back(stopwatch.elapsed_ms());
    }
    return median(times_ms);
}

}  // namespace eyepoint
