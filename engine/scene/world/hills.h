// Quadrics as ground: the paper's terrain objects.
#pragma once

#include "scene/objects/objects.h"
#include "terrain/relief.h"

namespace eyepoint {

class Hills final : public Outcrops {
public:
    explicit Hills(std::vector<Quadric> quadrics);

    [[nodiscard]] const SharedNode& node() const { return node_; }
    [[nodiscard]] double top_m(Place place) const override;
    void raise(HeightPatch& patch) const override;

private:
    struct Index;
    std::shared_ptr<const Index> index_;
    SharedNode node_;
};

}  // namespace eyepoint
