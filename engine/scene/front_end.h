// World + Snapshot + View -> DrawList. It keeps tiles between frames, which changes no result.
#pragma once

#include <future>

#include "scene/draw_list.h"

namespace eyepoint {

// A file shows exactly what was asked for. A live view keeps the old light while the ground is repainted.
enum class Pacing { exact, live };

class FrontEnd {
public:
    FrontEnd(std::shared_ptr<const World> world, Pacing pacing);
    ~FrontEnd();

    [[nodiscard]] DrawList build(const Snapshot& snapshot, const View& view, const Settings& settings);
    [[nodiscard]] bool repainting() const { return next_ground_.valid(); }

private:
    class Processors;

    void keep_ground_up_with(const GroundOptions& wanted, const View& view);

    std::shared_ptr<const World> world_;
    Pacing pacing_;
    std::unique_ptr<Processors> processors_;
    std::unique_ptr<Ground> ground_;
    std::future<std::unique_ptr<Ground>> next_ground_;
};

}  // namespace eyepoint
