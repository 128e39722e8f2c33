"""Aldebaran files."""

import re

import command
import tap
from command import machine, setup


def export(model, view):
    """Returns the number of states and the transitions, after checking the header against them."""
    header, *lines = command.export(model, view, "-", "--format", "aut").stdout[:-1].split("\n")
    initial, n_transitions, n_states = map(int, re.fullmatch(r"des \((\d+), (\d+), (\d+)\)",
                                                             header).groups())
    transitions = [re.fullmatch(r'\((\d+), "(.*)", (\d+)\)', line).groups() for line in lines]

    assert len(transitions) == n_transitions and initial < n_states
    assert all(int(source) < n_states > int(to) for source, _, to in transitions)
    return n_states, transitions


def test_approximation(folder):
    approximation = command.solve(command.HOUSE)["approximation"]
    numbers = {state["name"]: str(i) for i, state in enumerate(approximation["states"])}

    assert export(command.HOUSE, "approximation") == (6, [
        (numbers[t["from"]], t["action"], numbers[t["to"]]) for t in approximation["transitions"]])


def test_controller_has_a_line_for_each_outcome(folder):
    model = setup(machine("T", "t toss t"), machine("Coin", "h toss h, h toss t, t toss h"))
    n_states, transitions = export(model, "controller")

    assert n_states == 2 and sorted(transitions) == [
        ("0", "toss !Coin", "0"), ("0", "toss !Coin", "1"), ("1", "toss !Coin", "0")]


def test_guards_stand_in_the_label(folder):
    model = setup(machine("T", "t wait t, t on t"), machine("Lamp", "d wait d, d on d"),
                  environment=machine("Sun", "day wait night, night wait day"))
    model["targets"][0]["transitions"][1]["guard"] = ["night"]

    assert export(model, "target") == (1, [("0", "wait", "0"), ("0", "on [night]", "0")])
    assert "on [night]" in [label for _, label, _ in export(model, "approximation")[1]]


def test_names_stay_on_their_line(folder):
    labels = [label for _, label, _ in export(command.awkward_model(), "target")[1]]

    assert len(set(labels)) == len(command.AWKWARD_NAMES) + 1
    assert {'say "hi"', "line\\x0abreak", "日本語", "%s%n%d"} <= set(labels)


tap.main()
