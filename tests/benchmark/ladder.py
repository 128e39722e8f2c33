#!/usr/bin/python3
"""Families of models that grow, each hard in its own way.

    tests/benchmark/ladder.py lamps-18 > lamps-18.json
"""

import json
import math
import random
import sys

KINDS = 3  # of each step of a service
STEPS = ("open", "work", "close")


def machine(name, transitions, copies=1):
    """The first transition starts in the initial state."""
    states = dict.fromkeys(state for source, _, to in transitions for state in (source, to))
    return {
        "name": name,
        **({"copies": copies} if copies > 1 else {}),
        "initial": transitions[0][0],
        "states": [{"name": state} for state in states],
        "transitions": [{"from": s, "action": action, "to": to} for s, action, to in transitions],
    }


def model(name, behaviors, target, actions=None):
    return {"format": "tutti-model", "version": 2 if actions else 1, "name": name,
            **({"actions": actions} if actions else {}),
            "behaviors": behaviors, "targets": [target]}


def parse(text, suffix=""):
    """Reads “from action to, …”, adding the suffix to each action."""
    triples = (part.split() for part in text.split(","))
    return [(source, action + suffix, to) for source, action, to in triples]


GAME = "a0 movie a1, a1 game a2, a1 web a2, a1 web a3, a2 stop a0, a3 unplug a0"
AUDIO = "b0 music b1, b1 radio b2, b2 stop b0"
MOVIE = "c0 movie c1, c1 radio c2, c2 stop c0"


def house(copies):
    """The paper's smart house, with copies of every device."""
    devices = {"GameDevice": GAME, "AudioDevice": AUDIO, "MovieDevice": MOVIE,
               "LightDevice": "d0 lightOn d1, d1 lightOff d0"}
    evening = parse("t0 lightOn t1, t1 movie t2, t1 music t2, t2 game t3, t2 radio t3, t2 web t3,"
                    "t3 stop t4, t4 lightOff t0")
    return model("Smart house",
                 [machine(name, parse(text), copies) for name, text in devices.items()],
                 machine("Entertainment", evening))


def building(rooms):
    """A house in every room. The rooms share no action, and their lights may stay warm."""
    devices = {"Game": GAME, "Audio": AUDIO, "Movie": MOVIE,
               "Light": "cold on lit, lit off warm, lit off cold, warm on lit, warm dim warm"}
    visit = ("hall on {0}a, {0}a movie {0}b, {0}a music {0}b, {0}b game {0}c, {0}b radio {0}c,"
             "{0}b web {0}c, {0}c stop {0}d, {0}d off hall")
    numbers = [str(room + 1) for room in range(rooms)]
    return model(f"Building with {rooms} rooms",
                 [machine(name + room, parse(text, room))
                  for room in numbers for name, text in devices.items()],
                 machine("Visit", [transition for room in numbers
                                   for transition in parse(visit.format("r" + room), room)]))


def pool(mills):
    """Identical mills, and a shop that wants to run one job more than there are mills."""
    jobs = mills + 1
    shop = []
    for loaded in range(jobs + 1):
        for done in range(jobs + 1 - loaded):
            here = f"j{loaded}_{done}"
            if loaded + done < jobs:
                shop.append((here, "load", f"j{loaded + 1}_{done}"))
            if loaded > 0:
                shop.append((here, "mill", f"j{loaded - 1}_{done + 1}"))
            if done > 0:
                shop.append((here, "unload", f"j{loaded}_{done - 1}"))
    mill = parse("idle load loaded, loaded mill done, done unload idle")
    return model(f"{mills} mills, {jobs} jobs", [machine("Mill", mill, mills)],
                 machine("Shop", shop))


def lamps(count):
    """A panel that may switch any lamp at any time. The answer has 2 ** count states."""
    numbers = [str(lamp + 1) for lamp in range(count)]
    return model(f"{count} lamps",
                 [machine("Lamp" + n, parse("dark on lit, lit off dark", n)) for n in numbers],
                 machine("Panel", [t for n in numbers for t in parse("p on p, p off p", n)]))


def outdoor(count):
    """The lamps in an environment, which keeps their answer from being given in parts."""
    sky = machine("Sky", parse("day on1 night, night on1 day"))
    return {**lamps(count), "environment": sky}


def service(name, chance, flaky):
    kinds = [chance.sample(range(KINDS), chance.choice([1, 2, 2])) for _ in STEPS]
    transitions = [(f"s{i}", f"{step}{kind}", f"s{(i + 1) % len(STEPS)}")
                   for i, step in enumerate(STEPS) for kind in kinds[i]]
    if flaky:
        transitions += [("s1", f"work{kinds[1][0]}", "s3"),
                        ("s3", f"close{chance.randrange(KINDS)}", "s0")]
    return machine(name, transitions)


def services(count, n_flaky=0):
    """Services that each know some kinds of each step, for two sessions at a time."""
    chance = random.Random(1)
    moves = [(f"{i}", f"{step}{kind}", f"{(i + 1) % len(STEPS)}")
             for i, step in enumerate(STEPS) for kind in range(KINDS)]
    others = [str(i) for i in range(len(STEPS))]
    first = sorted(((f"t{s}{other}", action, f"t{to}{other}")
                    for other in others for s, action, to in moves), key=lambda t: t[0])
    second = [(f"t{other}{s}", action, f"t{other}{to}")
              for other in others for s, action, to in moves]
    return model(f"{count} services",
                 [service(f"Service{i + 1}", chance, i < n_flaky) for i in range(count)],
                 machine("Sessions", first + second))


def flaky(count):
    """The services again, two of which may end their work in a state that closes differently."""
    return services(count, n_flaky=2)


def ring(name, letter, size, chance):
    """A cycle with one random chord from each state."""
    transitions = []
    for i in range(size):
        onward, aside = chance.sample(range(6), 2)
        transitions += [(f"{letter}{i}", f"x{onward}", f"{letter}{(i + 1) % size}"),
                        (f"{letter}{i}", f"x{aside}", f"{letter}{chance.randrange(size)}")]
    return machine(name, transitions)


def drifting(count):
    """Random devices over the same six actions, with no structure to make use of."""
    chance = random.Random(2)
    devices = [ring(f"Device{i + 1}", "s", 4, chance) for i in range(count)]
    return model(f"{count} drifting devices", devices, ring("Plan", "t", 8, chance))


def home(rooms):
    """A lamp and a blind that may stick in every room, all used freely while somebody is in."""
    numbers = [str(room + 1) for room in range(rooms)]
    devices = {"Lamp": "dark on lit, lit off dark",
               "Blind": "up lower down, up lower stuck, down raise up, up tilt up, down tilt down"}
    wishes = "in on in, in off in, in lower in, in raise in, in tilt in"
    return model(f"Home with {rooms} rooms",
                 [machine("Door", parse("shut arrive open, open leave shut"))]
                 + [machine(name + n, parse(text, n))
                    for n in numbers for name, text in devices.items()],
                 machine("Day", parse("out arrive in, in leave out")
                         + [t for n in numbers for t in parse(wishes, n)]))


def fused(count):
    """The lamps behind a fuse that lets a quarter of them be lit, which ties them together."""
    plain = lamps(count)
    fuse = [t for n in range(1, count + 1) for lit in range(count // 4)
            for t in parse(f"f{lit} on f{lit + 1}, f{lit + 1} off f{lit}", str(n))]
    return model(f"{count} lamps behind a fuse", plain["behaviors"] + [machine("Fuse", fuse)],
                 plain["targets"][0], [{"name": t["action"], "together": True}
                                       for t in plain["targets"][0]["transitions"]])


def line(count):
    """Stations that jam and hand their part on, and orders for one part more than they hold."""
    stations, actions = [], []
    for n in range(1, count + 1):
        arrive = f"hand{n - 1}" if n > 1 else "feed"
        leave = f"hand{n}" if n < count else "take"
        stations.append(machine(f"Station{n}", parse(
            f"empty {arrive} busy, busy finish{n} done, done {leave} empty,"
            f"busy jam{n} jammed, jammed clear{n} busy")))
        actions += [{"name": f"finish{n}", "kind": "completion"},
                    {"name": f"jam{n}", "kind": "event"}, {"name": f"clear{n}", "kind": "chore"}]
        actions += [{"name": leave, "kind": "chore", "together": True}] * (n < count)
    orders = [t for n in range(count + 1) for t in parse(f"n{n} feed n{n + 1}, n{n + 1} take n{n}")]
    return model(f"Line of {count} stations", stations, machine("Orders", orders), actions)


def tangle(name, size, density, most_outcomes, chance):
    """Random transitions over four actions, with at least one from each state."""
    letter = name.lower()
    transitions = []
    for state in range(size):
        actions = [action for action in "abcd" if chance.random() < density]
        for action in actions or [chance.choice("abcd")]:
            count = chance.randint(2, most_outcomes) if chance.random() < 0.3 else 1
            transitions += [(f"{letter}{state}", action, f"{letter}{to}")
                            for to in chance.sample(range(size), min(count, size))]
    return machine(name, transitions)


def tangled(seed):
    """Up to five small unreliable devices that share their actions. The number is a seed."""
    chance = random.Random(seed)
    devices = [tangle(name, chance.randint(2, 4), 0.5, 3, chance)
               for name in "PQRUV"[:chance.randint(2, 5)]]
    return model(f"Tangle {seed}", devices, tangle("T", chance.randint(2, 4), 0.55, 2, chance))


FAMILIES = {family.__name__: family
            for family in (house, building, pool, lamps, services, flaky, drifting,
                           home, fused, line, tangled, outdoor)}

# The states and transitions of the answer: a formula, or the sizes that are known.
SIZES = {
    "outdoor": lambda count: None,
    "house": lambda copies: (6, 8),
    "building": lambda rooms: (5 * rooms + 1, 8 * rooms),
    "pool": lambda mills: ((mills + 1) * (mills + 2) // 2, 3 * mills * (mills + 1) // 2),
    "lamps": lambda count: (2 ** count, count * 2 ** count),
    "services": {7: (155, 936), 24: (554, 3648)}.get,
    "flaky": {6: (57, 272), 12: (312, 1902)}.get,
    "drifting": {5: (1165, 3061)}.get,
    "home": lambda rooms: (2 * 4 ** rooms, (2 * rooms + 2) * 4 ** rooms),
    "fused": lambda count: (sum(math.comb(count, lit) for lit in range(count // 4 + 1)),
                            sum(2 * lit * math.comb(count, lit) for lit in range(count // 4 + 1))),
    "line": lambda count: (count + 1, 2 * count),
    "tangled": {}.get,
}


def split_name(name):
    """Returns the family and the size in a name such as “lamps-18”."""
    family, _, size = name.partition("-")
    if family not in FAMILIES or not size.isdecimal() or int(size) < 1:
        raise ValueError(f"“{name}” is not FAMILY-SIZE; the families are {', '.join(FAMILIES)}")
    return family, int(size)


def generate(name):
    family, size = split_name(name)
    return FAMILIES[family](size)


def expected_size(name):
    """Returns (states, transitions), or None if the answer is not known."""
    family, size = split_name(name)
    return SIZES[family](size)


if __name__ == "__main__":
    try:
        json.dump(generate(sys.argv[1] if len(sys.argv) == 2 else ""), sys.stdout)
    except ValueError as error:
        sys.exit(str(error))
