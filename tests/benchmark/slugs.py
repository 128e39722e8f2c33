"""The exact game as a safety specification for slugs, for models with requests alone.

The inputs are the request and the state of each device, and the output is the device that serves.
The controller must always pick one that is able.
"""

import collections


class Number:
    """A variable with so many values, as bits."""

    def __init__(self, name, n_values):
        self.bits = [f"{name}_{bit}" for bit in range(max(1, (n_values - 1).bit_length()))]

    def equals(self, value, prime=""):
        return each(f"{'' if value >> place & 1 else '! '}{bit}{prime}"
                    for place, bit in enumerate(self.bits))

    def stays(self):
        return each(f"! ^ {bit} {bit}'" for bit in self.bits)


def fold(operator, neutral, terms):
    """Slugs reads prefix notation."""
    terms = list(terms)
    return f"{operator} " * (len(terms) - 1) + " ".join(terms) if terms else neutral


def each(terms):
    return fold("&", "1", terms)


def some(terms):
    return fold("|", "0", terms)


def implies(premise, conclusion):
    return f"| ! {premise} {conclusion}"


class Device:
    def __init__(self, index, behavior):
        numbers = {state["name"]: n for n, state in enumerate(behavior["states"])}
        self.index = index
        self.state = Number(f"state{index}", len(numbers))
        self.initial = numbers[behavior["initial"]]
        self.outcomes = collections.defaultdict(list)
        for t in behavior["transitions"]:
            self.outcomes[numbers[t["from"]], t["action"]].append(numbers[t["to"]])


def encode(model):
    behaviors = [b for b in model["behaviors"] for _ in range(b.get("copies", 1))]
    devices = [Device(index, behavior) for index, behavior in enumerate(behaviors)]
    target = model["targets"][0]
    requests = target["transitions"]
    request, server = Number("request", len(requests)), Number("server", len(devices))
    leaving, asking = collections.defaultdict(list), collections.defaultdict(list)
    for number, transition in enumerate(requests):
        leaving[transition["from"]].append(number)
        asking[transition["action"]].append(number)

    def one_of(numbers, prime=""):
        return some(request.equals(number, prime) for number in numbers)

    def serves(device, state, action, prime=""):
        return each([server.equals(device.index, prime), device.state.equals(state, prime),
                     one_of(asking[action], prime)])

    def is_able(prime):
        return some(serves(d, *step, prime) for d in devices for step in d.outcomes)

    sections = {
        "INPUT": request.bits + [bit for d in devices for bit in d.state.bits],
        "OUTPUT": server.bits,
        "ENV_INIT": [one_of(leaving[target["initial"]]),
                     *(d.state.equals(d.initial) for d in devices)],
        "SYS_INIT": [is_able("")],
        "ENV_TRANS": [
            *(implies(request.equals(number), one_of(leaving[t["to"]], "'"))
              for number, t in enumerate(requests)),
            *(some([server.equals(d.index), d.state.stays()]) for d in devices),
            *(implies(serves(d, *step), some(d.state.equals(to, "'") for to in outcomes))
              for d in devices for step, outcomes in d.outcomes.items())],
        "SYS_TRANS": [is_able("'")],
    }
    return "".join(f"[{name}]\n" + "\n".join(lines) + "\n\n" for name, lines in sections.items())
