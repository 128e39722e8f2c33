"""Drives the controllers of real devices against a simulated plant that jams at random."""

import collections
import ctypes
import itertools
import json
import random
import subprocess

import command
import ladder
import tap
from generated_c import COMPILE, KINDS, Library
from plant import Plant

Step = collections.namedtuple("Step", "kind action team handle")
CELL = json.loads(command.CELL.read_text())
LINE = json.loads(command.CELL.with_name("line-3.json").read_text())
CASES = [model for model, expected in command.real_device_cases() if expected["verdict"] != "empty"]


class FromC(Library):
    """Offers are pairs of an action and a handle."""

    def reset(self):
        self.call("unit_reset", None, self.state)

    def offers(self):
        return [(self.actions[self.get("offer_action", handle)], handle)
                for handle in self.list_handles("offer")]

    def read_step(self, handle):
        if handle is None:
            return None
        action = self.get("step_action", handle)
        team = {self.name("role", action, i): self.devices[self.get("member", handle, i)]
                for i in range(self.get("step_n_devices", handle))}
        return Step(KINDS[self.get("step_kind", handle)], self.actions[action], team, handle)

    def next_step(self, offer):
        if offer is None:
            return self.read_step(self.call("unit_next_step_to_rest", ctypes.c_void_p, self.state))
        return self.read_step(self.call("unit_next_step", ctypes.c_void_p, self.state,
                                        ctypes.c_void_p(offer[1])))

    def events(self):
        steps = [self.read_step(handle) for handle in self.list_handles("event")]
        for step in steps:
            team = (ctypes.c_int * 8)(*map(self.devices.index, step.team.values()))
            assert step.handle == self.call("unit_find_event", ctypes.c_void_p, self.state,
                                            self.actions.index(step.action), team)
        return steps

    def promise(self, offer, reply):
        state = self.get("offer_approximation_state", offer[1])
        if state < 0:
            branch = self.call("unit_find_branch", ctypes.c_void_p, self.state,
                               ctypes.c_void_p(offer[1]), self.replies.index(reply))
            state = self.get("branch_approximation_state", branch)
        return self.name("approximation_state", state)

    def report(self, step, outcome):
        states = (ctypes.c_int * 8)(*(
            self.list_names("device_state", self.devices.index(name)).index(outcome.states[name])
            for name in step.team.values()))
        return self.call("unit_report", ctypes.c_bool, self.state, ctypes.c_void_p(step.handle),
                         states, self.environment_states.index(outcome.environment),
                         self.replies.index(outcome.reply) if outcome.reply else -1)

    def where(self):
        return self.name("approximation_state",
                         self.call("unit_get_approximation_state", ctypes.c_int, self.state))

    def may_stop(self):
        return self.call("unit_may_stop", ctypes.c_bool, self.state)


class FromJson:
    """Picks among the generator's steps at random."""

    promise = None

    def __init__(self, model):
        generator = json.loads(command.export(model, "controller", "-", "--format", "json").stdout)
        self.states = generator["states"]
        self.chance = random.Random(2)
        self.steps = collections.defaultdict(list)
        for key, kind in (("moves", "serve"), ("chores", "chore"), ("events", "event")):
            for row in generator.get(key, []):
                team = dict(zip(row.get("roles", [None]), row.get("team", [row.get("device")])))
                self.steps[row["from"]].append(
                    Step("wait" if row.get("wait") else kind, row["action"], team, row))

    def reset(self):
        self.at = 0

    def offer_of(self, step):
        row = step.handle
        return None if row.get("rest") else (
            row.get("request", step.action), row.get("offer", self.states[row["to"][0]]["state"]))

    def orders(self):
        return [step for step in self.steps[self.at] if step.kind != "event"]

    def offers(self):
        return sorted({self.offer_of(step) for step in self.orders()} - {None})

    def next_step(self, offer):
        steps = [step for step in self.orders() if self.offer_of(step) == offer]
        return self.chance.choice(steps) if steps else None

    def events(self):
        return [step for step in self.steps[self.at] if step.kind == "event"]

    def report(self, step, outcome):
        for to, reply in itertools.zip_longest(step.handle["to"], step.handle.get("replies", [])):
            state = self.states[to]
            if (outcome.states.items() <= state["devices"].items() and reply == outcome.reply
                    and state.get("environment", "none") == outcome.environment):
                self.at = to
                return True
        return False

    def where(self):
        return self.states[self.at]["state"]

    def may_stop(self):
        return self.states[self.at].get("may_stop")


class Episode:
    def __init__(self, model, approximation, controller, chance, seen):
        self.plant, self.approximation = Plant(model), approximation
        self.controller, self.chance, self.seen = controller, chance, seen
        controller.reset()

    def take(self, step, offer=None):
        outcomes = self.plant.outcomes(step.action, step.team)
        assert outcomes, f"{step} is not possible in {self.plant.states}"
        outcome = self.chance.choice(outcomes)
        promise = (offer and self.controller.promise
                   and self.controller.promise(offer, outcome.reply))

        if all(other.reply for other in outcomes):
            assert not self.controller.report(step, outcome._replace(reply=None))
        assert self.controller.report(step, outcome)
        assert promise in (None, self.controller.where())
        self.plant.take(step.action, outcome)
        self.seen[step.kind] += 1
        return outcome

    def let_things_happen(self, between_requests):
        while self.chance.random() < 0.3 and (events := self.plant.events(between_requests)):
            known = self.controller.events()
            for action, team in events:
                assert any(step[1:3] == (action, team) for step in known), (action, team)
            event = self.chance.choice(events)
            self.take(next(step for step in known if step[1:3] == event))

    def follow_plan(self, offer):
        """Returns the step that serves the offer; None, for no offer, once all are at rest."""
        for _ in range(2000):
            self.let_things_happen(False)
            step = self.controller.next_step(offer)
            if step is None or step.kind == "serve":
                return step
            kinds = {"chore": "chore", "wait": "completion"}
            assert self.plant.kind(step.action) == kinds[step.kind]
            self.take(step)
        raise AssertionError("the plan does not end")

    def request(self):
        """Returns whether the user goes on."""
        self.let_things_happen(True)
        offers = self.controller.offers()
        promised = [t for t in self.plant.leaving(self.approximation, self.controller.where())
                    if self.plant.environments_after(t["action"])]
        assert {action for action, _ in offers} == {t["action"] for t in promised}

        if self.controller.may_stop() and (not offers or self.chance.random() < 0.2):
            assert self.follow_plan(None) is None and self.plant.at_rest()
            self.seen["rest"] += 1
            return False
        if not offers:
            return False

        offer = self.chance.choice(offers)
        step = self.follow_plan(offer)
        assert step.action == offer[0]
        reply = self.take(step, offer).reply
        assert any(t["action"] == step.action and t["to"] == self.controller.where()
                   and t.get("reply") in (None, reply) for t in promised)
        return True


def drive(model, controller, n_requests):
    """Returns how often each kind of step was taken."""
    approximation = command.solve(model)["approximation"]
    chance, seen, episode = random.Random(1), collections.Counter(), None

    for _ in range(n_requests):
        episode = episode or Episode(model, approximation, controller, chance, seen)
        if not episode.request() or chance.random() < 0.02:
            episode = None
    return seen


def test_cell_and_line(folder):
    for controller in (FromC(CELL, [], folder / "cell"), FromJson(CELL)):
        assert set(drive(CELL, controller, 500)) == {*KINDS, "rest"}
    for controller in (FromC(LINE, [], folder / "line"), FromJson(LINE)):
        assert drive(LINE, controller, 300)["chore"] > 0


def test_examples(folder):
    for path in command.EXAMPLES:
        model = json.loads(path.read_text())
        if model["version"] == 2:
            seen = drive(model, FromC(model, [], folder / path.name), 200)
            has_events = any(action.get("kind") == "event" for action in model.get("actions", []))
            assert seen["serve"] > 0 and (seen["event"] > 0) == has_events, path


def test_generated_cases_in_c(folder):
    seen = sum((drive(model, FromC(model, [], folder / model["name"]), 60) for model in CASES[::6]),
               collections.Counter())
    assert set(seen) == {*KINDS, "rest"}


def test_generated_cases_as_json(folder):
    seen = sum((drive(model, FromJson(model), 40) for model in CASES), collections.Counter())
    assert set(seen) == {*KINDS, "rest"}


def test_an_answer_in_parts(folder):
    """The rooms and lamps never run out of requests, and each offer can be served."""
    for name, n_offers in (("lamps-40", 40), ("home-20", 20), ("fused-32", 16)):
        model = ladder.generate(name)
        controller, chance = FromC(model, [], folder / name), random.Random(3)
        assert (folder / name / "unit.c").stat().st_size < 10**6
        plant, served = Plant(model), set()
        controller.reset()
        for _ in range(600):
            offers = controller.offers()
            promised = {t["action"] for t in plant.leaving(model["targets"][0], controller.where())}
            assert offers and {action for action, _ in offers} <= promised
            steps = [controller.next_step(offer) for offer in offers]
            assert all(plant.outcomes(step.action, step.team) for step in steps)
            assert not controller.may_stop() or plant.at_rest()
            step = chance.choice(steps)
            outcome = chance.choice(plant.outcomes(step.action, step.team))
            assert controller.report(step, outcome)
            plant.take(step.action, outcome)
            served.add(step.action)
        assert len(served) > n_offers, name


def test_code_for_single_steps_does_not_compile(folder):
    for model, fits in ((command.HOUSE, True), (CELL, False)):
        command.export(model, "controller", folder / "unit.h")
        for use in ("offer->device", "unit_observe (c, offer, 0, 0)"):
            (folder / "old.c").write_text(f"""#include "unit.h"
                int f (unit_controller *c) {{ const unit_offer *offer = unit_get_offer (c, 0);
                                              return {use}; }}\n""")
            done = subprocess.run([*COMPILE, "-fsyntax-only", "old.c"], cwd=folder,
                                  capture_output=True)
            assert (done.returncode == 0) == fits


def test_text(folder):
    text = command.run("solve", "--controller", command.CELL).stdout
    for words in ("for mill: first pick ▸ Conveyor + Robot[1] →", "wait for finish ▸ Mill",
                  "may happen: jam ▸ Mill", "(good) or #", "· preparing mill"):
        assert words in text, words


def test_pictures(folder):
    dot = command.export(CELL, "controller", "-", "--format", "dot").stdout
    for words in ("Conveyor + Robot[1]", "jam", "good", "bad", "preparing mill"):
        assert words in dot, words


def test_the_approximation_is_exact_when_solved_again(folder):
    for model in (CELL, *CASES):
        again = json.loads(command.export(model, "approximation", "-", "--format", "json").stdout)
        assert again.get("actions") == model.get("actions")
        assert command.solve(again, "--brief")["verdict"] == "exact", model["name"]


def test_formats_refuse_what_they_cannot_express(folder):
    def model(transition={}, **more):
        device = command.machine("D", "d go d, d x d")
        device["transitions"][0].update(transition)
        return command.setup(command.machine("T", "t go t"), device, **more)

    for words, refused in (
            *((f"{kind}s, such as “x”", model(actions=[{"name": "x", "kind": kind}]))
              for kind in ("chore", "event", "completion")),
            ("joint actions, such as “go”", model(actions=[{"name": "go", "together": True}])),
            ("replies, such as “ok”", model({"reply": "ok"})),
            ("must_finish", model(must_finish=True))):
        for view, name in (("model", "x.ispl"), ("approximation", "x.aut"),
                           ("controller", "x.aut")):
            assert words in command.export(refused, view, folder / name, status=1).stderr
    assert not list(folder.iterdir())


tap.main()
