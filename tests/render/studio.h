// Renders scenes in this process, with a real OpenGL context.
#pragma once

#include "render/gl/context.h"
#include "render/renderer.h"
#include "scene/frame/front_end.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {

class Studio {
public:
    explicit Studio(Scene loaded) : scene{std::move(loaded)} {
        for (const LiveObject& object : scene.live_objects) objects.add(object);
    }

    void aim(const dvec3& eye_m, const Attitude& look) { view.eye = {eye_m, to_rotation(look)}; }
    void set(std::string_view name, std::string_view value) { scene.settings.assign(name, value, {"test"}); }

    [[nodiscard]] Image<Rgba8> picture() { return picture(list()); }
    [[nodiscard]] Image<Rgba8> picture(const DrawList& drawn) {
        renderer_.draw(drawn);
        Image<Rgba8> image = renderer_.read_colour();
        require_no_gl_error();
        return image;
    }
    // Whether its pictures are blended before the tone curve.
    [[nodiscard]] bool blends_light() const { return renderer_.back_end() == "GLSL"; }
    [[nodiscard]] Image<vec3> linear() { return linear(list()); }
    [[nodiscard]] Image<vec3> linear(const DrawList& drawn) {
        Image<vec3> light = renderer_.linear(drawn);
        require_no_gl_error();
        return light;
    }
    [[nodiscard]] Survey survey() {
        Survey result = renderer_.survey(list());
        require_no_gl_error();
        return result;
    }

    // Through a pixel's centre, one unit long on the optical axis.
    [[nodiscard]] dvec3 ray(int x, int y) const {
        const double per_px = 2.0 * std::tan(glm::radians(view.fov_deg / 2.0)) / view.size_px.x;
        const dvec2 from_centre = (dvec2{x, y} + 0.5 - 0.5 * dvec2{view.size_px}) * per_px;
        return view.eye.rotation * dvec3{from_centre.x, 1.0, -from_centre.y};
    }

    [[nodiscard]] DrawList list() {
        Snapshot snapshot{.sun = scene.sun, .time_s = time_s, .wind = scene.wind, .adjusted = scene.adjusted};
        objects.show_in(snapshot);
        snapshot.tracks = tracks.runs();
        snapshot.vehicles = vehicles;
        if (scene.vehicle) {
            const auto vehicle = make_vehicle(*scene.world, *scene.vehicle);
            snapshot.vehicle = vehicle->figure(SeenFrom::outside, scene.headlights);
        }
        return front_end_.build(snapshot, view, scene.settings);
    }

    Scene scene;
    LiveObjects objects{scene.world};
    Tracks tracks;
    std::vector<Figure> vehicles;  // after the scene's own
    double time_s = 0.0;
    View view{.size_px = {320, 180}};

private:
    HeadlessContext context_;
    Renderer renderer_;
    FrontEnd front_end_{scene.world, Pacing::exact};
};

template <class Visit>
void for_each_pixel(ivec2 size, const Visit& visit) {
    for (int y = 0; y < size.y; ++y)
        for (int x = 0; x < size.x; ++x) visit(x, y);
}

}  // namespace eyepoint::test
