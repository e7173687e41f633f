import csv
import gc
import multiprocessing
import os
import pickle
import re
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from conftest import ROOT

import eyepoint
from eyepoint import InputError, Label


@pytest.mark.parametrize("scene, first, then", [
    ("moon", {"throttle": 1, "steer": 0.2}, {"throttle": -0.5, "steer": 0.2}),
    ("forest", {"collective": 0.8, "pedal": 0.1}, {"collective": 0.5, "pedal": 0.1}),
    ("descent", {"throttle": 0.4, "yaw": 0.3}, {"throttle": 0.5, "yaw": 0.3}),
])
def test_stepping_gives_the_log_of_sim(run, tmp_path, scene, first, then):
    lines = [["time_s", *first], [0, *first.values()], [2, *then.values()]]
    (tmp_path / "controls.csv").write_text("\n".join(",".join(map(str, line)) for line in lines))
    run("sim", scene, "--seconds", 4, "--controls", "controls.csv", "--log", "log.csv")
    sim = eyepoint.Simulator(scene)
    rows = list(csv.DictReader((tmp_path / "log.csv").read_text().splitlines()))
    assert len(rows) == 81
    for number, row in enumerate(rows):
        assert {name: round(value, 4) for name, value in sim.vehicle.state.items()} == {
            name: float(value) for name, value in row.items()}
        sim.step(0.05, **(first if number == 0 else dict([*then.items()][:1]) if number == 40 else {}))


def test_steps_that_are_no_whole_number_of_ticks_keep_time(moon):
    for _ in range(1000):
        moon.step(0.001)
    assert moon.time_s == 1.0


def add_noisy_sensors(sim):
    on = sim.vehicle
    return (sim.add_camera((64, 48), on=on, full_well_e=500, read_noise_e=3, distortion=(-0.1, 0, 0, 0)),
            sim.add_lidar(on=on, columns=20, range_noise_m=0.1, rate_hz=3),
            sim.add_imu(on=on, accel_noise_density=0.01, gyro_bias_walk=0.1, rate_hz=100),
            sim.add_odometer(on=on, scale_error=0.01), sim.add_altimeter(on=on, range_noise_m=0.1))


def drive_and_sense(sim):
    camera, lidar, imu, odometer, altimeter = sim.sensors
    sim.step(0.777, throttle=1, steer=-0.4)
    frame = camera.read("color", "linear", "depth_m", "instances", "flow_px")
    return [array.tobytes() for array in (
        frame.color, frame.linear, frame.depth_m, frame.instances, frame.flow_px, lidar.read().points_m,
        imu.read().gyro_deg_s, odometer.read().distance_m, altimeter.read().range_m, sim.vehicle.world_from_body)]


def test_a_restore_a_reset_and_a_description_each_give_the_same_bytes(moon):
    add_noisy_sensors(moon)[0].place(look_deg=(20, -10, 0))
    opening = drive_and_sense(moon)
    moon.step(0.3)
    saved = moon.save()
    sequel = drive_and_sense(moon)
    moon.reset(seed=77)
    other_world = drive_and_sense(moon)
    assert all(one != other for one, other in zip(other_world, opening))
    with pickle.loads(pickle.dumps(moon.description)).open() as twin:
        assert drive_and_sense(twin) == other_world
    moon.restore(saved)
    assert drive_and_sense(moon) == sequel
    moon.reset()
    assert drive_and_sense(moon) == opening


def resident_mb():
    gc.collect()
    with open("/proc/self/statm") as file:
        return int(file.read().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6


@pytest.mark.skipif("asan" in os.environ.get("LD_PRELOAD", ""), reason="the address sanitizer holds on to freed memory")
def test_steps_and_resets_do_not_grow():
    sim = eyepoint.Simulator({"world": {"body": "moon"}, "rocks": {}, "vehicle": {}})
    sensors = add_noisy_sensors(sim)

    def exercise(resets):
        for reset in range(resets):
            sim.reset(seed=reset)
            for _ in range(10):
                sim.step(0.02, throttle=1)
            for sensor in sensors[0 if reset % 50 == 0 else 1:]:
                sensor.read()
        return resident_mb()

    settled_mb = exercise(300)
    assert exercise(1000) - settled_mb < 12  # a leak of 12 kB a reset, or of one picture's ground, would pass this


def test_simulators_work_side_by_side_on_any_threads():
    def pictures(sim, elsewhere):
        camera = sim.add_camera((48, 32), on=sim.vehicle)
        with sim:
            return [elsewhere(lambda: sim.step(0.2, throttle=1) or camera.read().color.tobytes()) for _ in range(3)]

    def on_a_new_thread(work):
        with ThreadPoolExecutor(1) as pool:
            return pool.submit(work).result()

    alone = [pictures(eyepoint.Simulator("moon", seed=seed), lambda work: work()) for seed in range(3)]
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(lambda seed: pictures(eyepoint.Simulator("moon", seed=seed), on_a_new_thread),
                             range(3))) == alone


def test_a_call_lets_other_threads_run(moon):
    turns, rays = 0, np.tile([[0, 1, -0.01]], (3000, 1))
    began = threading.Event()
    usual_s = sys.getswitchinterval()
    sys.setswitchinterval(1000)  # so that the GIL changes hands only where it is released
    try:
        worker = threading.Thread(target=lambda: began.set() or moon._handle.raycast(rays * 0 + 3, rays, 1e9, 0))
        worker.start()
        while worker.is_alive():
            worker.join(1e-4)
            turns += 1
    finally:
        sys.setswitchinterval(usual_s)
    assert turns > 3


def test_use_after_a_fork_says_what_to_do(moon):
    moon.add_camera((8, 8)).read()
    context = multiprocessing.get_context("fork")
    messages = context.SimpleQueue()

    def child():
        for use in lambda: moon.step(1), lambda: eyepoint.Simulator("moon"):
            with pytest.raises(RuntimeError) as caught:
                use()
            messages.put(str(caught.value))
        moon.close()

    process = context.Process(target=child)
    process.start()
    process.join(60)
    assert process.exitcode == 0
    assert "spawn" in messages.get() and "spawn" in messages.get()


def test_bad_input_raises_and_changes_nothing(moon):
    camera = moon.add_camera((16, 16), on=moon.vehicle)
    gone = moon.add_object("reflector", north_m=9)
    gone.remove()
    other = eyepoint.Simulator({"vehicle": {}})
    loop = {}
    loop["world"] = loop
    before = moon.vehicle.state, camera.read().color.tobytes()
    for words, call in [
        ("throttle must be a finite", lambda: moon.step(1, steer=1, throttle=np.nan)),
        ('did you mean "throttle"', lambda: moon.step(1, steer=1, throtle=1)),
        ("seconds must be from 0", lambda: moon.step(-0.1, throttle=1)),
        ("seconds must be a finite", lambda: moon.step("1")),
        ("no layer 'depth'", lambda: camera.read("depth")),
        ("size", lambda: moon.add_camera((0, 10))),
        ("size", lambda: moon.add_camera((10, 10, 3))),
        ("fov_deg", lambda: moon.add_camera(fov_deg=np.nan)),
        ("cannot be given with K", lambda: moon.add_camera(fov_deg=50, K=np.eye(3))),
        ("in pixels", lambda: moon.add_camera(K=np.eye(3))),
        ("found 3 numbers", lambda: moon.add_camera(distortion=(1, 2, 3))),
        ("no joint", lambda: moon.add_camera(on=moon.vehicle, joint="elbow")),
        ("of another Simulator", lambda: moon.add_imu(on=other.vehicle)),
        ("on a rover", lambda: other.add_odometer(on=other.vehicle)),
        ("rate_hz", lambda: moon.add_lidar(rate_hz=0)),
        ("position_m", lambda: camera.place((1, np.inf, 1))),
        ("N x 2", lambda: moon.heights([1, 2, 3])),
        ("from the origin", lambda: moon.heights([[1e30, 0]])),
        ("1 x 3", lambda: moon.raycast([[0, 0, 9]], [[0, 0, 1]] * 2)),
        ("no length", lambda: moon.raycast([[0, 0, 9]], [[0, 0, 0]])),
        ("another scene", lambda: moon.restore(other.save())),
        ("expected a State", lambda: moon.restore(None)),
        ("whole number", lambda: moon.reset(seed=1.5)),
        ("16 joints", lambda: moon.vehicle.pose((0, 0, 1), joints=[1])),
        ("has been removed", lambda: gone.move(east_m=1)),
        ("no group", lambda: moon.add_object("teapot")),
        ("no task", lambda: moon.begin_task("travers")),
        ("haze", lambda: moon.set_features(stars=False, haze="maybe")),
        ("no such scene", lambda: eyepoint.Simulator("mooon")),
        ('did you mean "seed"', lambda: eyepoint.Simulator({"world": {"sed": 1}})),
        ("nested", lambda: eyepoint.Simulator(loop)),
    ]:
        with pytest.raises(InputError, match=re.escape(words)):
            call()
    assert (moon.vehicle.state, camera.read().color.tobytes()) == before
    assert len(moon.sensors) == 1
    assert moon.heights(np.empty((0, 2))).shape == (0,)
    moon.close()
    for call in camera.read, lambda: moon.step(0), moon.save, lambda: moon.vehicle:
        with pytest.raises(RuntimeError, match="closed"):
            call()


def test_vehicles_objects_and_posed_bodies_are_where_rays_find_them():
    sim = eyepoint.Simulator({"vehicle": [{"kind": "rover"}, {"kind": "rover", "east_m": 10}]})
    box = sim.add_object({"solid": [{"center_m": (0, 0, 1), "size_m": (2, 2, 2)}]}, east_m=-20, speed_m_s=2)
    sim.vehicles[1].control(throttle=1)
    sim.step(5)
    assert sim.vehicles[1].state["north_m"] > 1 > abs(sim.vehicle.state["north_m"])
    assert box.position_m == pytest.approx((-20, 10, 0))
    joints = sim.vehicle.joints
    joints[1] = np.radians(30)
    sim.vehicle.pose((50, 50, 5), (90, 10, 0), joints=joints)
    assert [sim.vehicle.state[f"{angle}_deg"] for angle in ("heading", "pitch")] == pytest.approx([90, 10])
    box.move(speed_m_s=0, up_m=1)
    hits = sim.raycast([(-20, 10, 10), (50, 50, 10), (0, 0, 10)], [(0, 0, -5), (0, 0, -1), (0, 0, 1)])
    assert hits.ranges_m[0] == pytest.approx(7) and hits.ranges_m[2] == np.inf
    assert list(hits.instances) == [box.instance, sim.vehicle.instance, 0]
    assert list(hits.labels) == [Label.STRUCTURE, Label.VEHICLE, Label.SKY]
    forward = sim.add_lidar(on=sim.vehicle, joint="front_left_wheel").world_from_sensor[:, 1]
    assert sim.vehicle.world_from_body[:, :3].T @ forward == pytest.approx((0.5, 0.75**0.5, 0))


@pytest.mark.parametrize("page", ["python.md", "sensors.md"])
def test_the_manuals_code_runs(page, tmp_path):
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)
    code = "\n".join(block for block in blocks if not re.search("gymnasium|eyepoint.ros", block))
    assert "sim.step" in code
    subprocess.run([sys.executable, "-W", "error", "-c", code], cwd=tmp_path, check=True)


def test_closing_leaves_alone_a_display_that_another_library_started():
    code = """
import ctypes
import eyepoint
egl = ctypes.CDLL("libEGL.so.1")
egl.eglGetProcAddress.restype = egl.eglGetPlatformDisplay.restype = ctypes.c_void_p
egl.eglQueryString.restype = ctypes.c_char_p
PLATFORM_DEVICE, VERSION = 0x313F, 0x3054
devices, count = (ctypes.c_void_p * 16)(), ctypes.c_int()
list_devices = ctypes.CFUNCTYPE(ctypes.c_uint, ctypes.c_int, ctypes.c_void_p, ctypes.c_void_p)
list_devices(egl.eglGetProcAddress(b"eglQueryDevicesEXT"))(16, devices, ctypes.byref(count))
displays = [ctypes.c_void_p(egl.eglGetPlatformDisplay(PLATFORM_DEVICE, ctypes.c_void_p(device), None))
            for device in devices[:count.value]]
started = [display for display in displays if egl.eglInitialize(display, None, None)]
with eyepoint.Simulator("lunsim") as sim:
    sim.add_camera((16, 16)).read("color")
assert started and all(egl.eglQueryString(display, VERSION) for display in started)
"""
    subprocess.run([sys.executable, "-c", code], check=True)


def test_an_object_whose_simpler_level_has_trees_stays_upright():
    sim = eyepoint.Simulator({"group": [
        {"name": "far", "tree": [{"east_m": 0, "north_m": 0, "height_m": 9}]},
        {"name": "near", "simpler": "far", "solid": [{"center_m": (0, 0, 0), "size_m": (1, 1, 1)}]}]})
    with pytest.raises(eyepoint.InputError, match="upright"):
        sim.add_object("near", pitch_deg=20)
