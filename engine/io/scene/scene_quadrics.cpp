#include "io/scene/scene_quadrics.h"

#include "io/scene/pattern_table.h"
#include "io/scene/scene_shapes.h"
#include "scene/objects/general_quadric.h"

namespace eyepoint {
namespace {

enum class Kind { ellipsoid, cylinder, cone, paraboloid, one_sheet, two_sheets, hill, box, general };
constexpr std::array<std::string_view, 9> kind_names{
    "ellipsoid", "cylinder", "cone",   "paraboloid", "hyperboloid_one_sheet", "hyperboloid_two_sheets",
    "hill",      "box",      "general"};

// The lower of two sheets, with a top at 1 and a foot of radius 1 at 0. It goes on some way into the ground.
QuadricShape hill_shape(double roundness) {
    constexpr double buried = 0.15;
    const double apex = 1.0 + roundness;
    const double spread = square(apex) - square(roundness);
    return {{{spread, spread, -1.0}, {0.0, 0.0, apex}, -spread},
            {{0.0, 0.0, 1.0, buried}, {0.0, 0.0, -1.0, apex}}};
}

QuadricShape box_shape() {
    QuadricShape box{{dvec3{0.0}}};
    for (int axis = 0; axis < 3; ++axis)
        for (const double side : {-1.0, 1.0}) box.planes.emplace_back(side * glm::dmat3{1.0}[axis], 1.0);
    return box;
}

QuadricShape named_shape(Kind kind, const Section& section) {
    if (kind == Kind::hill) return hill_shape(section.number("roundness", {0.01, 10.0}, 0.5));
    if (kind == Kind::box) return box_shape();
    constexpr std::array<QuadricForm, 6> forms{{{},
                                                {{1.0, 1.0, 0.0}},
                                                {{1.0, 1.0, -1.0}, {0.0, 0.0, 0.0}, 0.0},
                                                {{1.0, 1.0, 0.0}, {0.0, 0.0, 0.5}, 0.0},
                                                {{1.0, 1.0, -1.0}},
                                                {{1.0, 1.0, -1.0}, {0.0, 0.0, 0.0}, 1.0}}};
    return {forms.at(static_cast<std::size_t>(kind))};
}

OwnAxes general_form(const Section& section) {
    const std::vector<double> given = section.numbers("coefficients", 10, {-1e15, 1e15});
    if (given.size() > 10)
        section.fail("coefficients", fmt::format("needs a list of 10 numbers, found {}", given.size()));
    if (std::all_of(given.begin(), given.begin() + 6, [](double value) { return std::abs(value) < 1e-15; }))
        section.fail("coefficients",
                     "is degenerate: the first six are all zero, which makes a plane at most");
    QuadricCoefficients coefficients{};
    std::ranges::copy(given, coefficients.begin());
    return in_own_axes(coefficients);
}

// In metres about the centre, along the object's axes.
std::vector<dvec4> planes_in(const Section& section) {
    if (section.count("planes") > QuadricShape::most_planes)
        section.fail("planes", fmt::format("may hold at most {}", QuadricShape::most_planes));
    std::vector<dvec4> planes;
    for (const std::vector<double>& row : section.rows("planes", 4, any_place_m)) {
        if (glm::length(dvec3{row[0], row[1], row[2]}) < 1e-9)
            section.fail("planes", "holds a plane whose a, b and c are all zero");
        planes.emplace_back(row[0], row[1], row[2], row[3]);
    }
    if (!section.has("between_m")) return planes;
    const dvec2 between_m = section.pair("between_m", any_place_m);
    if (between_m[0] >= between_m[1]) section.fail("between_m", "must give the lower height first");
    planes.insert(planes.begin(), {{0.0, 0.0, 1.0, -between_m[0]}, {0.0, 0.0, -1.0, between_m[1]}});
    return planes;
}

void read_shape(const Section& section, Quadric& quadric) {
    const auto kind = section.has("shape")          ? static_cast<Kind>(section.choice("shape", kind_names))
                      : section.has("coefficients") ? Kind::general
                                                    : Kind::ellipsoid;
    const std::string_view name = kind_names.at(static_cast<std::size_t>(kind));
    for (const auto& [key, belongs] : {std::pair{"coefficients", kind == Kind::general},
                                       {"radii_m", kind != Kind::general},
                                       {"roundness", kind == Kind::hill}})
        if (section.has(key) && !belongs)
            section.fail(key, fmt::format("does not belong to shape = \"{}\"", name));

    const OwnAxes own = kind == Kind::general ? general_form(section) : OwnAxes{{}, glm::dmat3{1.0}};
    if (kind != Kind::general) quadric.radii_m = section.triple("radii_m", any_size_m);
    QuadricShape shape = kind == Kind::general ? QuadricShape{own.form} : named_shape(kind, section);
    quadric.rotation = quadric.rotation * glm::quat_cast(own.axes);
    for (const dvec4& plane : planes_in(section)) {
        const dvec3 normal = dvec3{plane} * own.axes * quadric.radii_m;
        shape.planes.push_back(dvec4{normal, plane.w} / glm::length(normal));
    }
    if (shape.planes.size() > QuadricShape::most_planes)
        section.fail("planes", fmt::format("makes {} planes with the shape's own; the most is {}",
                                           shape.planes.size(), QuadricShape::most_planes));
    if (kind == Kind::ellipsoid && shape.planes.empty()) return;

    const QuadricShape::Fault fault = shape.measure();
    if (fault == QuadricShape::Fault::unbounded)
        section.fail("shape", fmt::format("is unbounded; close this {} with between_m or planes",
                                          kind == Kind::general ? "quadric" : name));
    if (fault == QuadricShape::Fault::empty) {
        if (QuadricShape{shape.form}.measure() == fault)
            section.fail("coefficients", "is degenerate: it encloses no volume");
        section.fail(section.has("planes") ? "planes" : "between_m",
                     fmt::format("cuts the whole {} away, and leaves nothing",
                                 kind == Kind::general ? "quadric" : name));
    }
    if (kind == Kind::general || glm::length(glm::max(-shape.low, shape.high)) > 10.0)
        recentre(quadric, shape);
    quadric.shape = std::make_shared<const QuadricShape>(std::move(shape));
    if (quadric.bound().radius_m > 2.0 * any_size_m.most)
        section.fail("shape", fmt::format("is over {:.0f} km across", 4.0 * any_size_m.most / 1000.0));
}

void read_finish(const Section& section, const Patterns& patterns, Quadric& quadric) {
    quadric.label = label_in(section);
    if (section.has("pattern")) quadric.pattern = pattern_in(section, "pattern", patterns);
    if (section.has("cloud") && section.has("opacity"))
        section.fail("opacity", "cannot be given with cloud, which is its opacity");
    quadric.opacity =
        static_cast<float>(section.number(section.has("cloud") ? "cloud" : "opacity", unit_range, 1.0));
    double scale = 1.0;
    if (section.has("cloud") && !section.has("pattern")) {
        quadric.pattern = cumulus_pattern;
        scale = 1.3 * quadric.bound().radius_m / patterns[cumulus_pattern].wave_m;
    }
    quadric.pattern_scale = static_cast<float>(scale * section.number("pattern_scale", {0.001, 1000.0}, 1.0));
    quadric.slices = Quadric::slices_for(quadric.bound().radius_m);
    const TexturePattern& pattern = patterns[quadric.pattern];
    if (section.has("color") || section.has("shine"))
        quadric.material = {
            whitest_albedo * colour_in(section).value_or(glm::pow(pattern.colour, vec3{2.2f})),
            static_cast<float>(section.number("shine", unit_range, pattern.shine))};
}

}  // namespace

std::vector<Quadric> read_quadrics(const Section& parent, const Patterns& patterns, bool ground_allowed) {
    const Section::Keys finish_keys{"pattern", "pattern_scale", "color", "shine",
                                    "opacity", "cloud",         "label"};
    Section::Keys keys{"name",   "shape",     "center_m",    "radii_m",   "coefficients", "roundness",
                       "planes", "between_m", "heading_deg", "pitch_deg", "roll_deg",     "ground"};
    keys.insert(keys.end(), finish_keys.begin(), finish_keys.end());
    std::vector<Quadric> quadrics;
    for (const Section& table : parent.sections("quadric", keys)) {
        const Section section = table.named();
        const bool in_cluster = parent.has("spacing_m");
        Quadric& quadric = quadrics.emplace_back();
        if (section.has("center_m") || !in_cluster)
            quadric.centre_m = section.triple("center_m", any_place_m);
        quadric.rotation = to_rotation(attitude_in(section));
        read_shape(section, quadric);
        read_finish(section, patterns, quadric);
        quadric.ground = section.flag("ground", false);
        if (quadric.ground && !ground_allowed) section.fail("ground", "is not for a quadric within a group");
        for (const std::string_view key : finish_keys)
            if (quadric.ground && section.has(key))
                section.fail(key,
                             "cannot be given with ground, which is painted as the rest of the ground is; "
                             "see [ground]");
    }
    return quadrics;
}

}  // namespace eyepoint
