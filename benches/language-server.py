#!/usr/bin/env python3
"""Measures how long `gently lsp` takes to answer in a large program, beside `gently check`.

Each figure is the median of several rounds, from sending a message to reading its answer. The
status is 1 if the diagnostics after an edit take more than half a second.
"""

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

GOAL_SECONDS = 0.5
Json = dict[str, Any]


class Client:
    """An editor with one open file."""

    def __init__(self, gently: str, path: Path) -> None:
        self.server = subprocess.Popen(
            [gently, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        self.path = path
        self.count = 0
        self.request("initialize", {"capabilities": {}})
        self.send({"method": "initialized", "params": {}})

    def send(self, message: Json) -> None:
        assert self.server.stdin
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def wait_for(self, is_wanted: Callable[[Json], bool]) -> Json:
        assert self.server.stdout
        while header := self.server.stdout.readline():
            self.server.stdout.readline()
            message: Json = json.loads(self.server.stdout.read(int(header.split(b":")[1])))
            if is_wanted(message):
                return message
        sys.exit("the server has stopped")

    def request(self, method: str, params: Json | None) -> Any:
        self.count += 1
        self.send({"id": self.count, "method": method, "params": params})
        return self.wait_for(lambda message: message.get("id") == self.count)["result"]

    def ask(self, what: str, position: Json) -> None:
        params = {"textDocument": {"uri": self.path.as_uri()}, "position": position}
        if not self.request(f"textDocument/{what}", params):
            sys.exit(f"{what} found nothing")

    def tell(self, what: str, document: Json, more: Json, errors: int) -> None:
        """Sends a new version, and waits for its diagnostics, which must have so many errors."""
        self.count += 1
        document = {"uri": self.path.as_uri(), "version": self.count, **document}
        self.send({"method": f"textDocument/{what}", "params": {"textDocument": document, **more}})
        report = self.wait_for(lambda note: note.get("params", {}).get("version") == self.count)
        found = [each for each in report["params"]["diagnostics"] if each["severity"] == 1]
        if len(found) != errors:
            sys.exit(f"expected {errors} errors, and got {found[:3]}")

    def open(self) -> None:
        self.tell("didOpen", {"languageId": "gentle", "text": self.path.read_text()}, {}, 0)

    def edit(self, start: Json, end: Json, text: str, errors: int) -> None:
        change = {"range": {"start": start, "end": end}, "text": text}
        self.tell("didChange", {}, {"contentChanges": [change]}, errors)

    def stop(self) -> None:
        self.request("shutdown", None)
        self.send({"method": "exit"})
        self.server.wait()


def measure(gently: str, path: Path, rounds: int) -> dict[str, float]:
    lines = path.read_text().splitlines()
    middle = next(n for n in range(len(lines) // 2, len(lines)) if lines[n].startswith("'action'"))
    # The name in the head of that action's first rule.
    start = {"line": middle + 1, "character": len("   'rule' ")}
    after = {**start, "character": start["character"] + 1}
    check = [gently, "check", str(path)]
    times: dict[str, list[float]] = {}
    for _ in range(rounds):
        client = Client(gently, path)
        steps: dict[str, Callable[[], object]] = {
            "gently check": lambda: subprocess.run(check, check=True, capture_output=True),
            "open": client.open,
            "edit that makes an error": lambda: client.edit(start, start, "X", 1),
            "edit that mends it": lambda: client.edit(start, after, "", 0),
            "hover": lambda: client.ask("hover", after),
            "completion": lambda: client.ask("completion", after),
        }
        for name, step in steps.items():
            began = time.perf_counter()
            step()
            times.setdefault(name, []).append(time.perf_counter() - began)
        client.stop()
    return {name: statistics.median(each) for name, each in times.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("gently", help="the executable, from a release build")
    parser.add_argument("--lines", type=int, default=90_000)
    parser.add_argument("--rounds", type=int, default=7)
    options = parser.parse_args()
    generator = [sys.executable, str(Path(__file__).with_name("make-large.py")), str(options.lines)]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "main.g")
        path.write_bytes(subprocess.check_output(generator))
        medians = measure(options.gently, path, options.rounds)
    for name, seconds in medians.items():
        print(f"{name:26}{seconds * 1000:7.0f} ms{seconds / medians['gently check']:7.2f} x")
    if any(seconds > GOAL_SECONDS for name, seconds in medians.items() if name.startswith("edit")):
        sys.exit(f"diagnostics took more than {GOAL_SECONDS} s")


if __name__ == "__main__":
    main()
