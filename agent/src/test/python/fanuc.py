"""The part of FANUC's custom macro B that the programs use, in G-code system A or B."""

import re
from pathlib import Path
from typing import Any, Optional

from control import Control, partner

Locals = dict[int, Any]
NUMBERS = (1, 2, 3, 7, 9, 11, 13, 17, 18, 19, 20, 21, 24, 26)


class Fanuc(Control):
    ARGUMENTS = dict(zip("ABCDFHMQRSTUXZ", NUMBERS, strict=True))
    WORD = r"([A-Z])(\[[^\]]*]|-?#?[\d.]+)"

    def __init__(self, folder: Path, options: set[str]) -> None:
        super().__init__(options)
        self.last_m = 0
        self.per_minute = 94 if "system-b" in options else 98
        text = "".join(file.read_text() for file in folder.iterdir())
        text = re.sub(r"(?m)^(N\d+)", "\\1\n", text)
        text = re.sub(
            r"(?m)^(#300\d=\d)\((.*)\)|\(.*\)", lambda m: f"{m[1]}:{m[2]}" * bool(m[1]), text
        )
        parts = re.split(r"(?m)^(O\d+)$", text)
        self.programs = {name: body.splitlines() for name, body in zip(parts[1::2], parts[2::2])}

    def system(self) -> Locals:
        modes = self.modes
        return {
            3001: self.clock_ms,
            4001: modes["motion"],
            4002: 96 if modes["css"] else 97,
            4003: 90 if modes["absolute"] else 91,
            4005: self.per_minute + modes["per_rev"],
            4006: 20 if modes["inch"] else 21,
            4007: modes["compensation"],
            4109: modes["feed"],
            4113: self.last_m,
            4119: modes["speed"],
            4120: modes["tool"],
            5001: self.at("X"),
            5002: self.at("Z"),
            5041: self.at("X"),
            5061: self.at("X"),
        }

    def value(self, text: str, local: Locals) -> Any:
        words = {r"\[": "(", "]": ")", r"#(\d+)": r"#(\1)", "#": "read", "ABS": "abs"}
        words |= {"EQ": "==", "NE": "!=", "GT": ">", "GE": ">=", "LT": "<", "LE": "<="}
        for old, new in (words | {r"^0+(?=\d)": ""}).items():
            text = re.sub(old, new, text)
        return eval(text, {"read": (local | self.common | self.system()).get})

    def run(self, name: str, given: Optional[Locals] = None) -> None:
        lines, local, at = self.programs[name], {} if given is None else given, 0
        while lines[at] not in ("M99", "M30"):
            line, at = lines[at], at + 1
            if test := re.fullmatch(r"IF(.*])(?:THEN|(?=GOTO))(.*)", line):
                line = test[2] if self.value(test[1], local) else ""
            if line.startswith("GOTO"):
                at = lines.index("N" + line[4:])
            elif line.startswith("WHILE"):
                at = at if self.value(line[5:-3], local) else lines.index("END1", at) + 1
            elif line == "END1":
                at = partner(lines, at - 1, "END1", "WHILE.*", -1)
            else:
                self.act(line, local)
        self.last_m = 99

    def act(self, line: str, local: Locals) -> None:
        if halt := re.fullmatch(r"#(300[06])=\d:(.{1,26})", line):
            self.message = halt[2]
            self.tell("alarm" if halt[1] == "3000" else "stop")
        elif given := re.fullmatch(r"#(.+?)=(.*)", line):
            number, value = self.value(given[1], local), self.value(given[2], local)
            (local.__setitem__ if number <= 33 else self.store)(number, value)
        elif line.startswith("M98P"):
            self.run("O" + line[4:], local)
        else:
            assert not re.sub(self.WORD, "", line), line
            counted = "[A-FH-OQ-Z]" if line.startswith("G65") else "[XZUWF]"
            assert not re.search(counted + r"-?0*[1-9]\d*(?![\d.])", line), f"no point: {line}"
            words = [(a, self.value(v, local)) for a, v in re.findall(self.WORD, line)]
            self.block([(address, value) for address, value in words if value is not None])

    def block(self, words: list[tuple[str, Any]]) -> None:
        codes = [value for address, value in words if address == "G"]
        if 65 in codes:
            self.run(f"O{words[1][1]}", {self.ARGUMENTS[a]: v for a, v in words[2:]})
        elif 53 in codes:
            self.end_look_ahead()
        elif 4 in codes:
            self.dwell(dict(words)["P"] / 1000)
        else:
            for address, value in words:
                self.word(address, value)
            if 28 in codes:
                relative = "U" in dict(words) or "W" in dict(words) or not self.modes["absolute"]
                assert relative, "G28 by way of the part's zero"
                self.go_home("X" if {"U", "X"} & set(dict(words)) else "Z")
            else:
                self.move({a: v for a, v in words if a in "XZ"}, 31 in codes)

    def word(self, address: str, value: Any) -> None:
        assert self.per_minute == 98 or address not in "UW", "U and W are of system A"
        if address == "G" and value not in (18, 28, 31, 54):
            self.modes |= self.codes()[value]
        elif address == "M":
            self.last_m = value
            self.modes |= {"spindle": value} if value in (3, 4, 5) else {}
        elif address in "FST":
            self.modes[{"F": "feed", "S": "speed", "T": "tool"}[address]] = value

    def codes(self) -> dict[int, dict[str, Any]]:
        pairs = {20: ("inch", True), 97: ("css", False), self.per_minute: ("per_rev", False)}
        pairs |= {21: ("inch", False), 96: ("css", True), self.per_minute + 1: ("per_rev", True)}
        if self.per_minute == 94:
            pairs |= {90: ("absolute", True), 91: ("absolute", False)}
        return (
            {code: {mode: on} for code, (mode, on) in pairs.items()}
            | {code: {"motion": code} for code in (0, 1, 2, 3)}
            | {code: {"compensation": code} for code in (40, 41, 42)}
        )
