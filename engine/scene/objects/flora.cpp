#include "scene/objects/flora.h"

#include "core/lazy.h"
#include "core/parallel.h"
#include "scene/objects/tree_shape.h"

namespace eyepoint {

class Flora::Entry {
public:
    explicit Entry(Species given) : species{std::move(given)} {}

    const TreeParts& parts() {
        return parts_.get([&] { return paint_tree_parts(species); });
    }
    const TreePattern& pattern(int variant) {
        const int own = species.picture ? 0 : variant;
        return patterns_.at(static_cast<std::size_t>(own)).get([&] {
            return species.picture ? pattern_from_picture(species)
                                   : paint_tree(species, parts(), species.seed.with(own));
        });
    }
    const TreeCollider& collider(int variant) {
        return colliders_.at(static_cast<std::size_t>(variant)).get([&] {
            return TreeCollider::of(species, pattern(variant));
        });
    }
    const TreeMesh& mesh(int variant) {
        return meshes_.at(static_cast<std::size_t>(variant)).get([&] {
            return TreeMesh::of(pattern(variant).model, parts());
        });
    }

    const Species species;

private:
    Lazy<TreeParts> parts_;
    std::array<Lazy<TreePattern>, patterns_per_species> patterns_;
    std::array<Lazy<TreeCollider>, patterns_per_species> colliders_;
    std::array<Lazy<TreeMesh>, patterns_per_species> meshes_;
};

Flora::Flora(const std::vector<Species>& species) {
    for (const Species& each : species) add(each);
}

TreeKind Flora::add(Species species) {
    entries_.push_back(std::make_shared<Entry>(std::move(species)));
    return kind(count() - 1);
}

const Species& Flora::species(int index) const { return entry(index).species; }

TreeKind Flora::kind(int index) const {
    return {index, species(index).crown_radius, !species(index).picture};
}

const TreePattern& Flora::pattern(int index) const {
    return entry(index / patterns_per_species).pattern(index % patterns_per_species);
}

const TreeCollider& Flora::collider(int index) const {
    return entry(index / patterns_per_species).collider(index % patterns_per_species);
}

const TreeMesh& Flora::mesh(int index) const {
    return entry(index / patterns_per_species).mesh(index % patterns_per_species);
}

void Flora::paint(std::span<const TreeKind> kinds) const {
    for_each_index(kinds.size() * patterns_per_species, [&](std::size_t i) {
        static_cast<void>(entry(kinds[i % kinds.size()].species).pattern(static_cast<int>(i / kinds.size())));
    });
}

const CellMap& Flora::map(int index) const {
    Entry& owner = entry(index / maps_per_species);
    const int own = index % maps_per_species;
    if (own >= bark_map(0)) return own == bark_map(0) ? owner.parts().bark : owner.parts().spray;
    return own % 2 == 0 ? owner.pattern(own / 2).side : owner.pattern(own / 2).top;
}

}  // namespace eyepoint
