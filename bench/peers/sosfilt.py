"""Prints the nanoseconds that SciPy's fourth-order Butterworth takes for a three-channel frame."""

import timeit

import numpy as np
from scipy import signal

FRAMES = 16_384  # Long enough to hide the cost of a call, short enough to stay in the cache.


def main() -> None:
    sections = signal.butter(4, 22, fs=51_200, output="sos")
    forces = np.random.default_rng(1).uniform(95, 105, (3, FRAMES))
    best_s = min(timeit.repeat(lambda: signal.sosfilt(sections, forces), number=100, repeat=20))
    print(best_s / 100 / FRAMES * 1e9)


if __name__ == "__main__":
    main()
