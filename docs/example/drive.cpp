// Drives a scene's rover for ten seconds, and saves what its driver then sees.
#include <eyepoint/io/media/image_files.h>
#include <eyepoint/io/text/output_file.h>
#include <eyepoint/sim/simulator.h>

#include <iostream>

int main(int count, char** words) try {
    using namespace eyepoint;
    if (count != 3) throw std::invalid_argument{"usage: drive SCENE OUT.png"};

    Simulator simulator{words[1]};
    simulator.set_controls({.throttle = 1.0, .steer = 0.2});
    simulator.run_for(10.0);
    const dvec3 at_m = simulator.vehicle()->body().pose.position_m;
    std::cout << "The rover is " << at_m.x << " m east and " << at_m.y << " m north.\n";

    const Pictures seen =
        simulator.draw({.eye = simulator.pilot_eye(), .size_px = {640, 360}}, SeenFrom::cockpit);
    OutputFile file{words[2]};
    file.write(encode_png(seen.colour));
    file.commit();
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
