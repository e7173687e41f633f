#include "scene/world/airfield.h"

#include <fmt/format.h>

namespace eyepoint {
namespace {

constexpr vec3 tarmac{0.052f, 0.055f, 0.061f};
constexpr vec3 concrete{0.16f, 0.165f, 0.18f};
constexpr vec3 white_paint{0.5f, 0.5f, 0.53f};
constexpr vec3 white_lamp{1.0f, 0.95f, 0.82f};
constexpr vec3 yellow_lamp{1.0f, 0.78f, 0.15f};
constexpr vec3 red_lamp{1.0f, 0.12f, 0.08f};
constexpr vec3 green_lamp{0.15f, 1.0f, 0.4f};

// Its points are to the right of an origin, and ahead of it.
struct Surveyor {
    WorldPlan& plan;
    Place origin;
    dvec2 along;
    Circuit circuit = Circuit::runway;

    [[nodiscard]] Place place(dvec2 at_m) const {
        return origin + at_m.x * dvec2{along.y, -along.x} + at_m.y * along;
    }
    void pave(dvec2 at_m, dvec2 size_m, vec3 albedo = white_paint) const {
        plan.ground.paving.push_back({place(at_m), along, size_m, albedo});
    }
    // One with a `facing` of 1 shines ahead, and of -1 back.
    LightPoint& light(dvec2 at_m, vec3 colour, double intensity_cd, double facing = 0.0) const {
        return plan.lights.emplace_back(
            LightPoint{.position_m = {place(at_m), plan.terrain.height_m(place(at_m)) + 0.35},
                       .colour = colour,
                       .intensity_cd = intensity_cd,
                       .diameter_m = 0.18,
                       .facing = facing * along,
                       .circuit = circuit});
    }
};

void paint_digit(const Surveyor& site, dvec2 middle_m, char digit) {
    // A bit for each bar: top, upper right, lower right, foot, lower left, upper left, middle.
    constexpr std::array<unsigned, 10> bars{0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f};
    constexpr std::array<dvec2, 7> at_m{
        {{0.0, 8.0}, {2.2, 4.0}, {2.2, -4.0}, {0.0, -8.0}, {-2.2, -4.0}, {-2.2, 4.0}, {0.0, 0.0}}};
    for (std::size_t bar = 0; bar < at_m.size(); ++bar)
        if ((bars.at(static_cast<std::size_t>(digit - '0')) >> bar & 1U) != 0)
            site.pave(middle_m + at_m[bar], at_m[bar].x == 0.0 ? dvec2{5.8, 2.0} : dvec2{1.4, 10.0});
}

// As a pilot who lands on it sees it.
void lay_out_end(const Surveyor& site, const Runway& runway, double heading_deg) {
    const double half_m = 0.5 * runway.width_m;
    for (int stripe = 0; 3.6 * stripe + 4.5 < half_m; ++stripe)
        for (const double side : {-1.0, 1.0}) site.pave({side * (2.7 + 3.6 * stripe), 21.0}, {1.8, 30.0});
    const std::string number =
        fmt::format("{:02}", (std::lround(glm::mod(heading_deg, 360.0) / 10.0) + 35) % 36 + 1);
    paint_digit(site, {-4.5, 57.0}, number[0]);
    paint_digit(site, {4.5, 57.0}, number[1]);
    for (const double side : {-1.0, 1.0})
        site.pave({side * 0.55 * half_m, std::min(300.0, 0.3 * runway.length_m)}, {0.3 * half_m, 45.0});

    for (int lamp = -4; lamp <= 4; ++lamp) {
        site.light({lamp * half_m / 4.0, -1.0}, green_lamp, 600.0, -1.0);
        site.light({lamp * half_m / 4.0, runway.length_m + 1.0}, red_lamp, 300.0, -1.0);
    }
    const int gaps = ceil_to_int(runway.length_m / 61.0);
    for (int lamp = 0; lamp <= gaps; ++lamp) {
        const double left_m = runway.length_m * (gaps - lamp) / gaps;
        for (const double side : {-1.0, 1.0})
            site.light({side * (half_m + 1.0), runway.length_m - left_m},
                       left_m < std::min(610.0, 0.5 * runway.length_m) ? yellow_lamp : white_lamp, 300.0,
                       -1.0)
                .spread_deg = 105.0;
    }
    for (int lamp = 1; 15.2 * lamp < runway.length_m; ++lamp) {
        const double left_m = runway.length_m - 15.2 * lamp;
        site.light({0.6, 15.2 * lamp},
                   left_m < 305.0 || (left_m < 914.0 && lamp % 2 == 0) ? red_lamp : white_lamp, 40.0, -1.0)
            .position_m.z -= 0.25;
    }
}

void lay_out_approach(const Surveyor& site, const Runway& runway) {
    for (int bar = 1; bar <= 7; ++bar) {
        for (int lamp = -2; lamp <= 2; ++lamp) site.light({1.0 * lamp, -60.0 * bar}, white_lamp, 500.0, -1.0);
        if (bar < 4) continue;
        LightPoint& flasher = site.light({0.0, -60.0 * bar - 2.0}, vec3{1.0f}, 8000.0, -1.0);
        flasher.period_s = 0.5;
        flasher.lit_share = 0.15;
        flasher.phase = 0.15 * (7 - bar);
    }
    // The steepest is nearest the runway.
    for (int unit = 0; unit < 4; ++unit) {
        LightPoint& papi =
            site.light({-(0.5 * runway.width_m + 15.0 + 9.0 * unit), std::min(300.0, 0.3 * runway.length_m)},
                       white_lamp, 15'000.0, -1.0);
        papi.circuit = Circuit::papi;
        papi.spread_deg = 15.0;
        papi.changes_at_deg = runway.glide_deg + (1.5 - unit) / 3.0;
        papi.colour_below = red_lamp;
    }
}

}  // namespace

void lay_out(const Runway& runway, WorldPlan& plan) {
    const Surveyor site{plan, runway.threshold, toward(runway.heading_deg)};
    site.pave({0.0, 0.5 * runway.length_m}, {runway.width_m + 1.0, runway.length_m}, tarmac);
    for (const double side : {-0.5, 0.5})
        site.pave({side * (runway.width_m - 0.9), 0.5 * runway.length_m}, {0.6, runway.length_m});
    for (int dash = 0; 50.0 * dash + 190.0 < runway.length_m; ++dash)
        site.pave({0.0, 95.0 + 50.0 * dash}, {0.6, 30.0});
    lay_out_end(site, runway, runway.heading_deg);
    lay_out_end({plan, site.place({0.0, runway.length_m}), -site.along}, runway, runway.heading_deg + 180.0);
    if (runway.glide_deg > 0.0) lay_out_approach({plan, site.origin, site.along, Circuit::approach}, runway);
}

void lay_out_helipad(Place centre, double heading_deg, double side_m, WorldPlan& plan) {
    const Surveyor site{plan, centre, toward(heading_deg)};
    site.pave({}, dvec2{side_m + 1.0}, concrete);
    site.pave({}, dvec2{side_m});
    site.pave({}, dvec2{side_m - 0.8}, concrete);
    for (const double side : {-1.0, 1.0}) site.pave({side * 0.1 * side_m, 0.0}, side_m * dvec2{0.04, 0.36});
    site.pave({}, side_m * dvec2{0.2, 0.04});
    const int gaps = std::max(ceil_to_int(side_m / 7.6), 3);
    for (int turn = 0; turn < 4; ++turn)
        for (int lamp = 0; lamp < gaps; ++lamp)
            Surveyor{plan, centre, toward(heading_deg + 90.0 * turn), Circuit::helipad}.light(
                (side_m + 1.5) * dvec2{static_cast<double>(lamp) / gaps - 0.5, 0.5}, green_lamp, 30.0);
}

// An airport's gives 27 flashes a minute, a heliport's 36 and an obstacle's 30.
void add_beacon(BeaconKind kind, const dvec3& position_m, WorldPlan& plan) {
    const std::vector<vec3> colours = kind == BeaconKind::airport ? std::vector{white_lamp, green_lamp}
                                      : kind == BeaconKind::heliport
                                          ? std::vector{green_lamp, yellow_lamp, white_lamp}
                                          : std::vector{red_lamp};
    const auto count = static_cast<double>(colours.size());
    const double period_s = 60.0 * count / std::array{27.0, 36.0, 30.0}.at(static_cast<std::size_t>(kind));
    const bool obstacle = kind == BeaconKind::obstacle;
    for (double turn = 0.0; const vec3& colour : colours)
        plan.lights.push_back({.position_m = position_m,
                               .colour = colour,
                               .intensity_cd = obstacle ? 2000.0 : 25'000.0,
                               .diameter_m = 0.4,
                               .period_s = period_s,
                               .lit_share = obstacle ? 0.6 : 0.3 / period_s,
                               .phase = turn++ / count,
                               .circuit = Circuit::beacon});
}

}  // namespace eyepoint
