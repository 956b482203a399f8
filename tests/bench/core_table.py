#!/usr/bin/env python3
"""Host instructions and time per CHIP-8 instruction for five chip8Archive games.

Instructions are counted by callgrind; a run of no frames is subtracted from each figure.
"""
import argparse
import json
import re
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

# ROM, platform, instructions a frame, frames, and the count of the fastest other emulator
# measured (Cadmium, built with gcc 12 -O3).
ROWS = [
    ("1dcell", "modernChip8", 1000, 2000, 64),
    ("binding", "superchip", 1000, 2000, 149),
    ("octopeg", "superchip", 10, 200000, 304),
    ("jub8-1", "xochip", 100, 20000, 575),
    ("garlicscape", "xochip", 30, 70000, 54),
]
TIMED_RUNS = 9
TIMED_LENGTH = 10  # times as many frames, or start-up would drown the figure


def output(command: list[str]) -> subprocess.CompletedProcess[str]:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(f"{' '.join(command)}: {done.stderr.strip()}")
    return done


def host_instructions(command: list[str]) -> int:
    with tempfile.NamedTemporaryFile() as profile:
        callgrind = ["valgrind", "--tool=callgrind", f"--callgrind-out-file={profile.name}"]
        return int(re.findall(r"Collected : (\d+)", output(callgrind + command).stderr)[0])


def children_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def least_seconds(command: list[str]) -> tuple[float, float]:
    """Wall time, and CPU time, which suffers less on a busy machine."""
    walls, cpus = [], []
    for _ in range(TIMED_RUNS):
        wall, cpu = time.perf_counter(), children_cpu()
        output(command)
        walls.append(time.perf_counter() - wall)
        cpus.append(children_cpu() - cpu)
    return min(walls), min(cpus)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("roms", type=Path, help="a folder with chip8Archive somewhere in it")
    arguments = parser.parse_args()
    if not shutil.which("valgrind"):
        sys.exit("valgrind is not installed")

    print(f"{'ROM':12} {'instructions':>12} {'Cadmium':>8} {'ratio':>6} {'wall ns':>8} {'CPU ns':>7}")
    ratios = []
    for name, platform, ipf, frames, peer in ROWS:
        rom = next(arguments.roms.rglob(f"{name}.ch8"), None)
        if not rom:
            sys.exit(f"{arguments.roms}: {name}.ch8 is not there")
        run = [arguments.program, "run", str(rom), "--platform", platform, "--ipf", str(ipf)]
        start_up, whole, timed = (
            [*run, "--json", "--frames", str(frames * times)] for times in (0, 1, TIMED_LENGTH)
        )
        steps, timed_steps = (json.loads(output(c).stdout)["instructions"] for c in (whole, timed))
        cost = (host_instructions(whole) - host_instructions(start_up)) / steps
        wall, cpu = (
            (long - short) * 1e9 / timed_steps
            for long, short in zip(least_seconds(timed), least_seconds(start_up))
        )
        ratios.append(cost / peer)
        print(f"{name:12} {cost:12.1f} {peer:8} {cost / peer:6.2f} {wall:8.1f} {cpu:7.1f}")
    print(f"{'geometric mean':34} {statistics.geometric_mean(ratios):6.2f}")


if __name__ == "__main__":
    main()
