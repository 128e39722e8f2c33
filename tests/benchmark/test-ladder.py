"""The benchmark's models and baseline are what they claim to be. Nothing here is timed."""

import json
import os
import subprocess

import command
import ladder
import tap


def test_known_sizes(folder):
    for model in ("house-3", "house-50", "building-2", "building-9", "pool-3", "pool-8", "lamps-8",
                  "services-7", "flaky-6", "drifting-5"):
        result = command.solve(ladder.generate(model), "--brief")
        assert result["verdict"] == "partial"
        assert tuple(result["size"].values()) == ladder.expected_size(model), model


def test_baseline_stores_the_answer(folder):
    baseline = os.path.join(os.environ["G_TEST_BUILDDIR"], "benchmark/baseline")
    output = subprocess.run([baseline, "12"], capture_output=True, check=True)
    assert tuple(map(int, output.stdout.split()[:2])) == ladder.expected_size("lamps-12")


def test_same_as_the_outside_models(folder):
    outside = tap.shared("ladder")
    for name, expected in json.loads((outside / "expected.json").read_text()).items():
        model = name.removesuffix(".json")
        assert ladder.generate(model) == json.loads((outside / name).read_text()), model
        if "states" in expected:
            assert ladder.expected_size(model) == (expected["states"], expected["transitions"])


tap.main()
