"""What the dialects of dry_run.py share: variables, modes, moves and events."""

import json
import re
import sys
from typing import Any

# A dwell of this many seconds is a mark in a test's program. A search ends at the second one.
MARK_S = 7
# Where tools are changed.
HOME = {"X": 400.0, "Z": 300.0}


class Control:
    def __init__(self, options: set[str]) -> None:
        self.options = options
        self.searching = "search" in options
        self.marks = 0
        self.common: dict[int, Any] = {}
        self.unseen: dict[int, float] = {}
        self.position = {"X": 0.0, "Z": 0.0}  # In mm, and X as a diameter.
        self.path: list[list[float]] = []  # Where each move since the last event has ended.
        self.modes: dict[str, Any] = {
            "motion": 0,
            "absolute": True,
            "diameters": True,
            "inch": False,
            "compensation": 40,
            "per_rev": False,
            "feed": 0.0,
            "css": False,
            "speed": 0.0,
            "spindle": 5,
            "tool": 0,
        }
        self.clock_ms = 0.0
        self.message = ""
        self.wall = 0.0
        self.touched = False

    def tell(self, event: str, **details: Any) -> None:
        variables = {n: v for n, v in (self.common | self.unseen).items() if v is not None}
        state = {"event": event, "message": self.message, "variables": variables}
        place = {"x_mm": self.position["X"], "z_mm": self.position["Z"], "modes": self.modes}
        print(json.dumps(state | place | {"path": self.path} | details), flush=True)
        self.path = []
        reply = json.loads(sys.stdin.readline() or sys.exit(0))
        self.wall = reply.pop("wall")
        self.unseen |= {int(number): value for number, value in reply.items()}

    def store(self, number: int, value: float) -> None:
        self.unseen.pop(number, None)
        self.common[number] = value

    def end_look_ahead(self) -> None:
        self.common |= self.unseen
        self.unseen = {}

    def dwell(self, seconds: float) -> None:
        if seconds == MARK_S:
            self.marks += 1
            self.searching &= self.marks < 2
            self.tell("mark")
        elif not self.searching:
            self.clock_ms += 1000 * seconds
            self.tell("dwell", seconds=seconds)

    def mm_per_unit(self, axis: str = "Z") -> float:
        radius = axis == "X" and not self.modes["diameters"]
        return (25.4 if self.modes["inch"] else 1) * (2 if radius else 1)

    def at(self, axis: str) -> float:
        return self.position[axis] / self.mm_per_unit(axis)

    def reach(self, target: dict[str, float]) -> None:
        self.position |= target
        self.path.append([self.position["X"], self.position["Z"]])

    def go_home(self, axis: str) -> None:
        if not self.searching:
            self.reach({axis: HOME[axis]})

    def move(self, words: dict[str, float], probing: bool) -> None:
        target = {
            axis: value * self.mm_per_unit(axis)
            + self.position[axis] * (not self.modes["absolute"])
            for axis, value in words.items()
        }
        if self.searching or not target:
            return
        if probing:
            assert not self.modes["per_rev"], "a feed by the revolution with the spindle stopped"
            ends = sorted((self.position["X"], target["X"]))
            self.touched = ends[0] < self.wall < ends[1]
            target = {"X": self.wall} if self.touched else target
        self.reach(target)
        if self.modes["motion"] == 1 and not probing:
            self.tell("cut", feed_mm=self.modes["feed"] * self.mm_per_unit())


def partner(lines: list[str], at: int, opens: str, closes: str, step: int) -> int:
    """The line that closes the structure which opens at this one."""
    depth = 0
    while True:
        depth += bool(re.fullmatch(opens, lines[at])) - bool(re.fullmatch(closes, lines[at]))
        if depth == 0:
            return at
        at += step
