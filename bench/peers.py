"""Prints the CPU seconds that SciPy takes to fit a GPD to N values with shape 0.2."""

import sys
import time

from scipy.stats import genpareto  # type: ignore[import]


def seconds_per_fit(size: int, count: int = 200) -> float:
    samples = genpareto.rvs(0.2, size=(count, size), random_state=1)
    genpareto.fit(samples[0], floc=0)
    start = time.process_time()
    for sample in samples:
        genpareto.fit(sample, floc=0)
    return (time.process_time() - start) / count


if __name__ == "__main__":
    print(seconds_per_fit(int(sys.argv[1])))
