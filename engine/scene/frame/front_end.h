// World + Snapshot + View -> DrawList. It keeps tiles between frames, which changes no exact result.
#pragma once

#include <future>

#include "scene/cull/object_processors.h"
#include "scene/cull/overload.h"
#include "scene/frame/draw_list.h"
#include "scene/frame/frame_shade.h"
#include "scene/frame/ground_keeper.h"
#include "scene/frame/vehicle_detail.h"
#include "scene/plants/plant_cover.h"

namespace eyepoint {

struct FrameRequest {
    std::vector<View> views;  // one for each channel, all from one place
    // Since the last frame. With it, a frame does not wait for far content, and sheds smoothly.
    std::optional<double> live_seconds;
    std::optional<Budget> budget;  // the setting overload_budget overrides it
    std::vector<View> frozen;      // if any, objects are chosen for these views and drawn in the others
    double scale = 1.0;            // at which the picture will be drawn
    int sphere_depth = -1;
    bool list_jobs = false;  // of the object processors
    // A view of few pixels then gets ground, plants and shadow maps no finer than those pixels can show.
    bool detail_follows_pixels = false;
};

struct Frame {
    std::vector<DrawList> channels;
    OverloadReport overload;
};

class FrontEnd {
public:
    FrontEnd(std::shared_ptr<const World> world, Pacing pacing) : world_{std::move(world)}, pacing_{pacing} {}

    [[nodiscard]] Frame build(const Snapshot& snapshot, const FrameRequest& request,
                              const Settings& settings);
    // One whole view.
    [[nodiscard]] DrawList build(const Snapshot& snapshot, const View& view, const Settings& settings);

    [[nodiscard]] bool repainting() const { return keeper_.repainting(); }
    [[nodiscard]] std::size_t pages_awaited() const { return pages_awaited_; }

private:
    [[nodiscard]] const Ground& ground() const { return *keeper_.ground(); }
    void keep_processors_up_with(const Settings& settings);
    [[nodiscard]] DrawList begin_list(const Snapshot& snapshot, const View& view,
                                      const Settings& settings) const;
    void look_aside(std::span<const View> views, GroundRequest request, PageRequests& pages);

    std::shared_ptr<const World> world_;
    Pacing pacing_;
    SharedNode nothing_ = shared(Node{});
    std::optional<ObjectProcessors> processors_;
    OverloadControl overload_;
    VehicleDetail vehicle_detail_;
    PlantCover plant_cover_;
    FrameShade shade_;
    std::uint64_t frames_ = 0;
    std::size_t pages_awaited_ = 0;
    double last_visibility_m_ = infinity;
    GroundKeeper keeper_{pacing_};
    Pager pager_;
};

}  // namespace eyepoint
