#include "vehicles/control_mapping.h"

#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

struct FakeDevices final : InputDevices {
    std::vector<DeviceState> plugged_in;
    [[nodiscard]] std::vector<DeviceState> poll() override { return plugged_in; }
};

TEST_CASE("three devices are bound by moving them, and one that is unplugged is centred until it is back",
          "[vehicles]") {
    FakeDevices devices;
    devices.plugged_in = {
        {"stick", {0.0f, 0.0f}, {false, false}}, {"lever", {0.0f, 0.0f, 1.0f}}, {"pedals", {0.1f}}};
    ControlMapping mapping;
    mapping.update(devices);
    const auto bind = [&](std::size_t control, float& axis, float to) {
        mapping.listen_for(mapping.bindings.axes.at(control));
        mapping.update(devices);
        REQUIRE(mapping.listening_for() != nullptr);  // a lever that rests at its end is not moving
        axis = to;
        mapping.update(devices);
    };
    bind(0, devices.plugged_in[1].axes[2], -1.0f);
    bind(1, devices.plugged_in[0].axes[1], -1.0f);
    bind(3, devices.plugged_in[2].axes[0], 1.0f);
    const Controls moved = mapping.applied_to({.cyclic_right = 0.3});
    CHECK((moved.collective == 1.0 && moved.cyclic_forward == 1.0 && moved.pedal == 1.0 &&
           moved.cyclic_right == 0.3));

    const std::vector<DeviceState> all = std::exchange(devices.plugged_in, {devices.plugged_in[2]});
    mapping.update(devices);
    const Controls unplugged = mapping.applied_to(moved);
    CHECK((unplugged.collective == 0.5 && unplugged.cyclic_forward == 0.0 && unplugged.pedal == 1.0));
    CHECK(mapping.applied_to({.cyclic_forward = -0.4}, {false, true}).cyclic_forward == -0.4);
    devices.plugged_in = all;
    mapping.update(devices);
    CHECK(mapping.applied_to({}).cyclic_forward == 1.0);

    mapping.listen_for(mapping.bindings.buttons[0]);
    std::vector<bool> presses;
    for (const bool down : {true, false, true, true}) {
        devices.plugged_in[0].buttons[1] = down;
        mapping.update(devices);
        presses.push_back(mapping.pressed(ButtonAction::view));
    }
    CHECK(presses == std::vector{false, false, true, false});
}

TEST_CASE("dead zone, curve and inversion shape an axis", "[vehicles]") {
    const Binding binding{.inverted = true, .dead_zone = 0.2, .curve = 1.0};
    CHECK(binding.shaped(0.19) == 0.0);
    CHECK_THAT(binding.shaped(0.6), WithinAbs(-0.125, 1e-12));
    CHECK(binding.shaped(-1.0) == 1.0);
    CHECK(binding.shaped(std::nan("")) == 0.0);
}

TEST_CASE("a gamepad works with no binding", "[vehicles]") {
    FakeDevices devices;
    devices.plugged_in = {{"pad", {0.0f, -1.0f, 1.0f, 0.05f, -1.0f, -1.0f}, {}, true}};
    ControlMapping mapping;
    mapping.update(devices);
    const Controls controls = mapping.applied_to({});
    CHECK((controls.collective == 1.0 && controls.throttle == 1.0 && controls.steer == 1.0 &&
           controls.cyclic_forward == 0.0 && controls.brake == 0.0));
}

TEST_CASE("a hat is bound to trim, and a key or a gamepad's button that is bound anew leaves its old job",
          "[vehicles]") {
    FakeDevices devices;
    devices.plugged_in = {{"stick", {}, std::vector(6, false), false, 1},
                          {"pad", {}, std::vector(15, false), true}};
    ControlMapping mapping;
    const auto set = [&](std::size_t device, std::size_t button, bool down) {
        devices.plugged_in.at(device).buttons.at(button) = down;
        mapping.update(devices);
    };
    mapping.update(devices);
    mapping.listen_for(mapping.bindings.button_for(Action::trim_back));
    set(0, 4, true);
    CHECK((mapping.held(Action::trim_back) && !mapping.pressed(Action::trim_back)));
    set(0, 4, false);
    CHECK_FALSE(mapping.held(Action::trim_back));

    set(1, 3, true);
    CHECK(mapping.pressed(ButtonAction::view));
    mapping.bindings.button_for(Action::look_up) = {"pad", 3};
    CHECK((mapping.held(Action::look_up) && !mapping.held(Action::view)));

    mapping.bindings.bind_key(Action::look_up, "Up");
    CHECK((mapping.bindings.keys_for(Action::look_up) == "Up" &&
           mapping.bindings.keys_for(Action::forward) == "W"));
}

}  // namespace
}  // namespace eyepoint::test
