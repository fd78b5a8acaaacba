"""From an unpacked tarball through simulate, setup and run to a bore within H7.

Usage: first_bore.py HOME WORK. One lathe is set up in mm from the shipped answers, at real speed
and with a probe. Another is set up in inches by typing at a terminal, and its first part is gauged
by hand.
"""

import json
import os
import pty
import re
import subprocess
import sys
import threading
import time
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path

PATIENCE_S = 300

# ISO 286-2: H7 is +25 µm up to 50 mm, and +30 µm from there to 80 mm.
H7_AT_50_MM_UM = 25
H7_AT_2_IN_UM = 30


class Command:
    """A lathewatch command at a terminal of its own."""

    def __init__(self, home: Path, folder: Path, *words: str) -> None:
        self.terminal, theirs = pty.openpty()
        self.process = subprocess.Popen(
            [home / "bin/lathewatch", *words],
            cwd=folder,
            stdin=theirs,
            stdout=theirs,
            stderr=theirs,
        )
        os.close(theirs)
        self.shown = b""
        self.read_up_to = 0
        self.reader = threading.Thread(target=self.read, daemon=True)
        self.reader.start()

    def read(self) -> None:
        try:
            while more := os.read(self.terminal, 4096):
                self.shown += more
        except OSError:
            pass  # The command has ended.

    def text(self) -> str:
        return self.shown.decode(errors="replace")

    def expect(self, pattern: str) -> str:
        """Waits for the next match, and gives its group if it has one."""
        end = time.monotonic() + PATIENCE_S
        while True:
            ended = not self.reader.is_alive()
            found = re.compile(pattern).search(self.text(), self.read_up_to)
            if found:
                self.read_up_to = found.end()
                return found.group(found.lastindex or 0)
            assert not ended and time.monotonic() < end, f"No '{pattern}' in:\n{self.text()}"
            time.sleep(0.05)

    def type(self, line: str) -> None:
        os.write(self.terminal, line.encode() + b"\n")

    def succeeds(self) -> None:
        assert self.process.wait(PATIENCE_S) == 0, self.text()

    def stop(self) -> None:
        self.process.terminate()
        self.process.wait(PATIENCE_S)


class Rehearsal:
    """A virtual lathe on free ports, and what it says of itself."""

    def __init__(self, stack: ExitStack, home: Path, folder: Path, *flags: str) -> None:
        folder.mkdir()
        self.stack, self.home, self.folder = stack, home, folder
        ports = ["--bridge-port", "0", "--opcua-port", "0", "--rehearse", "0"]
        self.lathe = self.start("simulate", *ports, "--bores", "2", *flags)
        self.sensor = self.lathe.expect(r"bridge at (\S+)\. ")
        self.control = self.lathe.expect(r"(opc\.tcp://\S+),")
        self.fingerprint = self.lathe.expect(r"fingerprint is (\w+)\.")
        self.relay = self.lathe.expect(r"local port (\d+)\.")
        self.cues = self.lathe.expect(r"--rehearse (\d+)\s")

    def start(self, *words: str) -> Command:
        command = Command(self.home, self.folder, *words)
        self.stack.callback(command.stop)
        return command

    def bores_within(self, width_um: float) -> list[float]:
        errors = [float(self.lathe.expect(r"bore \d+ +error +(\S+) µm")) for _ in range(2)]
        assert all(0 <= error <= width_um for error in errors), self.lathe.text()
        return errors


def in_mm(home: Path, work: Path) -> str:
    with ExitStack() as stack:
        shop = Rehearsal(stack, home, work / "mm")
        answers = (home / "config/setup/answers.toml").read_text()
        for shipped, ours in [
            ("127.0.0.1:7410", shop.sensor),
            ("opc.tcp://127.0.0.1:4840", shop.control),
            ("port = 8470", "port = 0"),
            ("FINGERPRINT", shop.fingerprint),
            ("RELAY_PORT", shop.relay),
        ]:
            answers = answers.replace(shipped, ours)
        (shop.folder / "answers.toml").write_text(answers)
        shop.start("setup", "--rehearse", shop.cues, "--answers", "answers.toml").succeeds()
        shop.start("run", "lathe.toml")
        errors = shop.bores_within(H7_AT_50_MM_UM)
    return f"In mm, the first bores are {errors} µm over 50 mm."


def typed_in_inches(shop: Rehearsal) -> dict[str, str]:
    """By the start of each question. Enter answers all others."""
    return {
        "The units of": "inch",
        "The port of its operator page": "0",
        "How the forces": "1",
        "The address of the measuring": shop.sensor,
        "The dynamometer": "9257B",
        "The amplifier's": "500",
        "Its mass": "11",
        "The control:": "sinumerik",
        "The address of its OPC": shop.control,
        "Should lathewatch correct": "yes",
        "Is that so": "yes",
        "That fingerprint": shop.fingerprint,
        "The control's number": "3",
        "What it does": "boring",
        "The insert's code": "TNMG 331",
        "The entering angle": "91",
        "The material": "410",
        "The bar": "damped",
        "Its name, such": "Bearing seat",
        "Its size": "2 in H7",
        "The depth of that": "0.04",
        "Its feed": ".008",
        "Is an offset of": "yes",
        "The diameter before": "1.93",
        "The length of": "5/8",
        "The feed for": "0.004",
        "The cutting speed": "650",
        "How far the dial": "0.004",
        "Which way": "away",
        "The relay:": "none",
        "Arm it": "yes",
    }


def enter_reading(page: str, token: str, inches: str, number: int) -> None:
    body = json.dumps({"diameter_in": float(inches), "bore": 1, "pass": number}).encode()
    headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}
    request = urllib.request.Request(page + "api/v1/gauging", body, headers)
    urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=30).close()


def in_inches(home: Path, work: Path) -> str:
    with ExitStack() as stack:
        shop = Rehearsal(stack, home, work / "inch", "--speed", "3")
        setup = shop.start("setup", "--rehearse", shop.cues)
        answers = typed_in_inches(shop)
        while (line := setup.expect(r"\n([^\n]*(?:: |go on\. )\Z|\S+ is set up)")).endswith(" "):
            assert (
                "NOT YET" not in setup.text() and "needs an answer" not in setup.text()
            ), setup.text()
            setup.type(next((answers[key] for key in answers if line.startswith(key)), ""))
        setup.succeeds()
        assert "R75=1" in (shop.folder / "lathe-programs/LW_SETTINGS.SPF").read_text()

        agent = shop.start("run", "lathe.toml")
        page = agent.expect(r"Operator page: (http\S+/) ")
        token = (shop.folder / "lathe-data/operator-token").read_text().strip()
        for number in (1, 2, 3):
            inches = shop.lathe.expect(rf"Pass {number} gauges (\S+) in\.")
            agent.expect(r" cut for ")
            enter_reading(page, token, inches, number)
            shop.lathe.type("")
        errors = shop.bores_within(H7_AT_2_IN_UM)
    return f"In inches, the first bores are {errors} µm over 2 in."


def main(home: Path, work: Path) -> None:
    with ThreadPoolExecutor() as pool:
        for done in [pool.submit(case, home, work) for case in (in_inches, in_mm)]:
            print(done.result())


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
