// A panel of instruments as one textured mesh, which is built afresh for each instant. It faces along -y, and
// its points are metres right and up. The faces glow a little, so they can be read in shade and at night.
#pragma once

#include "scene/objects/shapes.h"
#include "vehicles/cockpit/dial_faces.h"

namespace eyepoint {

// The tiles that every panel has, and then those of its own dials, in one map.
class DialSheet {
public:
    // Up to nine dials.
    DialSheet(std::vector<Dial> dials, std::span<const Annunciator> lamps);

private:
    friend class InstrumentPanel;

    std::vector<Dial> dials_;
    std::size_t lamps_;
    std::shared_ptr<const CellMap> map_;
};

// A reading that is NaN has no needle.
class InstrumentPanel {
public:
    // Each instrument fills a square of twice this radius.
    InstrumentPanel(const DialSheet& sheet, float radius_m) : sheet_{sheet}, radius_m_{radius_m} {}

    void add_dial(std::size_t dial, vec2 centre_m, double reading);
    // A second one on a dial: shorter, and orange.
    void add_short_needle(std::size_t dial, vec2 centre_m, double reading);
    void add_compass(vec2 centre_m, double heading_deg);
    void add_attitude(vec2 centre_m, const Attitude& attitude);
    // Across the foot of another instrument.
    void add_slip_ball(vec2 centre_m, double side_force_g);
    // `lit` is in the order of the sheet's lamps.
    void add_annunciators(vec2 centre_m, std::span<const bool> lit);

    [[nodiscard]] std::shared_ptr<const Model> finish() &&;

private:
    struct Corner {
        vec2 place;    // in radii, from the instrument's centre
        vec2 on_tile;  // from -1 to 1
    };

    // Convex, and anticlockwise. Each layer stands a little farther out from the panel.
    void add_polygon(vec2 centre_m, int layer, int tile, std::span<const Corner> corners);
    void add_tile(vec2 centre_m, int tile, vec2 rows = {-1.0f, 1.0f});
    void add_card(vec2 centre_m, int tile, double turn_deg, float zoom = 1.0f, float raised = 0.0f);
    void add_shape(vec2 centre_m, int layer, Swatch colour, std::initializer_list<vec2> outline,
                   double turn_deg = 0.0);
    void add_bar(vec2 centre_m, int layer, Swatch colour, vec2 low, vec2 high);

    const DialSheet& sheet_;
    float radius_m_;
    Mesh mesh_;
};

}  // namespace eyepoint
