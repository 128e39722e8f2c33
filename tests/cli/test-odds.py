"""tutti-cli odds: known answers, numbers at the edges, limits, and its words."""

import json
import math

import jsonschema

import command
import plants
import tap
from command import run, setup

SCHEMA = json.loads((command.ROOT / "data/schemas/tutti-odds.schema.json").read_text())
VALIDATOR = jsonschema.Draft202012Validator(command.closed(SCHEMA))


def machine(name, text):
    """@text: “from action to key=value …, …”"""
    rows = [part.split() for part in text.split(",")]
    made = command.machine(name, [row[:3] for row in rows])
    for transition, row in zip(made["transitions"], rows):
        for key, value in (word.split("=") for word in row[3:]):
            transition[key] = value if key == "reply" else float(value)
    return made


def chores(*names):
    return [{"name": name, "kind": "chore"} for name in names]


def check(source, value, cost, *flags, status=0):
    """The figures that are written down have eight decimals."""
    odds = command.odds(source, *flags, status=status)
    VALIDATOR.validate(odds)
    assert odds["precision"] == 1e-6 or status == 3, odds
    for key, truth in (("value", value), ("cost", cost)):
        assert abs(odds[key] - truth) <= odds["precision"] * truth + 1e-8, (key, odds[key], truth)
        bounds, slack = odds[f"{key}_bounds"], 1e-8 + 1e-12 * truth
        assert bounds["least"] - slack <= truth <= bounds.get("most", math.inf) + slack, bounds
    return odds


def test_generated_cases(folder):
    for model, expected in command.odds_cases():
        check(model, **expected)


def test_published_models(folder):
    shared = tap.shared("odds")
    for name, expected in json.loads((shared / "expected.json").read_text()).items():
        check(shared / name, **expected)


def test_a_loop_of_free_chores_is_left(folder):
    dial = machine("Dial", "a turn b, b turn a, b turn c, c turn a, c work a cost=2")
    odds = check(setup(machine("T", "t work t"), dial, actions=chores("turn"), discount=0.9),
                 10, 20)
    assert odds["refusal"] == 0 and math.isclose(odds["devices"][0]["steps"], 50)


def test_it_serves_at_a_tie_and_refuses_to_save(folder):
    target = machine("T", "t work t value=0")
    assert math.isclose(check(setup(target, machine("D", "a work a")), 0, 0)["served"], 100)
    assert check(setup(target, machine("D", "a work a cost=1")), 0, 0)["refusal"] == 1


def test_a_penalty_is_taken_only_for_what_follows(folder):
    device = machine("D", "a pay a, a gain a")
    for gain, value in ((4, 1), (1, 0)):
        target = machine("T", f"t pay u value=-1, u gain v value={gain}")
        assert check(setup(target, device, discount=0.5), value, 0)["refusal"] == 1 - value


def test_repeated_transitions_all_count(folder):
    device = machine("D", "a work a weight=2 cost=5, a work a weight=1 cost=2, a work b")
    check(setup(machine("T", "t work t"), device, discount=0.5), 1.6, 4.8)


def test_a_discount_near_one(folder):
    discount = 0.999999
    device = machine("D", "a work a weight=3 cost=1, a work b cost=1, b fix a cost=8")
    check(setup(machine("T", "t work t"), device, actions=chores("fix"), discount=discount),
          1 / (1 - discount), (1 + 2 * discount) / (1 - discount))
    for name in ("plant-6", "crew-3", "fleet-60"):
        assert command.odds(plants.generate(name, discount))["precision"] == 1e-6, name


def test_ties_do_not_add_up(folder):
    """Each use of the cheap device loses less than a tie, and a million of them lose too much."""
    model = setup(machine("T", "t work t reply=done"),
                  machine("Dear", "a work a reply=done cost=1"),
                  machine("Cheap", "a work a reply=done, a work a reply=failed weight=1e-10"),
                  discount=0.999999)
    check(model, 1 / (1 - model["discount"]), 1 / (1 - model["discount"]))


def test_groups_solved_apart_agree_with_one_group(folder):
    whole = command.odds(plants.generate("crew-3"))
    check(plants.generate("plant-3"), whole["value"], whole["cost"])


def test_a_limit_leaves_an_honest_answer(folder):
    truth = command.odds(plants.generate("plant-9"))
    odds = check(plants.generate("crew-9"), truth["value"], truth["cost"], "--max-memory", "16",
                 status=3)
    assert odds["limit"] == "memory" and "transitions" not in odds
    text = run("odds", "-", "--max-memory", "16", stdin=json.dumps(plants.generate("crew-9")),
               status=3).stdout
    assert "between 0 and 100" in text


def test_numbers_as_people_write_them(folder):
    model = setup(machine("T", "t work t"), machine("D", "a work a"), version=2)
    for written in ("90 %", "0,9", "90%"):
        check({**model, "discount": written}, 10, 0)
    for key, written in (("weight", -1), ("weight", "inf"), ("cost", "1..2"), ("cost", -0.5)):
        model["behaviors"][0]["transitions"] = [{"from": "a", "action": "work", "to": "a",
                                                 key: written}]
        assert f"behaviors[0].transitions[0].{key}" in run("odds", "-", stdin=json.dumps(model),
                                                           status=1).stderr


def test_words(folder):
    device = machine("Arm", "a work a weight=9 cost=2, a work b cost=2")
    text = run("odds", "-", stdin=json.dumps(setup(machine("T", "t work t"), device,
                                                   discount=0.5))).stdout
    assert text.startswith("T: About 95 of 100 requests are served\n"), text
    assert "a value of 1.818, at a cost of 3.636" in text and "In 9.09% of episodes" in text


tap.main()
