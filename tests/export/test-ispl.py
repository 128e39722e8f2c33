"""The game for MCMAS. With the variable MCMAS set, the model checker itself reads it too."""

import os
import re
import subprocess

import command
import tap
from command import machine, setup

TARGET = machine("T", "t0 on t1, t1 off t0")
LAMP = machine("Lamp", "dark on lit, lit off dark")


def write_game(model, status=0):
    done = command.export(model, "model", "-", "--format", "ispl", status=status)
    return done.stderr if status else done.stdout


def test_house(folder):
    game = write_game(command.HOUSE)

    assert re.findall(r"^Agent (\w+)", game, re.MULTILINE) == [
        "Environment", "D_GameDevice", "D_AudioDevice", "D_MovieDevice", "D_LightDevice", "T"]
    for line in ("act = a_web if T.Action = r_t2_web_t3;",
                 "state = s_a1 and Environment.act = a_web : {go_s_a2, go_s_a3};",
                 "state = err if Action = skip and Environment.Action = D_GameDevice;",
                 "Environment.act = a_lightOn : {r_t1_movie_t2, r_t1_music_t2};",
                 "<Coalition> G (!Error);", "the winning set is not the approximation"):
        assert line in game, line


def test_copies_of_a_deterministic_device(folder):
    game = write_game(setup(TARGET, {**LAMP, "copies": 2}))
    assert "Agent D_Lamp_1\n" in game and "Agent D_Lamp_2\n" in game and "winning set" not in game


def test_refusals(folder):
    essential = machine("T", "t on t")
    essential["transitions"][0]["essential"] = True
    resting = {**LAMP, "states": [{"name": "dark", "final": True}, "lit"]}

    for model, cause in ((setup(TARGET, LAMP, environment=machine("E", "e on e")), "environment"),
                         (setup(TARGET, resting), "final states"),
                         (setup(essential, LAMP), "essential")):
        assert cause in write_game(model, status=1).splitlines()[-1]


def test_names_stay_apart(folder):
    game = write_game(command.awkward_model())
    code = re.sub(r"^--.*", "", game, flags=re.MULTILINE)

    assert re.fullmatch(r"[\w\s{},;:=.<>()!]*", code, re.ASCII)
    assert len(set(re.findall(r"^Agent D_\w+$", code, re.MULTILINE))) == len(command.AWKWARD_NAMES)
    assert len(set(re.findall(r"\ba_\w+", code))) == len(command.AWKWARD_NAMES) + 1


def fits_the_encoding(model):
    machines = model["behaviors"] + model["targets"]
    moves = [(b["name"], t["from"], t["action"])
             for b in model["behaviors"] for t in b["transitions"]]
    return ("environment" not in model and len(set(moves)) == len(moves)
            and not any(state.get("final") for m in machines for state in m["states"])
            and not any(t.get("essential") for m in machines for t in m["transitions"]))


def test_mcmas_agrees_on_deterministic_devices(folder):
    if not os.environ.get("MCMAS"):
        raise tap.Skip("MCMAS is not set")

    models = [model for model, _, _ in command.generated_cases() if fits_the_encoding(model)]
    models += [setup(machine("A", "E F G, G K O"), machine("U", "X F X, X K X")),
               setup(machine("Twice", "t0 on t1, t1 on t2"), LAMP)]
    for model in models:
        (folder / "game.ispl").write_text(write_game(model))
        output = subprocess.run([os.environ["MCMAS"], folder / "game.ispl"], capture_output=True,
                                text=True).stdout
        winnable = command.solve(model)["verdict"] != "empty"
        assert f"is {'TRUE' if winnable else 'FALSE'} in the model" in output, (model, output)


tap.main()
