// What the window shows until a scene's first frame. It takes input meanwhile, so it can be moved or closed.
#pragma once

#include <chrono>
#include <future>
#include <string>

#include "app/window/window.h"
#include "core/stopwatch.h"

namespace eyepoint {

enum class LoadingStep { scene, ground, shaders };

class LoadingScreen {
public:
    LoadingScreen(Window& window, const std::string& scene_name);

    // Each returns false once the user has closed the window.
    bool show(LoadingStep step);
    template <class Result>
    bool show_until_done(LoadingStep step, const std::future<Result>& work) {
        constexpr std::chrono::milliseconds between_frames{60};  // the work needs the cores more
        while (show(step))
            if (work.wait_for(between_frames) == std::future_status::ready) return true;
        return false;
    }

private:
    Window& window_;
    std::string name_;
    Stopwatch since_start_;
};

}  // namespace eyepoint
