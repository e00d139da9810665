#!/usr/bin/env python3
"""Measures `skolem lsp` on a module of 2,000 lines, and prints Markdown tables.

A time runs from writing an edit to having read the diagnostics of that version, and is a median. GHC's is the best of
its runs, which take turns with the edits. Exits with 1 if an edit takes more than a twentieth of that, or if memory grows.
"""

import argparse
import itertools
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
sys.dont_write_bytecode = True
sys.path.insert(0, str(ROOT / "scripts"))
import inputs
from lsp_client import Client

LEAST_RATIO = 20
MOST_GROWTH = 1.1
# In the middle of the module, `abs n` becomes one of these. Each has the code of the error that it causes.
EDITS = [
    ("an edit that keeps it right", "abs (n + #)", None),
    ("one that breaks a type", 'abs "#"', "type-mismatch"),
    ("one that misspells a name", "abs n#", "not-in-scope"),
    ("one that breaks the syntax", "abs (n + #", "parse-error"),
]


class Typist:
    def __init__(self, skolem: str, path: Path) -> None:
        self.client, self.path, self.numbers = Client(skolem), path, itertools.count()
        text = path.read_text()
        places = [(number, line.index("abs n")) for number, line in enumerate(text.splitlines()) if line.endswith("= abs n")]
        self.line, self.column = places[len(places) // 2]
        self.client.open(path, text)
        assert not self.client.errors(path)

    def edit(self, text: str, code: str | None) -> None:
        """No text comes twice."""
        self.client.edit(self.path, text.replace("#", str(next(self.numbers))), (self.line, self.column, 1000))
        assert [error["code"] for error in self.client.errors(self.path)] == ([code] if code else [])

    def ask(self, method: str) -> None:
        assert self.client.ask(f"textDocument/{method}", self.path, self.line, self.column + 2)["result"]

    def mebibytes(self) -> float:
        return int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(self.client.process.pid)])) / 1024


def seconds(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def latency(skolem: str, ghc: str, path: Path, rounds: int) -> bool:
    typist, theirs = Typist(skolem, path), []
    ours: dict[str, list[float]] = {}
    for _ in range(rounds):
        theirs.append(seconds(lambda: subprocess.run([ghc, "-fno-code", "-v0", "-w", path], check=True)))
        for name, text, code in EDITS:
            ours.setdefault(name, []).extend(seconds(lambda: typist.edit(text, code)) for _ in range(20))
        for name, method in [("the first hover after an edit", "hover"), ("a later hover", "hover"), ("a completion", "completion")] * 5:
            if name.startswith("the first"):
                typist.edit(*EDITS[0][1:])
            ours.setdefault(name, []).append(seconds(lambda: typist.ask(method)))
    typist.client.stop()
    print("| | Time | Times as fast as GHC |\n| --- | ---: | ---: |")
    print(f"| `ghc -fno-code` | {min(theirs) * 1000:.0f} ms | |")
    ratios = {name: min(theirs) / statistics.median(times) for name, times in ours.items()}
    edits = [name for name, _, _ in EDITS]
    for name, times in ours.items():
        print(f"| {name} | {statistics.median(times) * 1000:.1f} ms | {f'{ratios[name]:.0f}' if name in edits else ''} |")
    return all(ratios[name] >= LEAST_RATIO for name in edits)


def memory(skolem: str, path: Path, edits: int) -> bool:
    """The kinds of edit take turns, and every 25th is followed by a hover and a completion."""
    typist, samples = Typist(skolem, path), []
    for number in range(1, edits + 1):
        typist.edit(*EDITS[number % len(EDITS)][1:])
        if number % 25 == 0:
            typist.ask("completion")
            typist.ask("hover")
        if number % (edits // 100) == 0:
            samples.append(typist.mebibytes())
    typist.client.stop()
    tenths = [statistics.median(samples[start : start + 10]) for start in range(0, 100, 10)]
    print("\n| Edits | Resident memory |\n| ---: | ---: |")
    for tenth in (0, 1, 4, 9):
        print(f"| {(tenth + 1) * edits // 10:,} | {tenths[tenth]:.0f} MiB |")
    return tenths[-1] <= MOST_GROWTH * tenths[0]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--skolem", default=str(ROOT / "target/release/skolem"))
    parser.add_argument("--ghc", default="ghc", help="the program")
    parser.add_argument("--lines", type=int, default=2000, help="of the module")
    parser.add_argument("--rounds", type=int, default=5, help="runs of GHC, each followed by 20 edits of each kind; may be 0")
    parser.add_argument("--edits", type=int, default=10_000, help="for memory: at least 100, or 0 to leave that out")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder).resolve() / "Main.hs"
        path.write_text(inputs.ordinary(options.lines))
        is_fast = options.rounds == 0 or latency(options.skolem, options.ghc, path, options.rounds)
        is_flat = options.edits < 100 or memory(options.skolem, path, options.edits)
    return 0 if is_fast and is_flat else 1


if __name__ == "__main__":
    sys.exit(main())
