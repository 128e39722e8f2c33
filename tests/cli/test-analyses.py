"""The commands explain, advise, devices, run and compare."""

import json
import pathlib
import subprocess

import ladder
import tap
from command import (CLI, HOUSE, awkward_model, generated_cases, machine, real_device_cases, run,
                     setup, solve)

CAUSES = {"no-device", "wrong-state", "bad-outcome", "dead-end", "environment", "no-rest",
          "essential", "early-decision", "event", "missing-partner", "unexpected-reply",
          "cannot-finish"}
ECHO = machine("Echo", "s a s, s b s")


def answer(command, source, *flags):
    path, text = ("-", json.dumps(source)) if isinstance(source, dict) else (source, None)
    return json.loads(run(command, "--json", *flags, path, stdin=text).stdout)


def play(path, lines, *flags):
    output = run("run", "--json", *flags, path, stdin=lines).stdout
    return [json.loads(line) for line in output.split("\n") if line]


def save(path, model):
    path.write_text(json.dumps(model))
    return path


def check_every_loss_is_explained(source, expected, *flags, most_sentences=2):
    explanations = answer("explain", source, *flags)["explanations"]
    of_kind = {kind: [item for item in explanations if item["kind"] == kind]
               for kind in ("empty", "transition", "stop")}
    assert (sorted([item[key] for key in ("from", "action", "to", "reply") if key in item]
                   for item in of_kind["transition"])
            == sorted(expected["lost"] + expected["partial"]))
    assert ({item["state"] for item in of_kind["stop"]}
            == {state for state, status in expected.get("stops", {}).items()
                if status in ("lost", "partial")})
    assert len(of_kind["empty"]) == (expected["verdict"] == "empty")
    assert all(item["cause"] in CAUSES and item["text"] for item in explanations)
    assert all(item["text"].count(". ") < most_sentences for item in explanations)


def test_generated_losses_have_causes(folder):
    for model, flags, expected in generated_cases():
        check_every_loss_is_explained(model, expected, *flags)


def test_losses_of_real_devices_have_causes(folder):
    for model, expected in real_device_cases():
        stops = {stop["state"]: stop["status"] for stop in solve(model)["stops"]}
        check_every_loss_is_explained(model, expected | {"stops": stops}, most_sentences=3)


def test_published_losses_have_causes(folder):
    published = tap.shared("published")
    for name, expected in json.loads((published / "expected.json").read_text()).items():
        check_every_loss_is_explained(published / name, expected)


def test_explain_house(folder):
    web, game = answer("explain", HOUSE)["explanations"][:2]
    assert (web["action"], web["cause"], web["failure"]["kind"]) == ("web", "bad-outcome", "stuck")
    assert web["scenario"][web["turning_point"]] == {
        "action": "web", "device": "GameDevice", "outcome": "a3", "state": "t3"}
    assert "!  3. web: GameDevice goes from a1 to a3" in run("explain", HOUSE).stdout

    lines = [json.dumps(step) for step in game["scenario"] + [game["failure"]]]
    assert ["refused" in step for step in play(HOUSE, "\n".join(lines))] == [False, False, True]


def test_advise_house(folder):
    result = answer("advise", HOUSE, "--search-time", "100")
    assert result["proved_smallest"] and len(result["advice"][0]["edits"]) == 3
    assert result["advice"][-1]["edits"][0]["kind"] == "adopt-approximation"
    for advice in result["advice"]:
        assert solve(advice["model"])["verdict"] == advice["verdict"] == "exact"


def test_advise_cells(folder):
    """What takes away a good outcome is no repair. The cells need replies and chores instead."""
    here = pathlib.Path(__file__).parent
    for path in (here / "cell-split.tutti.json", here.parent / "e2e" / "cell-naive.tutti.json"):
        best, *others = answer("advise", path)["advice"]
        assert solve(best["model"])["verdict"] == "exact" and "takes_away" not in best
        assert {edit["kind"] for edit in best["edits"]} <= {
            "do-together", "use-replies", "make-chore"}
        for advice in others:
            if any(edit["kind"] == "remove-outcome" and edit["to"] in ("done", "good", "bad")
                   for edit in advice["edits"]):
                assert advice["takes_away"]


def test_advise_keeps_locks(folder):
    for advice in answer("advise", HOUSE, "--lock", "GameDevice")["advice"]:
        assert all(edit.get("behavior") != "GameDevice" for edit in advice["edits"])
        assert advice["model"]["version"] == 1 and advice["model"]["behaviors"][0]["locked"]
    for advice in answer("advise", HOUSE, "--lock", "GameDevice.web", "--for", "web")["advice"]:
        assert all(edit["kind"] != "remove-outcome" for edit in advice["edits"])
    assert "“Nobody”" in run("advise", HOUSE, "--lock", "Nobody", status=1).stderr


def test_a_lock_moves_the_authors_key_aside(folder):
    model = setup(machine("T", "t a t"), {**ECHO, "locked": "by the bank"})
    run("advise", "-", "--lock", "Echo", "-o", folder / "locked.json", stdin=json.dumps(model))
    saved, = json.loads((folder / "locked.json").read_text())["behaviors"]
    assert saved["locked"] is True and saved["locked_v1"] == "by the bank"


def test_own_keys_with_later_names_are_kept(folder):
    own = {"locked": [1], "board_note": "two\nlines"}
    model = {**setup(machine("T", "t a t"), {**ECHO, **own}), "dismissed_proposals": 3}
    saved = json.loads(run("export", "-", "--view", "model", "--format", "json", "-o", "-",
                           stdin=json.dumps(model)).stdout)
    assert saved["dismissed_proposals"] == 3 and own.items() <= saved["behaviors"][0].items()


def test_devices_say_what_is_survived(folder):
    model = setup(
        machine("T", "t shine t"),
        {**machine("Lamp", "ok shine ok, ok burn dead"),
         "copies": 3})
    assert "events" not in answer("devices", model)
    model.update(version=2, actions=[{"name": "burn", "kind": "event", "at_most": 1}])
    event, = answer("devices", model)["events"]
    assert event["survives"]["times"] == event["holds"]["times"] == 2
    assert event["holds"]["greatest"] and event["holds"]["beyond"]["need"] == "critical"


def test_complete_advice_is_repeatable(folder):
    """Little time stops some parts of the search, and then it must not claim to be complete."""
    whole = answer("advise", HOUSE, "--search-time", "100")
    assert whole["complete"]
    for seconds in ("0.001", "0.05", "99"):
        result = answer("advise", HOUSE, "--search-time", seconds)
        assert result == whole or not result["complete"]


def test_advise_for_one_action_and_save(folder):
    run("advise", HOUSE, "--search-time", "100", "--for", "web", "-o", folder / "fixed.json")
    result = json.loads(run("compare", "--json", HOUSE, folder / "fixed.json").stdout)
    assert result["relation"] == "second-better" and result["only_first"] == []
    assert [step["action"] for step in result["only_second"][0]["steps"]] == [
        "lightOn", "movie", "web"]
    assert [(change["action"], change["after"]) for change in result["changes"]] == [
        ("web", "partial")]
    assert "“stop”" in run("advise", HOUSE, "--for", "stop", status=1).stderr


def test_nothing_to_say_about_an_exact_model(folder):
    model = setup(machine("T", "t a t"), ECHO)
    assert answer("advise", model)["advice"] == answer("explain", model)["explanations"] == []


def test_devices(folder):
    model = setup(machine("T", "t a t, t c t"), ECHO, machine("Bell", "s c s", copies=3))
    echo, bell = answer("devices", model)["devices"]
    assert (echo["without_one"]["need"], echo["spare_copies"]) == ("critical", 0)
    assert (bell["without_one"]["need"], bell["spare_copies"]) == ("redundant", 2)
    assert bell["without_all"]["changes"] == [
        {"from": "t", "action": "c", "to": "t", "before": "kept", "after": "lost"}]


def test_run_refuses_and_stays(folder):
    steps = play(HOUSE, "\ufefflightOn\r\n\n  music -> t2 \nweb\nfly\n{\nradio")
    assert [step["action"] for step in steps] == ["lightOn", "music", "web", "fly", "{", "radio"]
    assert [step.get("device") for step in steps] == [
        "LightDevice", "AudioDevice", None, None, None, "AudioDevice"]
    assert all(step["refused"] and step["reason"] for step in steps[2:5])
    assert steps[-1]["state"] == "t3" and steps[-1]["devices"] == {
        "GameDevice": "a0", "AudioDevice": "b2", "MovieDevice": "c0", "LightDevice": "d1"}


def test_run_lists_the_choices(folder):
    path = save(folder / "fork.json", setup(machine("T", "t a u, t a v"), ECHO))
    unclear, clear = play(path, "a\na -> v\n")
    assert "a -> u" in unclear["reason"] and "a -> v" in unclear["reason"]
    assert clear["state"] == "v"


def test_run_repeats_a_saved_trace(folder):
    coin = machine("Coin", "h toss h, h toss t, t toss h, t toss t")
    path = save(folder / "coin.json", setup(machine("T", "t toss t"), coin,
                                            environment=dict(coin, name="Wind")))
    first = play(path, "", "--random", "30", "--seed", "1")
    assert len(first) == 30 and first == play(path, "toss\n" * 30, "--seed", "1")
    assert first != play(path, "toss\n" * 30, "--seed", "2")
    assert first == play(path, "\n".join(map(json.dumps, first)), "--seed", "2")


def test_run_has_chores_and_events(folder):
    mill = machine("Mill", "idle warm hot, hot cut idle, hot cool idle", copies=2)
    actions = [{"name": "warm", "kind": "chore"}, {"name": "cool", "kind": "event"}]
    path = save(folder / "mill.json",
                dict(setup(machine("T", "t cut t"), mill), version=2, actions=actions))
    (cut,) = play(path, "cut\n")
    assert [(step["action"], step["by"], step["devices"]["Mill[1]"]) for step in cut["steps"]] == [
        ("warm", ["Mill[1]"], "hot"), ("cut", ["Mill[1]"], "idle")]

    lines = play(path, "cut\nwarm Mill[2]\n! cool Mill[1]\n! cool Mill[2]\n", "--as-drawn")
    assert [line.get("device") for line in lines] == [None, "Mill[2]", None, "Mill[2]"]
    assert lines[-1]["unrequested"] and lines[-1]["steps"][0]["by_itself"]

    for mode in ([], ["--approximation"], ["--as-drawn"]):
        first = play(path, "", "--random", "30", *mode)
        assert [line["action"] for line in first] == ["cut"] * 30
        assert any(step["action"] == "cool" for line in first for step in line["steps"])
        assert first == play(path, "\n".join(map(json.dumps, first)), "--seed", "2", *mode)


def test_run_as_drawn_says_where_it_sticks(folder):
    path = save(folder / "short.json", setup(machine("T", "t a u, u fly t"), ECHO))
    assert play(path, "", "--random", "5") == []
    served, end = play(path, "", "--random", "5", "--as-drawn")
    assert served["state"] == "u" and end["stuck"] and "fly" in end["reason"]
    run("run", path, "--as-drawn", "--approximation", status=2)


def test_run_answers_before_the_next_request(folder):
    with subprocess.Popen([CLI, "run", "--json", HOUSE], stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE, encoding="utf-8") as process:
        for action in ("lightOn", "music"):
            print(action, file=process.stdin, flush=True)
            assert json.loads(process.stdout.readline())["action"] == action


def test_json_keeps_its_shape_at_a_limit(folder):
    path = save(folder / "lamps.json", ladder.generate("outdoor-40"))
    for command, key, value in ((["advise"], "advice", []), (["devices"], "devices", []),
                                (["compare", HOUSE], "relation", "undecided")):
        done = run(*command, path, "--json", "--max-memory", "20", status=3)
        assert json.loads(done.stdout)[key] == value


def test_proved_losses_are_explained_at_a_limit(folder):
    path = save(folder / "lamps.json", ladder.generate("outdoor-40"))
    result = json.loads(run("explain", path, "--json", "--max-memory", "20", status=3).stdout)
    assert result["verdict"] == "partial" and result["explanations"]


def test_standard_input_is_used_once(folder):
    run("run", "-", status=2)
    run("compare", "-", "-", status=2)


def test_names_stay_text(folder):
    path = save(folder / "awkward.json", awkward_model())
    for command in (["explain"], ["advise"], ["devices"], ["compare", HOUSE]):
        json.loads(run(*command, "--json", path).stdout)
        assert "\x1b" not in run(*command, path).stdout
    assert len(play(path, "", "--random", "30")) == 30
    assert "\x1b" not in run("run", "--random", "30", path).stdout


tap.main()
