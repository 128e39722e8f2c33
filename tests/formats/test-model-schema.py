"""The model's JSON Schema, against real files and against the reader itself."""

import json

import jsonschema

import command
import tap

SCHEMA = json.loads((command.ROOT / "data/schemas/tutti-model.schema.json").read_text())
VALIDATOR = jsonschema.Draft202012Validator(SCHEMA)
EVERY_KEY = [command.ROOT / f"tests/formats/version-{n}.tutti.json" for n in (1, 2)]


def test_schema_is_valid(folder):
    jsonschema.Draft202012Validator.check_schema(SCHEMA)


def test_real_files_conform(folder):
    for path in [*EVERY_KEY, *command.EXAMPLES]:
        VALIDATOR.validate(json.loads(path.read_text()))
        saved = command.run("import", "--keep-roles", path, "-o", "-").stdout
        VALIDATOR.validate(json.loads(saved))


def test_numbers_as_text(folder):
    for text, status in [("90 %", 0), ("0,9", 0), ("most", 1)]:
        model = {"version": 2, "discount": text, "targets": [{"initial": "a"}]}
        assert VALIDATOR.is_valid(model) == (status == 0)
        command.run("solve", "-", stdin=json.dumps(model), status=status)


def test_import_keeps_actions(folder):
    saved = json.loads(command.run("import", "--keep-roles", EVERY_KEY[1], "-o", "-").stdout)
    assert saved["actions"] == json.loads(EVERY_KEY[1].read_text())["actions"]


def test_schema_and_reader_agree(folder):
    """Gives each key of the schema values of every type."""
    transition = {"from": "a", "action": "a", "to": "a"}
    state = {"name": "a"}
    machine = {"name": "a", "states": [state], "transitions": [transition]}
    action = {"name": "b"}
    # The second target need only load.
    model = {"version": 2, "actions": [action], "targets": [{"initial": "a"}, machine]}
    holders = [(model, SCHEMA), (machine, SCHEMA["$defs"]["machine"]),
               (state, SCHEMA["$defs"]["state"]), (transition, SCHEMA["$defs"]["transition"]),
               (model, SCHEMA["$defs"]["model2"]), (action, SCHEMA["$defs"]["action"]),
               (transition, SCHEMA["$defs"]["transition2"])]
    values = [True, "a", " ", 1, 0.5, -1, 10**10, ["a"], [1, 2], {"initial": "a"}]

    for holder, schema in holders:
        for key in schema["properties"]:
            original = dict(holder)
            for holder[key] in values:
                status = 0 if VALIDATOR.is_valid(model) else 1
                done = command.run("solve", "-", stdin=json.dumps(model), status=status)
                assert "Unknown key" not in done.stderr, done.stderr
            holder.clear()
            holder.update(original)


tap.main()
