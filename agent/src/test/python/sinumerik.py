"""The part of a SINUMERIK's language that the programs use, on a metric machine."""

import re
from collections import defaultdict
from pathlib import Path
from typing import Any, Optional

from control import Control, partner

Scope = dict[str, Any]

# Each group's codes, in the order of Siemens's numbers for them.
GROUPS = {
    1: ["G0", "G1", "G2", "G3"],
    7: ["G40", "G41", "G42"],
    10: ["G60", "G64"],
    13: ["G70", "G71", "G700", "G710"],
    14: ["G90", "G91"],
    15: ["G93", "G94", "G95", "G96", "G97", "G931", "G961", "G971"],
    29: ["DIAMOF", "DIAMON"],
}
# A magazine numbers its tools in its own way.
MAGAZINE_OFFSET = 30
IPO_CYCLE_S = 0.004


class Sinumerik(Control):
    OPENS, CLOSES = r"(WHILE|FOR) .*|IF (?!.*GOTO).*", r"END(IF|WHILE|FOR)"

    def __init__(self, folder: Path, options: set[str]) -> None:
        super().__init__(options)
        self.common = defaultdict(float)
        self.groups = {1: 1, 7: 1, 10: 1, 13: 2, 14: 1, 15: 2, 29: 2}
        self.modes |= {"edge": 0, "path": 1, "feed_percent": 100, "spindle_percent": 100}
        self.actions: dict[int, tuple[str, list[str], Scope]] = {}
        self.programs = {
            file.stem: [line.split(";")[0].strip() for line in file.read_text().splitlines()]
            for file in folder.iterdir()
        }

    def system(self) -> Scope:
        modes, magazine = self.modes, "magazine" in self.options
        number = modes["tool"] + MAGAZINE_OFFSET * magazine
        return {
            "P_SEARCH": self.searching,
            "P_SIM": False,
            "P_ISTEST": False,
            "P_GG": self.groups,
            "P_F": modes["feed"],
            "P_MSNUM": 1,
            "P_CONSTCUT_S": {1: modes["speed"]},
            "AC_SDIR": {1: modes["spindle"]},
            "P_TOOLNO": number,
            "P_TOOL": modes["edge"],
            "P_TOOLL": {1: modes["tool"] + modes["edge"] / 10, 2: 0},
            "TC_TP2": {
                number: f"TOOL {number - MAGAZINE_OFFSET}" for number in range(99) if magazine
            },
            "MC_TOOL_MANAGEMENT_MASK": 11 * magazine,
            "MN_SCALING_SYSTEM_IS_METRIC": 1,
            "MN_IPO_CYCLE_TIME": IPO_CYCLE_S,
            "BOUND": lambda least, most, value: min(most, max(least, value)),
            "P_EP": {axis: self.at(axis) for axis in "XZ"},
            "AA_MW": {"X": self.at("X")},
            "AC_MEA": {1: self.touched},
        }

    def value(self, text: str, scope: Scope) -> Any:
        if '"' not in text:
            words = {r"\$": "", "<>": "!=", " MOD ": "%", " B_AND ": "&", r"\bR(\d+)": r"R[\1]"}
            for old, new in words.items():
                text = re.sub(old, new, text)
            text = re.sub(r"\b(AND|OR|NOT|ABS)\b", lambda word: word[0].lower(), text)
        return eval(text, {"R": self.common, "X": "X", "Z": "Z"} | self.system(), scope)

    def run(self, name: str, arguments: tuple[Any, ...] = ()) -> list[Any]:
        lines = self.programs[name]
        names = re.findall(r"U_\w+", lines[0])
        scope: Scope = dict(zip(names, arguments, strict=True))
        at = 0
        while lines[at] not in ("RET", "M30"):
            jump = self.branch(lines, at, scope)
            if jump is None:
                self.act(lines[at], scope, lines)
            at = at + 1 if jump is None else jump
        return [scope[name] for name in names]

    def branch(self, lines: list[str], at: int, scope: Scope) -> Optional[int]:
        if go := re.fullmatch(r"(?:IF (.*) )?GOTO([FB]) (\w+)", lines[at]):
            span = (at, len(lines)) if go[2] == "F" else (0, at)
            return lines.index(go[3] + ":", *span) if self.value(go[1] or "1", scope) else at + 1
        if re.fullmatch(self.CLOSES, lines[at]):
            start = partner(lines, at, self.CLOSES, self.OPENS, -1)
            return at + 1 if lines[at] == "ENDIF" else start
        if lines[at] == "ELSE":
            return 1 + partner(lines, at, "ELSE|" + self.OPENS, self.CLOSES, 1)
        if loop := re.fullmatch(r"FOR (\w+)=1 TO (.*)", lines[at]):
            scope[loop[1]] += 1
            inside = scope[loop[1]] <= self.value(loop[2], scope)
        elif re.fullmatch(self.OPENS, lines[at]):
            inside = self.value(lines[at].split(" ", 1)[1], scope)
        else:
            return None
        end = partner(lines, at, self.OPENS, self.CLOSES, 1)
        # The programs nest nothing in an IF that has an ELSE.
        if lines[at].startswith("IF") and "ELSE" in lines[at:end]:
            end = lines.index("ELSE", at)
        return 1 + (at if inside else end)

    def act(self, line: str, scope: Scope, lines: list[str]) -> None:
        if line.startswith("DEF "):
            kind = int if line.startswith("DEF INT") else float
            scope |= {n: kind(v or 0) for n, v in re.findall(r"(U_\w+)=?([\d.]*)", line)}
            scope |= {n: [0.0] * int(size) for n, size in re.findall(r"(U_\w+)\[(\d+)]", line)}
        elif action := re.fullmatch(r"ID=(\d+) WHENEVER (.*) DO (.*)", line):
            self.actions[int(action[1])] = (action[2], action[3].split(), dict(scope))
        elif given := re.fullmatch(r"(U_\w+)\[(.*?)]=(.*)", line):
            scope[given[1]][self.value(given[2], scope)] = self.value(given[3], scope)
        elif given := re.fullmatch(r"R(\d+)=(.*)", line):
            self.store(int(given[1]), self.value(given[2], scope))
        elif given := re.fullmatch(r"(U_\w+)=(.*)", line):
            assert given[1] in scope, f"{given[1]} is not defined"
            scope[given[1]] = self.value(given[2], scope)
        elif call := re.fullmatch(r"(LW_\w+)(?:\((.*)\))?", line):
            assert not call[2] or f"EXTERN {call[1]}(" in "".join(lines), f"no EXTERN {call[1]}"
            results = self.run(call[1], self.value(f"({call[2]},)", scope) if call[2] else ())
            if "VAR " in self.programs[call[1]][0]:
                scope[call[2].split()[-1]] = results[-1]
        elif line.startswith("MSG("):
            self.message = self.value(line[4:-1], scope)
        elif line == "STOPRE":
            self.end_look_ahead()
        elif line == "M0":
            self.tell("stop")
        elif line.startswith("G4 F"):
            self.dwell(float(line[4:]))
        elif home := re.fullmatch(r"G75 ([XZ])0", line):
            self.go_home(home[1])
        elif not re.fullmatch(r"|(PROC|EXTERN) .*|\w+:", line):
            self.block(line.split(), scope)

    def dwell(self, seconds: float) -> None:
        for _ in range(round(seconds / IPO_CYCLE_S) if self.actions else 0):
            self.interpolate()
        super().dwell(seconds)

    def interpolate(self) -> None:
        """One cycle of the synchronized actions, which see the agent's writes at once."""
        self.end_look_ahead()
        self.modes |= {"feed_percent": 100, "spindle_percent": 100}
        overrides = {"$AC_OVR": "feed_percent", "$AA_OVR[S1]": "spindle_percent"}
        for _, (condition, assignments, scope) in sorted(self.actions.items()):
            for assignment in assignments if self.value(condition, scope) else []:
                name, formula = assignment.split("=")
                if name in overrides:
                    self.modes[overrides[name]] = self.value(formula, scope)
                else:
                    self.store(int(name.removeprefix("$R")), self.value(formula, scope))

    def block(self, words: list[str], scope: Scope) -> None:
        target = {}
        for word in words:
            if group := re.fullmatch(r"G\[(\d+)]=(.*)", word):
                word = GROUPS[int(group[1])][int(self.value(group[2], scope)) - 1]
            if given := re.fullmatch(r"([XZFSTM]|D(?!IAM))(?!EAS)=?(.*)", word):
                value = self.value(given[2], scope)
                if given[1] in "XZ":
                    target[given[1]] = value
                else:
                    self.address(given[1], value)
            elif word not in ("G9", "G18", "G54", "MEAS=1"):
                self.select(word)
        self.move(target, "MEAS=1" in words)

    def address(self, letter: str, value: Any) -> None:
        if isinstance(value, str):
            value = int(value.removeprefix("TOOL "))
        name = {"F": "feed", "S": "speed", "T": "tool", "D": "edge", "M": "spindle"}[letter]
        self.modes[name] = value

    def select(self, code: str) -> None:
        (group,) = [group for group, codes in GROUPS.items() if code in codes]
        self.groups[group] = GROUPS[group].index(code) + 1
        active = {GROUPS[group][number - 1] for group, number in self.groups.items()}
        self.modes |= {
            "motion": self.groups[1] - 1,
            "absolute": "G90" in active,
            "diameters": "DIAMON" in active,
            "inch": bool(active & {"G70", "G700"}),
            "compensation": 39 + self.groups[7],
            "path": self.groups[10],
            "feed_type": self.groups[15],
            "per_rev": bool(active & {"G95", "G96", "G97"}),
            "css": bool(active & {"G96", "G961"}),
        }
