"""tutti-cli import, and the round trip through an exported DOT file."""

import json

import command
import tap

LAMP = 'digraph Lamp { "" -> off; off -> on [label=light]; on -> off [label=dark] }'
EVENING = "from,action,to\nt0,light,t1\nt1,dark,t0\n"


def write_files(folder):
    (folder / "first.dot").write_text(LAMP)
    (folder / "evening.csv").write_text(EVENING)
    return folder / "first.dot", folder / "evening.csv"


def imported(*arguments, **options):
    return json.loads(command.run("import", *arguments, "-o", "-", **options).stdout)


def names(machines):
    return [machine["name"] for machine in machines]


def test_imported_model_solves(folder):
    lamp, evening = write_files(folder)
    done = command.run("import", lamp, evening, lamp, "--as-target", "evening",
                       "-o", folder / "m.json")
    model = json.loads((folder / "m.json").read_text())
    assert (names(model["behaviors"]), names(model["targets"])) == (["Lamp", "Lamp 2"], ["evening"])
    assert "evening.csv: warning: “evening” has no initial state" in done.stderr
    assert command.solve(folder / "m.json")["verdict"] == "exact"


def test_roles(folder):
    lamp, evening = write_files(folder)
    model = imported(lamp, evening, "--as-target", "first", "--as-environment", "evening.csv")
    assert (names(model["targets"]), model["environment"]["name"]) == (["Lamp"], "evening")
    assert imported(command.HOUSE)["targets"] == []
    assert len(imported(command.HOUSE, "--keep-roles")["targets"]) == 1
    assert names(imported("-", stdin=LAMP)["behaviors"]) == ["Lamp"]
    assert command.run("import", lamp, lamp, "-o", "-").stderr.startswith("<stdout>: warning: ")


def test_other_readings(folder):
    def actions(name, text, *flags):
        (folder / name).write_text(text)
        return [[step["action"] for step in machine["transitions"]]
                for machine in imported(folder / name, *flags)["behaviors"]]

    graph = r'digraph { a -> b [label="door\nshut/x,y"] }'
    assert actions("m.dot", graph) == [["door", "shut/x,y"]]
    assert actions("m.dot", graph, "--whole-labels") == [["door shut/x,y"]]
    assert actions("m.dot", graph, "--split-labels") == [["door", "shut/x", "y"]]
    pages = "from,action,to\na,x,b\nPage 2\nfrom,action,to\nb,y,a\n"
    assert actions("t.csv", pages) == [["x"], ["y"]]
    assert actions("t.csv", pages, "--one-machine") == [["x", "y"]]


def test_keep_events(folder):
    def declared(*arguments):
        return {action.pop("name"): action for action in imported(*arguments).get("actions", [])}

    arm, mill, job = folder / "arm.gen", folder / "mill.xml", folder / "job.csv"
    arm.write_text("<Generator><Alphabet>give +C+ slip</Alphabet>"
                   "<T>1 give 2  2 slip 1</T><I>1</I></Generator>")
    mill.write_text("""<Automata><Automaton name="Mill">
      <Events><Event id="give"/><Event id="done" controllable="false"/></Events>
      <States><State id="s" initial="true"/></States>
      <Transitions><Transition source="s" dest="s" event="give"/>
      <Transition source="s" dest="s" event="done"/></Transitions></Automaton></Automata>""")
    job.write_text("from,action,to\nt,done,t\n")

    assert declared(arm, mill) == {}
    warnings = command.run("import", arm, mill, "-o", "-").stderr
    assert "together): give\n" in warnings and "themselves): slip, done\n" in warnings
    assert declared(arm, mill, "--keep-events") == {
        "give": {"together": True}, "slip": {"kind": "event"}, "done": {"kind": "event"}}
    assert declared(arm, "--uncontrollable", "completion") == {"slip": {"kind": "completion"}}
    assert declared(arm, mill, "--keep-events", "--as-target", "Mill") == {
        "slip": {"kind": "event"}}
    for role, warning in (["--as-target", "job"], "has them: done"), ([], "as they are: done"):
        assert declared(mill, job, "--keep-events", *role) == {}
        assert warning in command.run("import", mill, job, "--keep-events", *role, "-o", "-").stderr
    (folder / "belt.fsm").write_text("1\nrun 1 2\ngive run c o\nstall run uc o\n")
    assert declared(mill, folder / "belt.fsm", "--keep-events") == {
        "give": {"together": True}, "done": {"kind": "event"}, "stall": {"kind": "event"}}
    command.run("import", arm, "--uncontrollable", "chore", "-o", "-", status=2)


def test_failure_leaves_files_alone(folder):
    lamp, evening = write_files(folder)
    output = folder / "m.json"
    output.write_text("before")
    (folder / "bad.aut").write_text("des (0 1/2 1, 0, 2)")

    done = command.run("import", lamp, folder / "bad.aut", "-o", output, status=1)
    assert done.stderr.startswith(f"{folder}/bad.aut:1:6: Tutti cannot express probabilities")
    done = command.run("import", lamp, evening, "--as-target", "Night", "-o", output, status=1)
    assert "Lamp, evening" in done.stderr
    command.run("import", lamp, status=2)
    command.run("import", lamp, "-o", lamp, status=2)
    assert (output.read_text(), lamp.read_text()) == ("before", LAMP)


def meaning(machine):
    """All but the drawing and the order."""
    return (machine["name"], machine.get("copies"), machine.get("initial"),
            sorted((state["name"], state.get("final", False)) for state in machine["states"]),
            sorted(json.dumps({**step, "bend": None}) for step in machine["transitions"]))


def meanings(model):
    machines = {"behaviors": model["behaviors"], "targets": model["targets"],
                "environment": [model["environment"]] if "environment" in model else []}
    return {role: sorted(map(meaning, group)) for role, group in machines.items()}


def test_dot_of_a_model_imports_again(folder):
    (folder / "awkward.json").write_text(json.dumps(command.awkward_model()))
    every_key = json.loads((command.ROOT / "tests/formats/version-1.tutti.json").read_text())
    del every_key["behaviors"][0]["transitions"][1]["seconds"]
    (folder / "every-key.json").write_text(json.dumps(every_key))

    for path in [folder / "awkward.json", folder / "every-key.json", *command.EXAMPLES]:
        command.export(path, "model", folder / "x.dot")
        assert (meanings(imported(folder / "x.dot", "--keep-roles"))
                == meanings(imported(path, "--keep-roles"))), path


def test_dot_of_an_approximation_imports_again(folder):
    for source in [command.awkward_model(), *command.EXAMPLES]:
        command.export(source, "approximation", folder / "x.dot")
        [machine] = imported(folder / "x.dot")["behaviors"]
        # DOT also says how likely a request is and what it is worth, which the answer omits.
        for step in machine["transitions"]:
            step.pop("value", None)
            step.pop("weight", None)
        assert meaning(machine)[2:] == meaning(command.solve(source)["approximation"])[2:], source


tap.main()
