"""Real results conform to the published schema, and the schema refuses wrong ones."""

import copy
import itertools
import json

import jsonschema

import command
import ladder
import tap

SCHEMA = json.loads((command.ROOT / "data/schemas/tutti-result.schema.json").read_text())


def check(result):
    jsonschema.Draft202012Validator(command.closed(SCHEMA)).validate(result)
    return result


def test_schema_is_a_schema(folder):
    jsonschema.Draft202012Validator.check_schema(SCHEMA)


def test_real_results(folder):
    for path in command.EXAMPLES:
        check(command.solve(path, "--controller"))
    for model, flags, _ in itertools.islice(command.generated_cases(), 0, None, 8):
        check(command.solve(model, *flags))
    check(command.solve(ladder.generate("outdoor-40"), "--brief", "--max-memory", "8", status=3))


def test_controller_of_real_devices(folder):
    schema = {"$ref": "#/$defs/controller", "$defs": command.closed(SCHEMA)["$defs"]}
    for model in (command.CELL, *(model for model, _ in command.real_device_cases()))[::20]:
        jsonschema.Draft202012Validator(schema).validate(
            command.solve(model, "--controller")["controller"])


def test_names_come_back_whole(folder):
    result = check(command.solve(command.awkward_model(), "--controller"))

    assert list(result["controller"]["states"][0]["devices"]) == command.AWKWARD_NAMES
    assert [t["action"] for t in result["transitions"]][:-1] == command.AWKWARD_NAMES


def test_wrong_results(folder):
    house = command.solve(command.HOUSE, "--controller")

    for spoil in (lambda r: r.pop("stops"),
                  lambda r: r.update(verdict="good"),
                  lambda r: r.update(optimal=False),
                  lambda r: r["transitions"][0].update(status="limited"),
                  lambda r: r["approximation"]["states"][0].pop("origin"),
                  lambda r: r["lost_paths"][0].update(steps=[]),
                  lambda r: r["commitments"][0]["branches"].pop(),
                  lambda r: r["controller"]["moves"][0].update(to=1)):
        result = copy.deepcopy(house)
        spoil(result)
        assert not jsonschema.Draft202012Validator(SCHEMA).is_valid(result)


tap.main()
