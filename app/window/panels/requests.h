// What a page asks the window to do, once the frame is drawn.
#pragma once

#include <variant>

#include "io/runs/lesson_file.h"
#include "sim/simulator.h"

namespace eyepoint {
namespace request {

// A built-in scene, a scene file, an elevation file or a recording. It may be the scene that is open.
struct Open {
    std::string name;
    std::string task;  // to begin there, if any
    FlownBy flown_by = FlownBy::user;
    std::vector<std::string> more_files;  // elevation files and maps that go with it
};
struct LeaveTask {};
struct MoveTo {
    Place place;
};
struct Replay {
    double back_s = 15.0;
};
struct BackToLive {};
struct TakeControls {};
struct SaveReplay {};
struct Quit {};
struct ShowLesson {
    Lesson lesson;
    std::size_t step = 0;
};
struct LeaveLesson {};

}  // namespace request

using Request = std::variant<std::monostate, request::Open, request::LeaveTask, request::MoveTo,
                             request::Replay, request::BackToLive, request::TakeControls, request::SaveReplay,
                             request::Quit, request::ShowLesson, request::LeaveLesson>;

inline void keep_if_any(Request& kept, Request asked) {
    if (asked.index() != 0) kept = std::move(asked);
}

// How a replay is being played: a recording's, or that of the last ten minutes.
struct Playback {
    std::int64_t first_step = 0;
    std::int64_t last_step = 0;
    bool of_this_run = false;
    double rate = 1.0;
    std::optional<std::int64_t> wanted_step;  // it goes there before the next frame
};

}  // namespace eyepoint
