"""Measures each reader on a machine of 10,000 states, and on one ten times the size.

Usage: measure-reading.py TUTTI-CLI [STATES]. Prints the table of docs/limits.md.
"""

import os
import pathlib
import subprocess
import sys
import tempfile


def steps(size):
    for state in range(size):
        for jump in range(1, 4):
            yield state, f"action{(state + jump) % 50}", (state * jump + 1) % size


def write_json(size):
    yield '{"behaviors": [{"name": "M", "initial": "s0", "transitions": [\n'
    for source, action, to in steps(size):
        yield f'{{"from": "s{source}", "action": "{action}", "to": "s{to}"}},\n'
    yield "]}]}\n"


def write_aut(size):
    yield f"des (0, {3 * size}, {size})\n"
    yield from ('(%d, "%s", %d)\n' % step for step in steps(size))


def write_mmd(size):
    yield "stateDiagram-v2\n[*] --> s0\n"
    yield from (f"s{source} --> s{to} : {action}\n" for source, action, to in steps(size))


def write_puml(size):
    yield "@startuml\n[*] --> s0\n"
    yield from (f"s{source} --> s{to} : {action}\n" for source, action, to in steps(size))
    yield "@enduml\n"


def write_txt(size):
    yield "digraph M {\n"
    for source, action, to in steps(size):
        yield f's{source} -> s{to} [label="{action}"][legal={{*}}]\n'
    yield "[initial={s0}]\n}\n"


def write_fsm(size):
    yield f"{size}\n"
    for index, (source, action, to) in enumerate(steps(size)):
        if index % 3 == 0:
            yield f"\ns{source}\t0\t3\n"
        yield f"{action}\ts{to}\tc\to\n"


def write_csv(size):
    yield "from,action,to\n"
    yield from ("s%d,%s,s%d\n" % step for step in steps(size))


def write_dot(size):
    yield "digraph {\n"
    yield from (f's{source} -> s{to} [label="{action}"];\n' for source, action, to in steps(size))
    yield "}\n"


def write_gen(size):
    yield "<Generator><TransRel>\n"
    yield from ("s%d %s s%d\n" % step for step in steps(size))
    yield "</TransRel></Generator>\n"


def write_jff(size):
    yield "<structure><type>fa</type><automaton>\n"
    yield from (f'<state id="{state}"/>\n' for state in range(size))
    for step in steps(size):
        yield "<transition><from>%d</from><read>%s</read><to>%d</to></transition>\n" % step
    yield "</automaton></structure>\n"


def write_wmod(size):
    yield "<Module><ComponentList><SimpleComponent><Graph><NodeList>\n"
    yield from (f'<SimpleNode Name="s{state}"/>\n' for state in range(size))
    yield "</NodeList><EdgeList>\n"
    for source, action, to in steps(size):
        yield (f'<Edge Source="s{source}" Target="s{to}"><LabelBlock>'
               f'<SimpleIdentifier Name="{action}"/></LabelBlock></Edge>\n')
    yield "</EdgeList></Graph></SimpleComponent></ComponentList></Module>\n"


def measure(cli, path):
    """Returns the least CPU seconds and peak megabytes of three runs."""
    runs = []
    for _ in range(3):
        process = subprocess.Popen([cli, "import", path, "-o", "-"], stdout=subprocess.DEVNULL,
                                   stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        assert status == 0, path
        runs.append((usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024))
    return min(runs)


def main(cli, states="10000"):
    print("| Format | File, MB | CPU, s | Memory, MB | Time grows | Memory grows |")
    print("| --- | --- | --- | --- | --- | --- |")
    for write in (write_json, write_aut, write_csv, write_dot, write_gen, write_jff, write_wmod,
                  write_mmd, write_puml, write_txt, write_fsm):
        suffix = write.__name__.removeprefix("write_")
        results = []
        for size in int(states), 10 * int(states):
            with tempfile.TemporaryDirectory() as folder:
                path = pathlib.Path(folder) / f"machine.{suffix}"
                with path.open("w") as file:
                    file.writelines(write(size))
                results.append((path.stat().st_size / 2**20, *measure(cli, path)))
        (size, time, memory), (big_size, big_time, big_memory) = results
        print(f"| {suffix} | {size:.1f} → {big_size:.1f} | {time:.2f} → {big_time:.2f} "
              f"| {memory:.0f} → {big_memory:.0f} | {big_time / time:.1f}× "
              f"| {big_memory / memory:.1f}× |")


main(*sys.argv[1:])
