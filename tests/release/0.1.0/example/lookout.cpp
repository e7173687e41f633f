// Prints the ground's height at a place in a scene, and draws the view north from a tower there.
#include <eyepoint/io/image_files.h>
#include <eyepoint/io/output_file.h>
#include <eyepoint/io/scene_file.h>
#include <eyepoint/render/context.h>
#include <eyepoint/render/renderer.h>
#include <eyepoint/scene/front_end.h>

#include <iostream>

int main(int count, char** words) try {
    using namespace eyepoint;
    if (count != 5) throw std::invalid_argument{"usage: lookout SCENE EAST_M NORTH_M OUT.png"};

    const Scene scene = load_scene(words[1]);
    const Place place{std::stod(words[2]), std::stod(words[3])};
    const double ground_m = scene.world->terrain().height_m(place);
    std::cout << "The ground is " << ground_m << " m above the datum.\n";

    const Pose eye{{place, ground_m + 30.0}, to_rotation({.heading_deg = 0.0, .pitch_deg = -10.0})};
    const View view{.eye = eye, .fov_deg = 60.0, .size_px = {640, 360}};
    FrontEnd front_end{scene.world, Pacing::exact};
    const DrawList list = front_end.build({.sun = scene.sun}, view, scene.settings);

    const HeadlessContext context;
    Renderer renderer;
    renderer.draw(list);

    OutputFile file{words[4]};
    file.write(encode_png(renderer.read_colour()));
    file.commit();
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
