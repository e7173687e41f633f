#include "vehicles/lander/lander_cabin.h"

#include "core/lazy.h"
#include "vehicles/cockpit/instrument_panel.h"

namespace eyepoint {
namespace {

// The wall stands square to the commander's gaze. A point of it is given by its tangents, right and up, from
// there.
constexpr float wall_ahead_m = 0.5f;

vec3 on_wall(vec2 tangents, float nearer_m = 0.0f) {
    return (wall_ahead_m - nearer_m) * vec3{tangents.x, 1.0f, tangents.y};
}

Mesh cabin_wall() {
    constexpr Material paint{{0.04f, 0.043f, 0.047f}};
    constexpr Material frame{{0.014f, 0.015f, 0.017f}, 0.3f};
    // Anticlockwise. Like Apollo's, it narrows toward its foot.
    constexpr std::array<vec2, 7> window{{{0.43f, 0.75f},
                                          {-1.15f, 0.75f},
                                          {-1.2f, 0.55f},
                                          {-0.2f, -0.88f},
                                          {0.06f, -0.92f},
                                          {0.36f, -0.42f},
                                          {0.43f, 0.0f}}};
    Mesh mesh;
    for (std::size_t i = 0; i < window.size(); ++i) {
        const vec2 from = window[i];
        const vec2 to = window[(i + 1) % window.size()];
        const auto band = [&](float inner, float outer, vec2 nearer_m, const Material& material) {
            const auto at = [](vec2 corner, float out) { return corner + out * glm::normalize(corner); };
            mesh.add_face(
                std::array{on_wall(at(from, inner), nearer_m[0]), on_wall(at(from, outer), nearer_m[1]),
                           on_wall(at(to, outer), nearer_m[1]), on_wall(at(to, inner), nearer_m[0])},
                material);
        };
        band(0.0f, 0.018f, {-0.03f, 0.01f}, paint);
        band(0.018f, 0.05f, {0.01f, 0.01f}, frame);
        band(0.05f, 1.1f, {0.0f, 0.0f}, paint);
        // From there the walls run back past the eye, to the rear of the cabin.
        const auto rim = [](vec2 corner) { return on_wall(corner + 1.1f * glm::normalize(corner)); };
        constexpr vec3 back_m{0.0f, -1.1f, 0.0f};
        mesh.add_face(std::array{rim(from), rim(from) + back_m, rim(to) + back_m, rim(to)}, paint);
        mesh.add_face(std::array{rim(from) + back_m, on_wall(vec2{0.0f}) + back_m, rim(to) + back_m}, frame);
    }
    for (std::size_t i = 0; i < window.size(); ++i) {  // the bolts that hold its frame
        const vec2 run = window[(i + 1) % window.size()] - window[i];
        const int bolts = static_cast<int>(glm::length(run) / 0.07f);
        for (int bolt = 0; bolt < bolts; ++bolt) {
            const vec2 edge = window[i] + run * (static_cast<float>(bolt) + 0.5f) / static_cast<float>(bolts);
            const vec2 at = edge + 0.033f * glm::normalize(edge);
            mesh.add_box({on_wall(at, 0.012f)}, vec3{0.003f}, {vec3{0.16f}});
        }
    }
    return mesh;
}

// Seven bars make each digit.
void add_digit(Mesh& mesh, int digit, vec2 middle, const auto& add_bar) {
    constexpr std::array<unsigned, 10> lit{0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f};
    constexpr std::array<vec2, 7> bars{{{0, 2}, {1, 1}, {1, -1}, {0, -2}, {-1, -1}, {-1, 1}, {0, 0}}};
    constexpr float unit = 0.0055f;
    for (std::size_t bar = 0; bar < bars.size(); ++bar)
        if ((lit.at(static_cast<std::size_t>(digit)) >> bar & 1U) != 0)
            add_bar(mesh, middle + unit * bars[bar],
                    bars[bar].x == 0.0f ? vec2{unit, 0.0f} : vec2{0.0f, unit});
}

// The landing-point designator: degrees below the lander's forward axis, and to each side of it.
Mesh window_scale() {
    const auto add_bar = [](Mesh& mesh, vec2 middle, vec2 half) {
        half += 0.0011f;
        mesh.add_face(std::array{on_wall(middle - half), on_wall(middle + vec2{half.x, -half.y}),
                                 on_wall(middle + half), on_wall(middle + vec2{-half.x, half.y})},
                      {{0.1f, 0.03f, 0.0f}});
    };
    const auto up_at = [](int down_deg) {
        return static_cast<float>(std::tan(glm::radians(-down_deg - lander_gaze_deg)));
    };
    Mesh mesh;
    add_bar(mesh, {0.0f, 0.5f * (up_at(0) + up_at(60))}, {0.0f, 0.5f * (up_at(0) - up_at(60))});
    for (int down_deg = 0; down_deg <= 60; down_deg += 2) {
        add_bar(mesh, {0.0f, up_at(down_deg)}, {down_deg % 10 == 0 ? 0.025f : 0.009f, 0.0f});
        if (down_deg % 10 != 0) continue;
        if (down_deg > 0) add_digit(mesh, down_deg / 10, {0.042f, up_at(down_deg)}, add_bar);
        add_digit(mesh, 0, {0.06f, up_at(down_deg)}, add_bar);
    }
    for (const int down_deg : {0, 50})
        for (const float aside_deg : {-10.0f, -5.0f, 5.0f, 10.0f})
            add_bar(mesh,
                    {std::tan(glm::radians(aside_deg)) * std::hypot(1.0f, up_at(down_deg)), up_at(down_deg)},
                    {0.0f, 0.01f});
    return mesh;
}

enum LanderDial { coarse_height, fine_height, sink_rate, ground_speed, thrust_share, propellant_share };

DialSheet lander_sheet(Units units) {
    const bool metric = units == Units::metric;
    const std::string height{ShownUnits::of(units).height.name};
    using Level = Annunciator::Level;
    constexpr std::array<Annunciator, 4> lamps{{{"quantity", Level::warning},
                                                {"tilt", Level::caution},
                                                {"engine", Level::advice},
                                                {"contact", Level::advice}}};
    const DialScale percent{0.0, 100.0, 25.0, 12.5};
    return {
        {{"alt", "100 " + height, {0.0, 1000.0, 100.0, 20.0, 100.0, 0.0, 360.0}},
         {"radar", height, metric ? DialScale{0.0, 50.0, 10.0, 2.0} : DialScale{0.0, 200.0, 50.0, 10.0}},
         {"sink", height + "/s", metric ? DialScale{0.0, 10.0, 2.0, 0.5} : DialScale{0.0, 30.0, 5.0, 2.5}},
         {"speed", height + "/s", metric ? DialScale{0.0, 20.0, 5.0, 1.0} : DialScale{0.0, 60.0, 10.0, 5.0}},
         {"thrust", "%", percent},
         {"fuel", "%", {0.0, 25.0, 5.0, 1.0}, {{0.0, 3.0, false}}}},
        lamps};
}

std::shared_ptr<const Model> lander_panel(const LanderSpec& spec, const VehicleMoment& now) {
    static std::array<Lazy<DialSheet>, 2> sheets;
    constexpr float radius_m = 0.0255f;
    const auto place = [](int column, int row) { return radius_m * vec2{2 * column - 1, 4 - 2 * row}; };
    const double per_m = ShownUnits::of(now.units).height.per_metric;
    const Telemetry& read = now.telemetry;
    const Attitude attitude = to_attitude(now.body.pose.rotation);
    InstrumentPanel panel{
        sheets.at(static_cast<std::size_t>(now.units)).get([&] { return lander_sheet(now.units); }),
        radius_m};
    panel.add_attitude(place(0, 0), attitude);
    panel.add_compass(place(1, 0), attitude.heading_deg);
    panel.add_dial(fine_height, place(0, 1), per_m * read.radar_height_m);
    panel.add_dial(coarse_height, place(1, 1), per_m * read.radar_height_m);
    panel.add_short_needle(coarse_height, place(1, 1), per_m * read.radar_height_m / 10.0);
    panel.add_dial(sink_rate, place(0, 2), -per_m * now.body.velocity_m_s.z);
    panel.add_dial(ground_speed, place(1, 2), per_m * glm::length(dvec2{now.body.velocity_m_s}));
    panel.add_dial(thrust_share, place(0, 3), 100.0 * read.thrust_n / spec.thrust_n);
    panel.add_dial(propellant_share, place(1, 3), 100.0 * read.propellant_kg / spec.propellant_kg);
    panel.add_annunciators(
        place(1, 4), std::array{now.warnings.has(Warning::low_fuel), now.warnings.has(Warning::steep_tilt),
                                read.thrust_n > 0.0, read.radar_height_m < spec.probe_m()});
    return std::move(panel).finish();
}

}  // namespace

void add_lander_cabin(const LanderSpec& spec, const VehicleMoment& now, Parts& parts) {
    static const auto wall = vehicle_part({.fine = cabin_wall(), .unlit = true});
    static const auto scale = vehicle_part({.fine = window_scale(), .emission = {{0.9f, 0.33f, 0.03f}}});
    const Pose gaze{lander_eye_m, to_rotation({.pitch_deg = lander_gaze_deg})};
    // They come first, so that what they hide is not shaded.
    parts.solids.insert(parts.solids.begin(),
                        {{lander_panel(spec, now), gaze.apply(Pose{on_wall({0.585f, 0.04f}, 0.02f)})},
                         {wall, gaze},
                         {scale, gaze}});
}

}  // namespace eyepoint
