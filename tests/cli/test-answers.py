"""Models whose answers are known, through the real command."""

import json

import command
import tap


def with_status(result, status):
    return sorted([t[key] for key in ("from", "action", "to", "reply") if key in t]
                  for t in result["transitions"] if t["status"] == status)


def find_differences(source, flags, expected):
    result = command.solve(source, *flags, *["--controller"] * ("controller" in expected))
    controller = result.get("controller", {"states": [], "moves": []})
    actual = {
        "verdict": result["verdict"],
        **result["size"],
        **{status: with_status(result, status) for status in ("lost", "partial", "unreachable")},
        "stops": {stop["state"]: stop["status"] for stop in result["stops"]},
        "controller": {key: len(controller[key]) for key in ("states", "moves")},
        "shortest_lost_path": next((len(path["steps"]) for path in result["lost_paths"]), None),
    }
    assert result["optimal"]
    assert result["size"] == {key: len(result["approximation"][key]) for key in result["size"]}
    return [f"{key} is {actual[key]}, not {value}" for key, value in expected.items()
            if actual[key] != (sorted(value) if isinstance(value, list) else value)]


def check_all(cases):
    wrong = [f"{name}: {difference}" for name, *case in cases
             for difference in find_differences(*case)]
    assert cases and not wrong, "\n".join(wrong)


def test_generated(folder):
    check_all([(model["name"], model, flags, expected)
               for model, flags, expected in command.generated_cases()])


def test_generated_real_devices(folder):
    check_all([(model["name"], model, [], expected)
               for model, expected in command.real_device_cases()])


def check_folder(folder):
    check_all([(name, folder / name, [], expected)
               for name, expected in json.loads((folder / "expected.json").read_text()).items()])


def test_published(folder):
    check_folder(tap.shared("published"))


def test_real_devices(folder):
    check_folder(tap.shared("real-devices"))


tap.main()
