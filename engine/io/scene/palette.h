// What a scene's objects refer to by name: its maps, transform maps, species and patterns.
#pragma once

#include <map>

#include "io/scene/scene_parts.h"

namespace eyepoint {

struct NamedMap {
    std::shared_ptr<const CellMap> cells;  // white is 1
    double aspect = 1.0;                   // of the picture: its width over its height
    bool opaque = true;
};

// It reads [[map]], [[transform]] and [[species]], and adds to the plan's flora and transform maps as they
// are used.
class Palette {
public:
    static constexpr std::size_t most_maps = 64;
    static constexpr int most_own_species = 16;

    Palette(const Section& root, WorldPlan& plan);

    // The section's `map`: a [[map]], a built-in pattern, a species seen from the side, or a picture's file.
    [[nodiscard]] const NamedMap& map(const Section& section);
    [[nodiscard]] TreeKind species(const Section& section, std::string_view key,
                                   std::string_view fallback) const;
    // The species that is made from the section's `map`.
    [[nodiscard]] TreeKind pictured_species(const Section& section);
    [[nodiscard]] const Patterns& patterns() const { return plan_.patterns; }
    // Each gives a table's place in its bank, or 0 if the section names none.
    [[nodiscard]] std::size_t modulation(const Section& section) {
        return table(section, "modulation", plan_.transforms.modulation);
    }
    [[nodiscard]] std::size_t translucency(const Section& section) {
        return table(section, "translucency", plan_.transforms.translucency);
    }

private:
    void read_map(const Section& section);
    void read_species(const Section& section);
    const NamedMap& add_map(const Section& section, std::string_view key, const std::string& name);
    [[nodiscard]] NamedMap pattern(const Section& section, std::string_view key) const;
    [[nodiscard]] std::size_t table(const Section& section, std::string_view key,
                                    std::vector<TransformTable>& bank) const;
    TreeKind add_species(const Section& section, std::string_view key, Species species);
    void take_picture(const Section& section, Species& species);

    WorldPlan& plan_;
    std::map<std::string, NamedMap> maps_;  // by name in lower case, or by file
    std::map<std::string, TransformTable> transforms_;
    std::map<std::string, TreeKind> species_;
    std::map<const CellMap*, TreeKind> pictured_;
};

}  // namespace eyepoint
