"""Answers that are too large to list, at several sizes and in disguise."""

import collections
import json
import random

import ladder
import tap
from command import export, run, solve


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


def torch(n_flashes):
    """The switches can be flipped forever, and the battery lasts for so many flashes."""
    switches = [ladder.machine(f"Switch{n}", ladder.parse("low flip high, high flip low", str(n)))
                for n in range(24)]
    battery = ladder.machine("Battery", [(f"b{i}", "flash", f"b{i + 1}") for i in range(n_flashes)])
    wishes = [("p", f"flip{n}", "p") for n in range(24)] + [("p", "flash", "p")]
    model = ladder.model("Far", switches + [battery], ladder.machine("Panel", wishes))
    for machine in switches + model["targets"]:
        machine["states"][0]["final"] = True
    return model


def ask(command, model, *flags):
    return json.loads(run(command, "--json", *flags, "-", stdin=json.dumps(model)).stdout)


def compare(folder, first, second, status=0):
    paths = [folder / "first.json", folder / "second.json"]
    for path, model in zip(paths, (first, second)):
        path.write_text(json.dumps(model))
    return run("compare", "--json", *paths, status=status)


def test_a_loss_far_from_the_start(folder):
    result = solve(torch(30), "--brief")
    assert result["optimal"] and result["size"]["states"] == 31 * 2 ** 24
    assert [step["action"] for step in result["lost_paths"][0]["steps"]] == ["flash"] * 31


def test_why_looks_into_the_part_that_is_to_blame(folder):
    """The bell fails early, and takes up all the lost paths."""
    model = torch(30)
    model["behaviors"].append(ladder.machine("Bell", [("new", "ring", "worn")]))
    model["targets"][0]["transitions"].append({"from": "p", "action": "ring", "to": "p"})
    text = run("explain", "-", stdin=json.dumps(model)).stdout
    assert "“flash” is not available after “flash ×30”" in text, text


def test_why_names_the_device_in_the_way(folder):
    for name, reason in {
        "lamps-40": "“on1” needs Lamp1 to do “off1” first",
        "home-20": "Blind1",
        "fused-32": "Lamp1 is in “lit” instead of “dark”",
        "line-20": "“feed” is not available after “feed ×20”",
    }.items():
        assert reason in run("explain", "-", stdin=json.dumps(ladder.generate(name))).stdout, name


def test_run_serves_what_is_offered(folder):
    for name in "lamps-40", "home-20", "fused-32", "line-20":
        lines = run("run", "--random", "50", "-", stdin=json.dumps(ladder.generate(name))).stdout
        assert len(lines.splitlines()) >= 50, name


def test_compare_goes_part_by_part(folder):
    answer = json.loads(compare(folder, torch(30), torch(31)).stdout)
    assert answer["relation"] == "second-better"
    assert [step["action"] for step in answer["only_second"][0]["steps"]] == ["flash"] * 31
    for name in "home-20", "fused-32":
        model = ladder.generate(name)
        assert json.loads(compare(folder, model, model).stdout)["relation"] == "same"


def test_compare_says_what_it_cannot_prove(folder):
    weaker = ladder.generate("fused-32")
    fuse = weaker["behaviors"][-1]
    fuse["transitions"] = [t for t in fuse["transitions"] if t["to"] != "f8"]
    assert "undecided" in compare(folder, ladder.generate("fused-32"), weaker, status=3).stderr


def test_a_spare_device_is_proved_redundant(folder):
    model = ladder.generate("lamps-40")
    model["behaviors"].append(ladder.machine("Radio", [("mute", "play", "mute")]))
    needs = [device["without_all"]["need"] for device in ask("devices", model)["devices"]]
    assert needs == ["critical"] * 40 + ["redundant"]


def test_fix_repairs_every_part(folder):
    best = ask("advise", ladder.generate("lamps-40"))["advice"][0]
    assert (best["effect"], len(best["edits"])) == ("Makes the target fully possible", 80)


def test_pictures_show_like_parts_once(folder):
    for name, titles in {
        "lamps-40": ["Lamp1 and 39 more like it"],
        "home-20": ["Door", "Lamp1 and 19 more like it", "Blind1 and 19 more like it"],
        "fused-32": ["Lamp1 and 31 more like it", "Fuse", "on1 and 31 more"],
    }.items():
        for suffix in "dot", "svg":
            export(ladder.generate(name), "approximation", folder / f"parts.{suffix}")
            text = (folder / f"parts.{suffix}").read_text()
            assert all(title in text for title in titles) and "Lamp2" not in text, name


def test_a_list_of_states_is_exported_as_a_sound_part(folder):
    export(ladder.generate("lamps-40"), "approximation", folder / "part.aut", status=3)
    assert (folder / "part.aut").read_text().startswith("des")


def test_a_controller_that_cannot_fit_is_refused(folder):
    for name in "controller.json", "controller.aut":
        export(ladder.generate("home-20"), "controller", folder / name, status=3)
    assert not list(folder.iterdir())


tap.main()
