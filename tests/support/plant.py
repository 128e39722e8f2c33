"""Devices and their environment, stepped from the model file with no help from Tutti."""

import collections
import itertools

Outcome = collections.namedtuple("Outcome", "states environment reply")


class Plant:
    def __init__(self, model):
        self.actions = {action["name"]: action for action in model.get("actions", [])}
        self.world = model.get("environment", {"initial": "none", "transitions": []})
        self.behaviors = {
            b["name"] + (f"[{i + 1}]" if b.get("copies", 1) > 1 else ""): b
            for b in model["behaviors"] for i in range(b.get("copies", 1))}
        self.states = {name: behavior["initial"] for name, behavior in self.behaviors.items()}
        self.environment = self.world["initial"]
        self.happened = collections.Counter()

    def kind(self, action):
        return self.actions.get(action, {}).get("kind", "request")

    def role(self, device, transition):
        if not self.actions.get(transition["action"], {}).get("together"):
            return None
        return transition.get("role", self.behaviors[device]["name"])

    def roles(self, action):
        return list(dict.fromkeys(self.role(name, t) for name, behavior in self.behaviors.items()
                                  for t in behavior["transitions"] if t["action"] == action))

    def leaving(self, machine, state):
        return [t for t in machine["transitions"] if t["from"] == state
                and self.environment in t.get("guard", [self.environment])]

    def environments_after(self, action):
        moves = [t for t in self.world["transitions"] if t["action"] == action]
        if not moves:
            return [self.environment]
        return [t["to"] for t in moves if t["from"] == self.environment]

    def outcomes(self, action, team):
        """@team: a device for each role. Returns none if the step is not possible."""
        if (set(team) != set(self.roles(action)) or len(set(team.values())) < len(team)
                or self.kind(action) == "event"
                and self.happened[action] == self.actions[action].get("at_most")):
            return []
        picks = itertools.product(*(
            [t for t in self.leaving(self.behaviors[device], self.states[device])
             if t["action"] == action and self.role(device, t) == role]
            for role, device in team.items()))
        return [Outcome(dict(zip(team.values(), (t["to"] for t in pick))), environment,
                        next((t["reply"] for t in pick if "reply" in t), None))
                for pick in picks for environment in self.environments_after(action)]

    def events(self, between_requests):
        """Returns the action and the team of all that may happen now."""
        of_world = {t["action"] for t in self.world["transitions"]}
        return [(action, team) for action in self.actions
                if self.kind(action) in ("event", "completion")
                and (self.roles(action) or between_requests and action in of_world)
                for devices in itertools.permutations(self.states, len(self.roles(action)))
                if self.outcomes(action, team := dict(zip(self.roles(action), devices)))]

    def take(self, action, outcome):
        self.states.update(outcome.states)
        self.environment = outcome.environment
        self.happened[action] += 1

    def at_rest(self):
        finals = {name: [s["name"] for s in behavior.get("states", []) if s.get("final")]
                  for name, behavior in self.behaviors.items()}
        return all(state in (finals[name] or [state]) for name, state in self.states.items())
