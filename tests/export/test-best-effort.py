"""Long seeded simulations of the best-effort controller, through run and through the generated C,
meet the computed value and cost. For the C, the models are played with no help from Tutti."""

import ctypes
import itertools
import json
import random
import statistics

import command
import plants
import tap
from command import run
from generated_c import KINDS, Library

EPISODES = 1500
POINTER = ctypes.c_void_p


def models():
    cases = [model for model, expected in command.odds_cases() if expected["cost"] > 0]
    return [plants.generate("plant-2", 0.8), plants.generate("fleet-3", 0.8), *cases[::12]]


def assert_meets(model, episodes):
    """@episodes: the value, the cost, and whether a request was not served"""
    odds = command.odds(model)
    for key, sample in zip(("value", "cost", "refusal"), zip(*episodes)):
        error = statistics.pstdev(sample) / len(sample) ** 0.5
        mean = statistics.fmean(sample)
        assert abs(mean - odds[key]) <= 4 * error + 4 / len(sample), (
            model["name"], key, mean, odds)


class World:
    def __init__(self, model):
        self.target = model["targets"][0]
        self.environment = model.get("environment", {"initial": "none", "transitions": []})
        self.actions = {action["name"]: action for action in model.get("actions", [])}
        self.behaviors = {b["name"] + (f"[{i + 1}]" if b.get("copies", 1) > 1 else ""): b
                          for b in model["behaviors"] for i in range(b.get("copies", 1))}
        self.states = {name: behavior["initial"] for name, behavior in self.behaviors.items()}
        self.state, self.weather = self.target["initial"], self.environment["initial"]

    def leaving(self, machine, state, action=None):
        return [t for t in machine["transitions"] if t["from"] == state
                and action in (None, t["action"])
                and self.weather in t.get("guard", [self.weather])]

    def changes(self, action):
        moves = [t for t in self.environment["transitions"] if t["action"] == action]
        return [t for t in moves if t["from"] == self.weather] if moves else [{"to": self.weather}]

    def requests(self):
        """Returns the branches of each enabled request."""
        requests = {}
        for i, t in enumerate(self.leaving(self.target, self.state)):
            if self.changes(t["action"]):
                requests.setdefault(t["action"] if "reply" in t else i, []).append(t)
        return list(requests.values())

    def moves(self, device, action, role):
        behavior = self.behaviors[device]
        return [t for t in self.leaving(behavior, self.states[device], action)
                if role in (None, t.get("role", behavior["name"]))]


def draw(chance, transitions):
    return chance.choices(transitions, [t.get("weight", 1) for t in transitions])[0]


class Compiled(Library):
    def take(self, step, world, chance):
        """Has a step done, and reports it. Returns its cost and its reply."""
        action = self.get("step_action", step)
        name, cost, reply, ends = self.actions[action], 0, None, []
        for i in range(self.get("step_n_devices", step)):
            device = self.get("member", step, i)
            role = self.name("role", action, i)
            move = draw(chance, world.moves(self.devices[device], name, role))
            world.states[self.devices[device]] = move["to"]
            cost, reply = cost + move.get("cost", 0), move.get("reply", reply)
            ends.append(self.list_names("device_state", device).index(move["to"]))
        world.weather = draw(chance, world.changes(name))["to"]
        assert self.call("unit_report", ctypes.c_bool, self.state, POINTER(step),
                         (ctypes.c_int * 8)(*ends), self.environment_states.index(world.weather),
                         self.replies.index(reply) if reply else -1)
        return cost, reply

    def find(self, branches):
        for offer in self.list_handles("offer"):
            state = self.name("target_state", self.get("offer_target_state", offer))
            if (self.actions[self.get("offer_action", offer)] == branches[0]["action"]
                    and state == (None if "reply" in branches[0] else branches[0]["to"])):
                return offer
        return None

    def serve(self, branches, world, chance):
        """Returns the cost, and the branch that is taken, if any."""
        offer, total = self.find(branches), 0
        while step := self.call("unit_next_step", POINTER, self.state, POINTER(offer)):
            cost, reply = self.take(step, world, chance)
            total += cost
            if KINDS[self.get("step_kind", step)] == "serve":
                branch = next((t for t in branches if t.get("reply", reply) == reply), None)
                assert branch or not self.list_handles("offer")
                return total, branch
        return total, None

    def rate(self, event, world):
        action = world.actions[self.actions[self.get("step_action", event)]]
        return action.get("rate", 0.01) if action["kind"] == "event" else 0

    def play(self, model, chance):
        world, value, cost = World(model), 0, 0
        self.call("unit_reset", None, self.state)
        while requests := world.requests():
            events = self.list_handles("event")
            event = chance.choices([None, *events], [1, *(self.rate(e, world) for e in events)])[0]
            if event:
                cost += self.take(event, world, chance)[0]
                continue
            weights = [max(t.get("weight", 1) for t in branches) for branches in requests]
            paid, branch = self.serve(chance.choices(requests, weights)[0], world, chance)
            cost += paid
            if not branch:
                return value, cost, True
            value, world.state = value + branch.get("value", 1), branch["to"]
            if chance.random() >= model["discount"]:
                break
        return value, cost, False


def never_waits(model):
    """Without events of the environment, an episode is over where no request is enabled."""
    events = {action["name"] for action in model.get("actions", [])
              if action.get("kind") == "event"}
    return all(t["action"] not in events
               for t in model.get("environment", {}).get("transitions", []))


def test_through_c(folder):
    for i, model in enumerate(filter(never_waits, models())):
        controller, chance = Compiled(model, ["--best-effort"], folder / str(i)), random.Random(i)
        assert_meets(model, [controller.play(model, chance) for _ in range(EPISODES)])


def play(model, *flags):
    done = run("run", "-", "--best-effort", "--json", *flags, stdin=json.dumps(model))
    return [json.loads(line) for line in done.stdout.splitlines()]


def test_through_run(folder):
    endings = set()
    for model in models():
        episodes = [line for line in play(model, "--episodes", str(EPISODES)) if "episode" in line]
        assert len(episodes) == EPISODES
        assert_meets(model, [(e["value"], e["cost"], e["ending"] in ("refusal", "rejection"))
                             for e in episodes])
        endings |= {e["ending"] for e in episodes}
    assert endings >= {"discount", "refusal", "rejection"}, endings


def test_an_episode_costs_what_its_steps_do(folder):
    model = plants.generate("plant-2", 0.9)
    world, cost = World(model), 0
    for line in play(model, "--episodes", "50"):
        for step in line.get("steps", []):
            device, = step["by"]
            cost += next(t["cost"] for t in world.moves(device, step["action"], None)
                         if t["to"] == step["devices"][device])
            world.states = step["devices"]
        if "episode" in line:
            assert line["cost"] == cost
            world, cost = World(model), 0


def test_a_refusal_after_chores_ends_the_run(folder):
    arm = command.machine("Arm", "a pry ready, a pry broken, ready work a")
    path = folder / "model.json"
    path.write_text(json.dumps(command.setup(command.machine("T", "t work t"), arm,
                                             actions=[{"name": "pry", "kind": "chore"}])))
    done = run("run", path, "--best-effort", "--json", stdin="work\n" * 40)
    lines = itertools.dropwhile(lambda line: "pending" not in line,
                                map(json.loads, done.stdout.splitlines()))
    assert next(lines)["devices"] == {"Arm": "broken"}
    assert {line.get("refused") for line in lines} == {True}


def test_json_has_one_step_for_each_request(folder):
    for model, _ in itertools.islice(command.odds_cases(), 0, None, 3):
        done = command.export(model, "controller", "-", "--format", "json", "--best-effort")
        controller = json.loads(done.stdout)
        steps = [(step["from"], step["offer"])
                 for step in controller["moves"] + controller.get("chores", []) if "offer" in step]
        assert controller["best_effort"] and len(steps) == len(set(steps))


def test_misuse(folder):
    assert "json, c or h" in command.export(command.HOUSE, "controller", folder / "x.svg",
                                            "--best-effort", status=2).stderr
    assert "--best-effort" in run("run", command.HOUSE, "--episodes", "1", status=2).stderr


tap.main()
