#!/usr/bin/python3
"""The Odds page, and the numbers that are typed for it."""

import json
import pathlib
import re

import harness


def loop(name, action):
    return {"name": name, "initial": "s", "states": [{"name": "s"}],
            "transitions": [{"from": "s", "action": action, "to": "s"}]}


def test_the_page_follows_typed_numbers(home):
    path = pathlib.Path(home, "model.tutti.json")
    path.write_text(json.dumps({"format": "tutti-model", "version": 1,
                                "behaviors": [loop("Pump", "pump")],
                                "targets": [loop("Garden", "pump")]}))
    with harness.App(home, path) as app:
        app.find("Fully possible", "label")
        assert not app.find_all("Odds", "push button")

        app.click(app.find(re.compile("^Pump"), "list item"))
        app.key("ctrl+t")
        app.wait_for_focus("From")
        app.type("s\tpump #cost 2,5\tt\n")
        app.click(app.find("Odds", "push button"))
        # Half of the steps are the last: 1 / (1 - 0.5 * 0.99) steps, at 1.25 each.
        app.wait_for_text("an episode has a value of 1.98, at a cost of 2.475.")

        app.key("ctrl+z")
        app.find("Every request is served", "label")
        app.wait_for_text("an episode has a value of 100, at no cost.")


def test_a_rate_and_its_plot(home):
    path = pathlib.Path(home, "model.tutti.json")
    pump = loop("Pump", "pump")
    pump["states"].append({"name": "broken"})
    pump["transitions"].append({"from": "s", "action": "break", "to": "broken"})
    path.write_text(json.dumps({"format": "tutti-model", "version": 2, "behaviors": [pump],
                                "actions": [{"name": "break", "kind": "event"}],
                                "targets": [loop("Garden", "pump")]}))
    with harness.App(home, path) as app:
        app.find("Not possible", "label")
        app.key("alt+5", "ctrl+k")
        app.wait_for_focus("Filter")
        app.type("break\n")
        app.click(app.find("Rate", "text"))
        app.key("ctrl+a")
        app.type("often\n")
        app.wait(lambda: harness.text_of(app.find("Rate", "text")) == "0.01", "the old rate")
        app.click(app.find("Rate", "text"))
        app.key("ctrl+a")
        app.type("100 %\n")
        # Half of the races go to the fault: 0.5 / (1 - 0.5 * 0.99).
        app.wait_for_text("an episode has a value of 0.9901")

        app.click(app.find("Number to vary", "push button"))
        app.find("Rate of break")
        app.key("Down", "Return")
        app.wait(lambda: app.find("Value", "image").description.startswith("At 0: 100\n"))


harness.main()
