#include "render/passes/weather_pass.h"

namespace eyepoint {

void WeatherPass::draw(Pass& pass) const {
    if (pass.survey) return;
    if (pass.list.rain.falls()) draw_rain(pass);
    if (pass.list.cloud_layer && pass.options.overcast) draw_veil(pass);
}

// There are far too many drops to draw, so each larger cube has fewer to a volume, and wider ones.
void WeatherPass::draw_rain(Pass& pass) const {
    constexpr double exposure_s = 1.0 / 30.0;
    constexpr int most_drops = 1 << 16;  // in one cube
    const DrawList& list = pass.list;
    // Gusts are left out, so that a drop's place is a plain product of the time.
    const dvec3 velocity_m_s{-list.wind.speed_m_s * toward(list.wind.from_deg), -list.rain.fall_m_s()};
    const dvec3 moved_m = velocity_m_s * list.time_s - list.view.eye.position_m;
    const int drops = std::min(ceil_to_int(2400.0 * std::sqrt(list.rain.rate_mm_h)), most_drops);
    const Program& program =
        pass.shaders.use("rain.vert", "rain.frag", {pass.lamp_define(), pass.other_lamps_define()});
    glBindVertexArray(no_attributes_.id());
    glDisable(GL_CULL_FACE);
    for (int cube = 0; const double side_m : {70.0, 25.0, 9.0}) {
        const double width_m = 1e-3 * list.rain.median_drop_mm() * std::pow(side_m / 9.0, 0.8);
        const int count = drops >> cube;
        program.set("shift_and_side_m", vec4{glm::fract(moved_m / side_m), side_m});
        program.set(
            "streak_and_width_m",
            vec4{(velocity_m_s - list.eye_velocity_m_s) * exposure_s * std::pow(side_m / 9.0, 0.4), width_m});
        program.set("first_drop", most_drops * cube++);
        glDrawArrays(GL_TRIANGLES, 0, 6 * count);
        pass.triangles += 2 * static_cast<std::size_t>(count);
    }
    glEnable(GL_CULL_FACE);
}

void WeatherPass::draw_veil(Pass& pass) const {
    const double per_m = pass.list.cloud_layer->veil_per_m(pass.list.view.eye.position_m.z);
    if (per_m <= 0.0) return;
    pass.shaders.use("screen.vert", "cloud_veil.frag", {}).set("cloud_per_m", static_cast<float>(per_m));
    glBindVertexArray(no_attributes_.id());
    glDepthFunc(GL_ALWAYS);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glDepthFunc(GL_GREATER);
}

}  // namespace eyepoint
