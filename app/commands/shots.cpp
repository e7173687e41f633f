#include "app/commands/shots.h"

#include "core/text.h"

namespace eyepoint {
namespace {

// Its pixel centres are at halves.
nlohmann::ordered_json channel_json(ivec2 size_px, dvec2 focal_px, dvec2 centre_px, const Pose& eye) {
    const Attitude look = to_attitude(eye.rotation);
    return {{"size_px", {size_px.x, size_px.y}},
            {"focal_px", {focal_px.x, focal_px.y}},
            {"centre_px", {centre_px.x, centre_px.y}},
            {"east_m", eye.position_m.x},
            {"north_m", eye.position_m.y},
            {"up_m", eye.position_m.z},
            {"heading_deg", look.heading_deg},
            {"pitch_deg", look.pitch_deg},
            {"roll_deg", look.roll_deg},
            {"world_from_camera", matrix_json(eye)}};
}

}  // namespace

nlohmann::ordered_json matrix_json(const Pose& eye) {
    const glm::dmat3 axes = world_from_optical(eye);
    nlohmann::ordered_json rows;
    for (int row = 0; row < 3; ++row)
        rows.push_back({axes[0][row], axes[1][row], axes[2][row], eye.position_m[row]});
    return rows;
}

std::vector<Shot> Shot::all_of(const std::optional<std::string>& cameras, const Simulator& simulator,
                               const Display& display) {
    if (!cameras) return {Shot{display}};
    const Source flag{"--camera"};
    std::vector<Shot> shots;
    for (const std::string_view name : eyepoint::split(*cameras, ',')) {
        const CameraSpec& spec = camera_named(simulator.scene(), trimmed(name), flag);
        if (std::ranges::any_of(shots,
                                [&](const Shot& shot) { return shot.camera_->spec.name == spec.name; }))
            throw InputError{flag, in_quotes(spec.name) + " is named twice"};
        Shot shot{display};
        shot.camera_.emplace(spec);
        if (!shots.empty()) shot.prefix_ = spec.name + '_';
        shots.push_back(std::move(shot));
    }
    return shots;
}

Shot Shot::to_the_right(double baseline_m) const {
    Shot right = *this;
    right.prefix_ = std::string{"right_"};
    right.right_m_ = baseline_m;
    return right;
}

Pose Shot::eye(const Simulator& simulator, const Pose& display_eye) const {
    return (camera_ ? pose_of(camera_->spec.mount, simulator) : display_eye)
        .apply(Pose{right_m_ * right_axis});
}

Intrinsics Shot::intrinsics(const std::string& option) const {
    if (camera_) return camera_->spec.intrinsics;
    const std::vector<View> views = display_->views(Pose{});
    if (views.size() > 1)
        throw InputError{{option}, "needs one view in each picture; choose one with --channel"};
    return Intrinsics::of(views[0]);
}

nlohmann::ordered_json Shot::channels_json(const Pose& eye) const {
    nlohmann::ordered_json channels;
    if (!camera_) {
        for (const View& view : display_->views(eye)) {
            const dvec2 focal_px = Intrinsics::of(view).focal_px;
            channels.push_back(channel_json(view.size_px, focal_px,
                                            dvec2{-view.field().low.x, view.field().high.y} * focal_px,
                                            view.eye));
        }
        return channels;
    }
    const CameraSpec& spec = camera_->spec;
    const Intrinsics& lens = spec.intrinsics;
    nlohmann::ordered_json channel = channel_json(lens.size_px, lens.focal_px, lens.centre_px + 0.5, eye);
    channel.update(
        {{"name", spec.name},
         {"lens", lens_model_names.at(static_cast<std::size_t>(lens.model))},
         {"distortion", std::vector(lens.distortion.begin(), lens.distortion.begin() + lens.coefficients())},
         {"exposure", spec.exposure},
         {"full_well_e", spec.noise.full_well_e},
         {"read_noise_e", spec.noise.read_noise_e},
         {"noise_seed", fmt::format("{:016x}", spec.seed.bits())}});
    channels.push_back(channel);
    return channels;
}

Pictures Shot::draw(Simulator& simulator, OffscreenRenderer& renderer, const Pose& eye, SeenFrom from,
                    Outputs outputs, LinearLight linear) const {
    const auto take = [&](Outputs wanted, LinearLight light) {
        return camera_ ? camera_->take(simulator, renderer, eye, wanted, light)
                       : renderer.draw(display_->frame_of(simulator, eye, from), wanted, light);
    };
    if (!split) return take(outputs, linear);
    Settings& settings = simulator.environment().settings;
    settings.set(split->key, 0);
    const Image<Rgba8> off = take(Outputs::colour, LinearLight::left_out).colour;
    settings.set(split->key, 1);
    Pictures pictures = take(outputs, linear);
    pictures.colour = split_picture(pictures.colour, off, split->layout);
    return pictures;
}

}  // namespace eyepoint
