// Species of tree, from their files or from a scene's [[species]]. docs/trees.md gives the keys.
#pragma once

#include "io/text/toml_section.h"
#include "scene/objects/flora.h"

namespace eyepoint {

// Those of assets/species, which every scene has.
[[nodiscard]] const Flora& built_in_flora();

[[nodiscard]] Species read_species_file(const std::filesystem::path& path);

// The keys that say how a tree grows, and these others.
[[nodiscard]] Section::Keys growth_keys(Section::Keys others);
// Changes what the section lists.
void read_growth(const Section& section, Species& species);

}  // namespace eyepoint
