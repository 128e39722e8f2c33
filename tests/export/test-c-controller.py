"""Compiles generated controllers, and drives them against their models."""

import ctypes
import itertools
import json
import random
import re
import shutil
import subprocess

import command
import ladder
import tap
from generated_c import COMPILE, Library

FIELDS = ("action", "device", "target_state", "approximation_state")


class Compiled(Library):
    """The controller of a model in which one device serves each request."""

    def __init__(self, model, flags, folder):
        super().__init__(model, flags, folder, plain=True)

    def offers(self):
        """Returns the handle of each offer, and its fields by name."""
        return [(handle, *(self.name(field, self.get(f"offer_{field}", handle))
                           for field in FIELDS)) for handle in self.list_handles("offer")]

    def find(self, action):
        return self.call("unit_find_offer", ctypes.c_void_p, self.state, self.actions.index(action))

    def observe(self, handle, device, device_state, environment):
        states = self.list_names("device_state", self.devices.index(device))
        return self.call("unit_observe", ctypes.c_bool, self.state, ctypes.c_void_p(handle),
                         states.index(device_state), self.environment_states.index(environment))


def leaving(machine, state, environment):
    return [t for t in machine["transitions"]
            if t["from"] == state and environment in t.get("guard", [environment])]


def outcomes(machine, state, action, environment):
    return [t["to"] for t in leaving(machine, state, environment) if t["action"] == action]


def finals(machine):
    return {state["name"] for state in machine.get("states", []) if state.get("final")}


class World:
    """The model and its approximation, stepped with no help from Tutti."""

    def __init__(self, model, approximation):
        self.target = model["targets"][0]
        self.approximation = approximation
        self.environment = model.get("environment", {"initial": "none", "transitions": []})
        self.behaviors = {
            b["name"] + (f"[{i + 1}]" if b.get("copies", 1) > 1 else ""): b
            for b in model["behaviors"] for i in range(b.get("copies", 1))}

        self.target_state = self.target["initial"]
        self.promise = approximation["initial"]
        self.weather = self.environment["initial"]
        self.states = {name: behavior["initial"] for name, behavior in self.behaviors.items()}

    def next_weather(self, action):
        if all(t["action"] != action for t in self.environment["transitions"]):
            return [self.weather]
        return outcomes(self.environment, self.weather, action, self.weather)

    def check(self, controller, offers):
        promised = [(t["action"], t["to"])
                    for t in leaving(self.approximation, self.promise, self.weather)
                    if self.next_weather(t["action"])]
        assert sorted((action, to) for _, action, _, _, to in offers) == sorted(promised)
        for action in controller.actions:
            assert controller.find(action) == next((o[0] for o in offers if o[1] == action), None)

        may_stop = controller.call("unit_may_stop", ctypes.c_bool, controller.state)
        assert may_stop == (self.promise in finals(self.approximation))
        for name, behavior in self.behaviors.items() if may_stop else ():
            assert self.states[name] in (finals(behavior) or [self.states[name]])

    def step(self, controller, offer, chance):
        handle, action, device, target_state, self.promise = offer
        assert target_state in outcomes(self.target, self.target_state, action, self.weather)
        possible = outcomes(self.behaviors[device], self.states[device], action, self.weather)
        assert possible, f"{device} cannot do {action}"

        self.target_state = target_state
        self.states[device] = chance.choice(possible)
        self.weather = chance.choice(self.next_weather(action))

        before = controller.state.raw
        for other in controller.list_names("device_state", controller.devices.index(device)):
            assert other in possible or not controller.observe(handle, device, other, self.weather)
        assert not controller.observe(None, device, self.states[device], self.weather)
        assert controller.state.raw == before
        assert controller.observe(handle, device, self.states[device], self.weather)


def drive(model, flags, folder, n_steps):
    controller = Compiled(model, flags, folder)
    approximation = command.solve(model, *flags)["approximation"]
    chance = random.Random(1)
    world = None

    for _ in range(n_steps):
        if world is None or chance.random() < 0.02:
            world = World(model, approximation)
            controller.call("unit_reset", None, controller.state)
        offers = controller.offers()
        world.check(controller, offers)
        if offers:
            world.step(controller, chance.choice(offers), chance)
        else:
            world = None
    return controller


def test_examples(folder):
    """Those with real devices have another interface, which the simulated plant drives."""
    for path in command.EXAMPLES:
        model = json.loads(path.read_text())
        if model["version"] == 1:
            drive(model, [], folder / path.name, 2000)


def test_generated_models(folder):
    for model, flags, _ in itertools.islice(command.generated_cases(), 0, None, 25):
        drive(model, flags, folder / model["name"], 200)


def test_many_copies_need_no_large_tables(folder):
    drive(ladder.generate("house-200"), [], folder / "many", 50)
    assert (folder / "many/unit.c").read_text().count("  { ") < 100


def test_names_stay_text(folder):
    model = command.awkward_model()
    model["behaviors"].append(command.machine("long" * 1100, "a idle a"))
    controller = drive(model, [], folder / "awkward", 100)

    assert controller.devices == command.AWKWARD_NAMES + ["long" * 1100]
    source = (folder / "awkward/unit.c").read_text()
    assert re.sub(r"/\*.*?\*/", "", source, flags=re.S).isascii() and "\u202e" not in source


def test_constants_and_independence(folder):
    command.export(command.HOUSE, "controller", folder / "9 My-House.v2.c")
    (folder / "main.c").write_text("""
        #include "9 My-House.v2.c"
        int main (void)
        {
          tutti_9_my_house_controller controller;
          tutti_9_my_house_reset (&controller);
          const tutti_9_my_house_offer *offer
            = tutti_9_my_house_find_offer (&controller, TUTTI_9_MY_HOUSE_ACTION_LIGHTON);
          return !(offer->device == TUTTI_9_MY_HOUSE_DEVICE_LIGHTDEVICE
                   && offer->target_state == TUTTI_9_MY_HOUSE_TARGET_T1
                   && tutti_9_my_house_observe (&controller, offer,
                                                TUTTI_9_MY_HOUSE_STATE_LIGHTDEVICE_D1, 0));
        }\n""")
    subprocess.run([*COMPILE, "-O2", "-Wconversion", "main.c"], cwd=folder, check=True)
    subprocess.run([folder / "a.out"], check=True)
    subprocess.run([*COMPILE, "-ffreestanding", "-fno-stack-protector", "-fPIC", "-shared",
                    "-nostdlib", "-Wl,--no-undefined", "9 My-House.v2.c"], cwd=folder, check=True)


def test_nothing_to_control(folder):
    drive({"behaviors": [], "targets": [{"name": "T", "initial": "t", "states": [{"name": "t"}],
                                         "transitions": []}]}, [], folder / "bare", 2)


def test_no_warning_from_clang(folder):
    if not shutil.which("clang"):
        raise tap.Skip("clang is not installed")
    for name, model in (("bare", command.setup(command.machine("T", "t y t"))),
                        ("cell", command.CELL)):
        command.export(model, "controller", folder / f"{name}.c")
        subprocess.run(["clang", "-std=c99", "-Wall", "-Wextra", "-Wconversion", "-Wpedantic",
                        "-Werror", "-c", f"{name}.c"], cwd=folder, check=True)


def test_a_stored_state_that_is_not_valid(folder):
    controller = Compiled(command.HOUSE, [], folder / "house")
    offer = controller.offers()[0]
    valid = []

    for state in (*range(200), 0xffff):
        controller.state.raw = bytes(ctypes.c_uint16(state))
        if controller.call("unit_is_valid", ctypes.c_bool, controller.state):
            valid.append(state)
            assert controller.offers()
            continue
        assert not controller.offers() and not controller.list_handles("event")
        assert not controller.observe(offer[0], "LightDevice", "d1", "none")
        assert not controller.call("unit_may_stop", ctypes.c_bool, controller.state)
        assert controller.call("unit_get_target_state", ctypes.c_int, controller.state) == -1
    assert valid == list(range(len(valid))) and 6 <= len(valid) < 200


def test_names_in_other_scripts(folder):
    cycle = "a включить b, b выключить c, c vklyuchitq d, d x e, e 开 f, f é*/ж??/ a"
    model = command.setup(command.machine("Цель", cycle), command.machine("Насос", cycle))
    files = [f"{stem}.c" for stem in ("насос", "котёл", "泵" * 12 + "一", "泵" * 12 + "二")]
    for name in files:
        command.export(model, "controller", folder / name)
    subprocess.run([*COMPILE, "-shared", "-fPIC", *files], cwd=folder, check=True)

    source = (folder / "насос.c").read_text()
    for line in ("NASOS_ACTION_VKLYUCHITQ_2, /* включить */", "NASOS_ACTION_VKLYUCHITQ,",
                 "NASOS_ACTION_VYKLYUCHITQ, /* выключить */", "NASOS_ACTION_U5F00, /* 开 */",
                 "NASOS_ACTION_X_3,", "NASOS_STATE_NASOS_A,"):
        assert f"  {line}\n" in source, line


def test_too_large(folder):
    done = command.export(ladder.generate("lamps-16"), "controller", folder / "x.c", status=1)
    assert "too large" in done.stderr and "65535" in done.stderr and not list(folder.iterdir())


tap.main()
