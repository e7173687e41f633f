// Choosing a task, and guidance through it.
#pragma once

#include "app/window/panels/requests.h"
#include "app/window/widgets/theme.h"
#include "io/vehicle/logbook.h"
#include "vehicles/control_mapping.h"

namespace eyepoint {

[[nodiscard]] ImU32 colour_of(Grade grade);
// The scene's name in the logbook.
[[nodiscard]] std::string logbook_name(const Scene& scene);
// Lessons come first, in their order.
[[nodiscard]] std::vector<ListedTask> tasks_of(const Scene& scene);

// Its title, its best score under this assist, and buttons to try it or watch it. `scene_key` is its scene's
// logbook name.
[[nodiscard]] Request draw_task_row(const ListedTask& task, const std::string& scene_key,
                                    const Logbook& logbook, Assist assist,
                                    std::string_view briefing = "Fly it yourself");
[[nodiscard]] Request draw_task_list(const Simulator& simulator, const Logbook& logbook);

// The instructor's words, with the key of the control that they name.
[[nodiscard]] std::string spoken_prompt(const Judge& judge, const Bindings& bindings, bool with_keys);
// The briefing and the measures, and `prompt` if it is not empty.
void draw_task_progress(const Simulator& simulator, const std::string& prompt);

}  // namespace eyepoint
