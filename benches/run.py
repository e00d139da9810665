#!/usr/bin/env python3
"""Measures skolem beside GHC in one run, and prints ratios as Markdown tables.

Times are of whole processes, the best of several runs. Every program's output is compared with GHC's.
"""

import argparse
import os
import platform
import pty
import shlex
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path

sys.dont_write_bytecode = True
import inputs

HERE = Path(__file__).resolve().parent
SPACE_LIMIT = "64M"


class Failed(Exception):
    """A command that should have worked did not."""


@dataclass
class Measurement:
    seconds: float
    output: bytes


@dataclass
class Program:
    name: str
    main: Path
    flags: list = field(default_factory=list)
    arguments: list = field(default_factory=list)
    stdin: Path = Path(os.devnull)

    @staticmethod
    def find(folder):
        """Each FILE.hs in the folder, and each subfolder with a Main.hs or Main.lhs."""
        for path in sorted(folder.resolve().iterdir()):
            mains = [main for main in (path / "Main.hs", path / "Main.lhs") if main.is_file()]
            if path.suffix in (".hs", ".lhs"):
                yield Program(path.stem, path)
            elif mains:
                flags, arguments = (shlex.split(file.read_text()) if file.exists() else [] for file in (path / "flags", path / "args"))
                stdin = path / "stdin" if (path / "stdin").exists() else Path(os.devnull)
                yield Program(path.name, mains[0], flags, arguments, stdin)


class Bench:
    def __init__(self, options, scratch):
        self.options, self.scratch, self.skolem = options, scratch, options.skolem
        self.ghc, self.runghc = (tool(name, options.ghc) for name in ("ghc", "runghc"))

    def write(self, text):
        path = Path(tempfile.mkdtemp(dir=self.scratch)) / "Main.hs"
        path.write_text(text)
        return path

    def once(self, command, stdin=os.devnull, folder=None, codes=(0,)):
        """Gives the seconds and the resources used. The output is left in a file."""
        output, errors = self.scratch / "output", self.scratch / "errors"
        with open(stdin, "rb") as source, open(output, "wb") as out, open(errors, "wb") as err:
            start = time.perf_counter()
            process = subprocess.Popen(command, stdin=source, stdout=out, stderr=err, cwd=folder or self.scratch)
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in codes:
            shown = shlex.join(map(str, command))
            raise Failed(f"`{shown}` ended with {process.returncode}:\n{errors.read_text(errors='replace')[:2000]}")
        return (usage.ru_utime + usage.ru_stime if self.options.cpu else seconds), usage

    def time(self, command, **where):
        seconds = min(self.once(command, **where)[0] for _ in range(self.options.runs))
        return Measurement(seconds, (self.scratch / "output").read_bytes())

    def in_turns(self, commands, runs=None):
        """The best seconds of each command. They take turns, so that a slow spell of the computer hits all alike."""
        rounds = [[self.once(command)[0] for command in commands] for _ in range(runs or self.options.runs)]
        return [min(seconds) for seconds in zip(*rounds)]

    def mebibytes(self, command, **where):
        """Peak resident memory. Linux never reports less than that of this script, about 20 MiB."""
        return self.once(command, **where)[1].ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)

    def ghc_check(self, path):
        return [self.ghc, "-fno-code", "-v0", "-w", path]

    def startup(self):
        plain, importing = self.write(inputs.hello()), self.write(inputs.hello(["Data.Map", "Control.Monad.State"]))
        ours, with_imports = self.in_turns([[self.skolem, "run", path] for path in (plain, importing)], runs=100)
        # GHC runs apart: it would leave cold caches to just one of the two.
        (theirs,) = self.in_turns([self.ghc_check(plain)], runs=30)
        table("Start-up", "hello world", "time", "ratio")
        row("`ghc -fno-code`", duration(theirs), "")
        row("`skolem run`", duration(ours), f"{theirs / ours:.1f} times as fast")
        row("importing Data.Map and Control.Monad.State", duration(with_imports), f"{with_imports / ours:.2f} times as long")

    def first_prompt(self, command: list, sign: bytes) -> float:
        """The wall-clock seconds until the prompt stands on a terminal."""
        ours, theirs = pty.openpty()
        environment = {**os.environ, "TERM": "xterm", "HOME": str(self.scratch), "SKOLEM_HISTORY": ""}
        start, shown = time.perf_counter(), b""
        with subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=theirs, env=environment, start_new_session=True) as process:
            os.close(theirs)
            try:
                while sign not in shown:
                    shown += os.read(ours, 4096)
            except OSError as error:
                raise Failed(f"{command[0]} showed no prompt, but {shown!r}") from error
            seconds = time.perf_counter() - start
            process.kill()
        os.close(ours)
        return seconds

    def prompt(self):
        prompts = ([self.skolem, "repl"], b"skolem> "), ([self.ghc, "--interactive", "-ignore-dot-ghci"], b"ghci> ")
        table("The prompt", "", "`skolem repl`", "GHCi", "GHCi / skolem")
        ours, theirs = (min(self.first_prompt(*prompt) for _ in range(max(self.options.runs, 10))) for prompt in prompts)
        row("the first prompt", duration(ours), duration(theirs), f"{theirs / ours:.1f}")
        for title, text in [("one sum, piped", "1 + 1\n"), *((f"{count:,} lines", inputs.lines(count)) for count in (500, 5000))]:
            stdin = self.write(text)
            ours, theirs = self.time(prompts[0][0], stdin=stdin), self.time([*prompts[1][0], "-v0"], stdin=stdin)
            if ours.output != theirs.output:
                raise Failed(f"GHCi answers something else to {title}")
            row(title, duration(ours.seconds), duration(theirs.seconds), f"{theirs.seconds / ours.seconds:.1f}")

    def checking(self):
        path = self.write(inputs.ordinary(10000))
        commands = [self.skolem, "check", path], self.ghc_check(path)
        (ours, theirs), (our_peak, their_peak) = self.in_turns(commands), map(self.mebibytes, commands)
        table("Checking 10,000 lines", "", "`skolem check`", "`ghc -fno-code`", "GHC / skolem")
        row("time", duration(ours), duration(theirs), f"{theirs / ours:.1f}")
        row("peak memory", f"{our_peak:.0f} MiB", f"{their_peak:.0f} MiB", f"{their_peak / our_peak:.1f}")

    def running(self):
        for folder in [HERE / "programs", *self.options.programs]:
            rivals = ["`runghc`", "compiled by `ghc -O0`"] + ["Hugs"] * bool(self.options.hugs)
            table(f"Running {folder.name} (a ratio above 1 means that skolem is faster)", "program", "`skolem run`", *rivals)
            columns = [[] for _ in rivals]
            for program in Program.find(folder):
                ours, others = self.race(program)
                for column, seconds in zip(columns, others):
                    column.extend([seconds / ours] if seconds else [])
                row(program.name, duration(ours), *(f"{duration(t)} ({t / ours:.2f})" if t else "cannot run it" for t in others))
            row("geometric mean", "", *(f"{statistics.geometric_mean(column):.2f}" if column else "" for column in columns))

    def race(self, program):
        """The seconds of skolem and of each rival. Those of `ghc -O0` leave out compiling."""
        main, arguments, where = program.main.name, program.arguments, {"stdin": program.stdin, "folder": program.main.parent}
        ours = self.time([self.skolem, "run", *program.flags, main, "--", *arguments], **where)
        interpreted = self.time([self.runghc, "-w", *program.flags, main, *arguments], **where)
        if interpreted.output != ours.output:
            raise Failed(f"{program.name} prints something else under GHC")

        def attempt(command, preparation=None):
            """None if the rival fails, as Hugs does on today's Haskell and GHC without a working linker."""
            try:
                if preparation:
                    self.once(preparation, **where)
                rival = self.time(command, **where)
            except Failed as failure:
                print("warning:", *str(failure).splitlines()[:2], file=sys.stderr)
                return None
            return rival.seconds if rival.output == ours.output else None

        build = Path(tempfile.mkdtemp(dir=self.scratch))
        compiling = [self.options.compiler or self.ghc, "-O0", "-v0", "-w", *program.flags, "-outputdir", build, "-o", build / "main", main]
        seconds = [interpreted.seconds, attempt([build / "main", *arguments], compiling)]
        if self.options.hugs:
            seconds.append(attempt([self.options.hugs, "-98", "-h20M", main, *arguments]))
        return ours.seconds, seconds

    def growth(self):
        table("Growth of `skolem check` for ten times the input", "input", "time", "tenfold", "ratio", "memory", "tenfold", "ratio")
        for title, generate, size in inputs.GROWTH:
            commands = [[self.skolem, "check", self.write(generate(count))] for count in (size, 10 * size)]
            (short, long), (low, high) = self.in_turns(commands), map(self.mebibytes, commands)
            times = duration(short), duration(long), f"{long / short:.1f}"
            row(f"{size:,} {title}", *times, f"{low:.0f} MiB", f"{high:.0f} MiB", f"{high / low:.1f}")

    def stepping(self) -> None:
        table("2,000 steps of nested calls", "view", "900 calls", "9,000 calls")
        for view in ("redex", "whole"):
            options = ["--entry", "answer", "--limit", "2000", "--view", view]
            commands = [[self.skolem, "step", self.write(inputs.nested_calls(count)), *options] for count in (900, 9000)]
            # Reaching the limit is an error.
            runs = [[self.once(command, codes=(0, 1))[0] for _ in range(self.options.runs)] for command in commands]
            row(f"`--view {view}`", *(duration(min(seconds)) for seconds in runs))

    def space(self):
        table(f"Space, under `--max-heap {SPACE_LIMIT}`", "program", "time", "peak memory")
        for title, text, lines in inputs.SPACE:
            stdin = self.scratch / "stdin"
            with open(stdin, "w") as file:
                file.writelines(f"line {number} of a long stream of words\n" for number in range(lines))
            command = [self.skolem, "run", "--max-heap", SPACE_LIMIT, self.write(text)]
            row(title, duration(self.once(command, stdin=stdin)[0]), f"{self.mebibytes(command, stdin=stdin):.0f} MiB")


def duration(seconds):
    return f"{seconds * 1000:.1f} ms" if seconds < 0.1 else f"{seconds:.2f} s"


def row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def table(title, *headings):
    print(f"\n## {title}\n")
    row(*headings)
    row(*("---" for _ in headings))


def tool(name, folder):
    found = shutil.which(name, path=os.pathsep.join([str(folder), str(folder / "bin")]) if folder else None)
    return os.path.abspath(found or sys.exit(f"cannot find {name}; name the folder of GHC 9.10 with --ghc"))


def main():
    sections = ["startup", "prompt", "checking", "running", "growth", "stepping", "space"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--ghc", type=Path, metavar="DIR", help="the folder with ghc and runghc (default: the PATH)")
    parser.add_argument("--skolem", type=os.path.abspath, metavar="FILE", help="default: a release build, made now")
    parser.add_argument("--compiler", type=os.path.abspath, metavar="FILE", help="another ghc, for the column of -O0")
    parser.add_argument("--hugs", type=os.path.abspath, metavar="FILE", help="runhugs, to run the programs with Hugs too")
    parser.add_argument(
        "--programs",
        type=Path,
        action="append",
        default=[],
        metavar="DIR",
        help="more programs to run: NAME.hs, or NAME/Main.hs beside optional files `args`, `flags` and `stdin`",
    )
    parser.add_argument("--only", choices=sections, action="append", help="measure only this; may be repeated")
    parser.add_argument("--runs", type=int, default=3, metavar="N", help="take the best of so many runs (default: 3)")
    parser.add_argument("--cpu", action="store_true", help="measure processor time, which a busy computer disturbs less")
    options = parser.parse_args()
    if options.runs < 1:
        parser.error("--runs takes a number from 1 up")
    for folder in options.programs:
        if not folder.is_dir():
            parser.error(f"{folder} is not a folder")
    if options.skolem and not os.access(options.skolem, os.X_OK):
        parser.error(f"{options.skolem} is not a program")

    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options, Path(scratch))
        if not bench.skolem:
            target = HERE.parent / "target"
            subprocess.run(["cargo", "build", "--release", "--locked", "--target-dir", target], cwd=HERE.parent, check=True)
            bench.skolem = target / "release" / "skolem"
        version = subprocess.check_output([bench.ghc, "--numeric-version"], text=True).strip()
        clock = "processor" if options.cpu else "wall-clock"
        print(f"GHC {version}; {platform.system()} on {platform.machine()}, {os.cpu_count()} cores; {clock} time")
        failures = 0
        for section in options.only or sections:
            try:
                getattr(bench, section)()
            except Failed as failure:
                print(f"error: {failure}", file=sys.stderr)
                failures += 1
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
