"""Answers that are too large to list, at several sizes and in disguise."""

import collections
import random

import ladder
import tap
from command import solve


def disguise(model, seed):
    """Shuffles the devices and the transitions, and renames all but the target."""
    chance = random.Random(seed)
    names = collections.defaultdict(lambda: f"n{chance.getrandbits(40):x}")
    chance.shuffle(model["behaviors"])
    for action in model.get("actions", []):
        action["name"] = names[action["name"]]
    for machine in model["behaviors"] + model["targets"]:
        machine["name"], machine["initial"] = names[machine["name"]], names[machine["initial"]]
        chance.shuffle(machine["transitions"])
        for state in machine["states"]:
            state["name"] = names[state["name"]]
        for transition in machine["transitions"]:
            transition.update({key: names[name] for key, name in transition.items()})
    return model


def count_statuses(result):
    return dict(collections.Counter(transition["status"] for transition in result["transitions"]))


def test_sizes_and_statuses(folder):
    for name, statuses in {
        "lamps-40": {"partial": 80}, "lamps-130": {"partial": 260},
        "home-20": {"kept": 2, "partial": 80, "lost": 20},
        "fused-32": {"partial": 64}, "line-20": {"kept": 40, "lost": 2},
    }.items():
        for model in (ladder.generate(name), disguise(ladder.generate(name), 1)):
            result = solve(model, "--brief")
            assert result["optimal"] and result["verdict"] == "partial", name
            assert tuple(result["size"].values()) == ladder.expected_size(name), name
            assert count_statuses(result) == statuses and result["lost_paths"], name


def test_a_list_ends_at_a_limit_and_keeps_what_is_proved(folder):
    result = solve(ladder.generate("lamps-40"), status=3)
    assert (result["optimal"], result["limit"], result["verdict"]) == (False, "memory", "partial")
    assert count_statuses(result) == {"partial": 80}
    assert len(result["approximation"]["states"]) == result["size"]["states"]


def test_a_loss_far_from_the_start(folder):
    """The switches can be flipped forever, and the battery lasts for 30 flashes."""
    switches = [ladder.machine(f"Switch{n}", ladder.parse("low flip high, high flip low", str(n)))
                for n in range(24)]
    battery = ladder.machine("Battery", [(f"b{i}", "flash", f"b{i + 1}") for i in range(30)])
    wishes = [("p", f"flip{n}", "p") for n in range(24)] + [("p", "flash", "p")]
    model = ladder.model("Far", switches + [battery], ladder.machine("Panel", wishes))
    for machine in switches + model["targets"]:
        machine["states"][0]["final"] = True
    result = solve(model, "--brief")
    assert result["optimal"] and result["size"]["states"] == 31 * 2 ** 24
    assert [step["action"] for step in result["lost_paths"][0]["steps"]] == ["flash"] * 31


tap.main()
