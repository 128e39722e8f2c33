#!/usr/bin/python3
"""Families of models with odds, whose machines wear, break and are repaired.

    tests/benchmark/plants.py plant-6 > plant-6.json
"""

import json
import random
import sys

import ladder


def station(name, work, service, chance, copies=1):
    """A worn machine costs more and may break, and a broken one is dear to service."""
    price = chance.randint(1, 5)
    rows = [("new", work, "new", chance.randint(3, 9), price), ("new", work, "worn", 1, price),
            ("worn", work, "worn", 3, price + 3), ("worn", work, "broken", 1, price + 3),
            ("worn", service, "new", 1, chance.randint(4, 9)), ("broken", service, "new", 1, 30)]
    machine = ladder.machine(name, [row[:3] for row in rows], copies)
    for transition, (*_, weight, cost) in zip(machine["transitions"], rows):
        transition.update(weight=weight, cost=cost)
    return machine


def recipe(stages):
    return ladder.machine("Recipe", [(f"t{i}", f"do{i}", f"t{(i + 1) % stages}")
                                     for i in range(stages)])


def line(name, stages, service):
    chance = random.Random(stages)
    machines = [station(f"Machine{i}_{j}", f"do{i}", service(i), chance)
                for i in range(stages) for j in range(2)]
    chores = [{"name": chore, "kind": "chore"}
              for chore in sorted(set(map(service, range(stages))))]
    return ladder.model(name, machines, recipe(stages), chores)


def plant(stages):
    """Each stage has two different machines, and is independent of the others."""
    return line(f"Plant with {stages} stages", stages, lambda stage: f"service{stage}")


def crew(stages):
    """The same, but one action services all machines, so that they are one group."""
    return line(f"Plant with {stages} stages and one crew", stages, lambda stage: "service")


def fleet(copies):
    """Copies of one machine, which also wear while they stand."""
    machine = station("Machine", "do0", "service", random.Random(0), copies)
    machine["transitions"].append({"from": "new", "action": "rust", "to": "worn"})
    return ladder.model(f"Fleet of {copies}", [machine], recipe(1),
                        [{"name": "service", "kind": "chore"},
                         {"name": "rust", "kind": "event", "rate": 0.1 / copies}])


FAMILIES = {"plant": plant, "crew": crew, "fleet": fleet}


def generate(name, discount=0.99):
    family, _, size = name.partition("-")
    if family not in FAMILIES or not size.isdigit() or int(size) < 1:
        raise ValueError(f"“{name}” is not one of {', '.join(f'{f}-N' for f in FAMILIES)}")
    return {**FAMILIES[family](int(size)), "discount": discount}


if __name__ == "__main__":
    try:
        print(json.dumps(generate(sys.argv[1] if len(sys.argv) == 2 else ""), indent=1))
    except ValueError as error:
        sys.exit(str(error))
