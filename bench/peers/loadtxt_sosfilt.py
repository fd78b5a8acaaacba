"""The baseline for replay: read a recording and low-pass it, as a lab's own script would."""

import sys

import numpy
from scipy import signal


def main(path: str) -> None:
    rows = numpy.loadtxt(path, delimiter=",", skiprows=1)
    sections = signal.butter(4, 22, fs=1 / (rows[1, 0] - rows[0, 0]), output="sos")
    filtered = signal.sosfilt(sections, rows[:, 1:], axis=0)
    print(len(filtered))


if __name__ == "__main__":
    main(sys.argv[1])
