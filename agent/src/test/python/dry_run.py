"""Runs the shipped SINUMERIK or FANUC programs, in just the language that they use.

It checks their logic, not that a control accepts them. Usage: dry_run.py FOLDER PROGRAM
Each event is printed as a line of JSON, and answered by a line with the variables that the agent
has written. As under look-ahead, the program sees those only after a STOPRE or a G53.
"""

import json
import re
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any, Optional

Scope = dict[str, Any]


class Control:
    def __init__(self) -> None:
        self.common: dict[int, Any] = {}
        self.unseen: dict[int, float] = {}
        self.position = {"X": 0.0, "Z": 0.0}
        self.message = ""
        self.wall = 0.0
        self.touched = False

    def tell(self, event: str) -> None:
        variables = {n: v for n, v in (self.common | self.unseen).items() if v is not None}
        state = {"event": event, "message": self.message, "variables": variables}
        print(json.dumps(state | {"x_mm": self.position["X"]}), flush=True)
        reply = json.loads(sys.stdin.readline() or sys.exit(0))
        self.wall = reply.pop("wall")
        self.unseen |= {int(number): value for number, value in reply.items()}

    def store(self, number: int, value: float) -> None:
        self.unseen.pop(number, None)
        self.common[number] = value

    def end_look_ahead(self) -> None:
        self.common |= self.unseen
        self.unseen = {}

    def move(self, target: dict[str, float], feeding: bool, probing: bool) -> None:
        if probing:
            ends = sorted((self.position["X"], target["X"]))
            self.touched = ends[0] < self.wall < ends[1]
            target = {"X": self.wall} if self.touched else target
        self.position |= target
        if feeding and not probing:
            self.tell("cut")


def partner(lines: list[str], at: int, opens: str, closes: str, step: int) -> int:
    """The line that closes the structure which opens at this one."""
    depth = 0
    while True:
        depth += bool(re.fullmatch(opens, lines[at])) - bool(re.fullmatch(closes, lines[at]))
        if depth == 0:
            return at
        at += step


class Sinumerik(Control):
    OPENS, CLOSES = r"(WHILE|FOR) .*|IF (?!.*GOTO).*", r"END(IF|WHILE|FOR)"

    def __init__(self, folder: Path) -> None:
        super().__init__()
        self.common = defaultdict(float)
        self.programs = {
            file.stem: [line.split(";")[0].strip() for line in file.read_text().splitlines()]
            for file in folder.iterdir()
        }

    def value(self, text: str, scope: Scope) -> Any:
        words = {r"\$P_(SEARCH|SIM)": "0", r"\$P_TOOL(NO)?": "1", "<>": "!=", " MOD ": "%"}
        words |= {r"\$AA_MW\[X]": str(self.position["X"]), r"\$AC_MEA\[1]": str(self.touched)}
        for old, new in (words | {r"\bR(\d+)": r"R[\1]"}).items():
            text = re.sub(old, new, text)
        text = re.sub(r"\b(AND|OR|NOT|ABS)\b", lambda word: word[0].lower(), text)
        return eval(text, {"R": self.common}, scope)

    def run(self, name: str, arguments: tuple[Any, ...] = ()) -> list[Any]:
        lines = self.programs[name]
        names = re.findall(r"U_\w+", lines[0])
        scope: Scope = dict(zip(names, arguments, strict=True))
        at = 0
        while lines[at] not in ("RET", "M30"):
            jump = self.branch(lines, at, scope)
            if jump is None:
                self.act(lines[at], scope)
            at = at + 1 if jump is None else jump
        return [scope[name] for name in names]

    def branch(self, lines: list[str], at: int, scope: Scope) -> Optional[int]:
        if go := re.fullmatch(r"(?:IF (.*) )?GOTO([FB]) (\w+)", lines[at]):
            span = (at, len(lines)) if go[2] == "F" else (0, at)
            return lines.index(go[3] + ":", *span) if self.value(go[1] or "1", scope) else at + 1
        if re.fullmatch(self.CLOSES, lines[at]):
            start = partner(lines, at, self.CLOSES, self.OPENS, -1)
            return at + 1 if lines[at] == "ENDIF" else start
        if loop := re.fullmatch(r"FOR (\w+)=1 TO (.*)", lines[at]):
            scope[loop[1]] += 1
            inside = scope[loop[1]] <= self.value(loop[2], scope)
        elif re.fullmatch(self.OPENS, lines[at]):
            inside = self.value(lines[at].split(" ", 1)[1], scope)
        else:
            return None
        return 1 + (at if inside else partner(lines, at, self.OPENS, self.CLOSES, 1))

    def act(self, line: str, scope: Scope) -> None:
        if line.startswith("DEF "):
            scope |= {n: float(v or 0) for n, v in re.findall(r"(U_\w+)=?([\d.]*)", line)}
        elif given := re.fullmatch(r"R(\d+)=(.*)", line):
            self.store(int(given[1]), self.value(given[2], scope))
        elif given := re.fullmatch(r"(U_\w+)=(.*)", line):
            assert given[1] in scope, f"{given[1]} is not defined"
            scope[given[1]] = self.value(given[2], scope)
        elif call := re.fullmatch(r"(LW_\w+)(?:\((.*)\))?", line):
            results = self.run(call[1], self.value(f"({call[2]},)", scope) if call[2] else ())
            if "VAR " in self.programs[call[1]][0]:
                scope[call[2].split()[-1]] = results[-1]
        elif line.startswith("MSG("):
            self.message = line[5:-2]
        elif line == "STOPRE":
            self.end_look_ahead()
        elif line == "M0" or line.startswith("G4 "):
            self.tell("stop" if line == "M0" else "dwell")
        elif re.search(r"\bG[01] ", line):
            target = {a: self.value(v, scope) for a, v in re.findall(r"\b([XZ])=?(\S+)", line)}
            self.move(target, "G1 " in line, "MEAS=" in line)
        else:
            assert re.fullmatch(r"|(PROC|EXTERN) .*|\w+:|DIAMON|[GMT][\d=].*", line), line


class Fanuc(Control):
    ARGUMENTS = dict(zip("ABCDFHQRSTUXZ", (1, 2, 3, 7, 9, 11, 17, 18, 19, 20, 21, 24, 26)))
    WORD = r"([A-Z])(\[[^\]]*]|-?#?[\d.]+)"

    def __init__(self, folder: Path) -> None:
        super().__init__()
        text = "".join(file.read_text() for file in folder.iterdir())
        text = re.sub(r"(?m)^(N\d+)", "\\1\n", text)
        text = re.sub(
            r"(?m)^(#300\d=\d)\((.*)\)|\(.*\)", lambda m: f"{m[1]}:{m[2]}" * bool(m[1]), text
        )
        parts = re.split(r"(?m)^(O\d+)$", text)
        self.programs = {name: body.splitlines() for name, body in zip(parts[1::2], parts[2::2])}

    def value(self, text: str, local: dict[int, Any]) -> Any:
        def read(number: int) -> Any:
            system = {5041: self.position["X"], 5061: self.position["X"]}
            return (local | self.common | system).get(number)

        words = {r"\[": "(", "]": ")", r"#(\d+)": r"#(\1)", "#": "read", "ABS": "abs"}
        words |= {"EQ": "==", "NE": "!=", "GT": ">", "GE": ">=", "LT": "<", "LE": "<="}
        for old, new in (words | {r"^0+(?=\d)": ""}).items():
            text = re.sub(old, new, text)
        return eval(text, {"read": read})

    def run(self, name: str, local: Optional[dict[int, Any]] = None) -> None:
        lines, local, at = self.programs[name], local or {}, 0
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

    def act(self, line: str, local: dict[int, Any]) -> None:
        if halt := re.fullmatch(r"#(300[06])=\d:(.{1,26})", line):
            self.message = halt[2]
            self.tell("alarm" if halt[1] == "3000" else "stop")
        elif given := re.fullmatch(r"#(.+?)=(.*)", line):
            number, value = self.value(given[1], local), self.value(given[2], local)
            (local.__setitem__ if number <= 33 else self.store)(number, value)
        else:
            assert not re.sub(self.WORD, "", line), line
            self.block([(a, self.value(v, local)) for a, v in re.findall(self.WORD, line)])

    def block(self, words: list[tuple[str, Any]]) -> None:
        codes = {value for address, value in words if address == "G"}
        if 65 in codes:
            self.run(f"O{words[1][1]}", {self.ARGUMENTS[a]: v for a, v in words[2:]})
        elif 53 in codes:
            self.end_look_ahead()
        elif 4 in codes:
            self.tell("dwell")
        elif codes & {0, 1, 31}:
            self.move({a: v for a, v in words if a in "XZ"}, 1 in codes, 31 in codes)


def main(folder: Path, program: str) -> None:
    control = Fanuc(folder) if program.startswith("O") else Sinumerik(folder)
    control.run(program)
    control.tell("end")


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2])
