// The scenes in pictures, the tasks, and the files that were last opened. And the menu that Esc opens.
#pragma once

#include "app/window/panels/panel.h"
#include "app/window/panels/requests.h"
#include "io/vehicle/logbook.h"
#include "render/gl/gl_objects.h"

namespace eyepoint {

class StartScreen {
public:
    StartScreen();

    [[nodiscard]] Request draw(const Simulator& simulator, const Logbook& logbook) const;

private:
    struct Tile {
        BuiltInScene scene;
        std::optional<GlTexture> picture;
    };

    [[nodiscard]] Request draw_scenes(const Scene& open) const;
    [[nodiscard]] Request draw_tasks(bool lessons, const Simulator& simulator, const Logbook& logbook) const;

    std::vector<Tile> tiles_;
    std::vector<ListedTask> tasks_ = built_in_tasks();
};

// It may turn to another page.
[[nodiscard]] Request draw_menu(Page& page, bool may_replay);

}  // namespace eyepoint
