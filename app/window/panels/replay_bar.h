// Plays, slows and scrubs a replay.
#pragma once

#include "app/window/panels/requests.h"
#include "sim/camera.h"

namespace eyepoint {

inline constexpr float replay_bar_pt = 64.0f;  // its height

// At the top of a roomy window, and otherwise above the gauges.
[[nodiscard]] Request draw_replay_bar(const Simulator& simulator, Playback& playback, bool& paused,
                                      Camera& camera);

}  // namespace eyepoint
