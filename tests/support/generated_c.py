"""Compiles a generated controller, and calls it in the model's names."""

import ctypes
import itertools
import os
import shlex
import subprocess

import command

COMPILE = [*shlex.split(os.environ.get("CC", "cc")), "-std=c99", "-Wall", "-Wextra", "-Wpedantic",
           "-Werror"]
KINDS = ("serve", "chore", "wait", "event")

# It sees the header alone, as a user's file would.
ACCESSORS = '#include "unit.h"\n' + "".join(
    f"int get_{kind}_{field} (const unit_{kind} *it) {{ return it->{field}; }}\n"
    for kind, fields in {"offer": "action target_state approximation_state",
                         "branch": "target_state approximation_state",
                         "step": "kind action n_devices"}.items() for field in fields.split()
) + ("int get_member (const unit_step *step, int i) { return step->devices[i]; }\n"
     "int get_size (void) { return sizeof (unit_controller); }\n")
PLAIN_ACCESSORS = "int get_offer_device (const unit_offer *offer) { return offer->device; }\n"


class Library:
    def __init__(self, model, flags, folder, plain=False):
        folder.mkdir()
        for name in ("unit.c", "unit.h"):
            command.export(model, "controller", folder / name, *flags)
        (folder / "both.c").write_text(ACCESSORS + PLAIN_ACCESSORS * plain + '#include "unit.c"\n')
        subprocess.run([*COMPILE, "-shared", "-fPIC", "both.c", "-o", "unit.so"], cwd=folder,
                       check=True)

        self.library = ctypes.CDLL(str(folder / "unit.so"))
        self.state = ctypes.create_string_buffer(self.library.get_size())
        self.devices = self.list_names("device")
        self.actions = self.list_names("action")
        self.replies = self.list_names("reply")
        self.environment_states = self.list_names("environment_state")

    def call(self, name, result, *arguments):
        function = getattr(self.library, name)
        function.restype = result
        return function(*arguments)

    def name(self, kind, *ids):
        name = self.call(f"unit_{kind}_name", ctypes.c_char_p, *ids)
        return name and name.decode()

    def list_names(self, kind, *ids):
        assert self.name(kind, *ids, -1) is None
        names = (self.name(kind, *ids, i) for i in itertools.count())
        return list(itertools.takewhile(bool, names))

    def get(self, field, handle, *more):
        return self.call(f"get_{field}", ctypes.c_int, ctypes.c_void_p(handle), *more)

    def list_handles(self, kind):
        """Returns the present offers or events."""
        count = self.call(f"unit_count_{kind}s", ctypes.c_int, self.state)
        *handles, beyond = (self.call(f"unit_get_{kind}", ctypes.c_void_p, self.state, i)
                            for i in range(count + 1))
        assert beyond is None
        return handles
