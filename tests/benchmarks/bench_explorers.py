"""Print each explorer's redraw time and its cost to the site.

Run ``python tests/benchmarks/bench_explorers.py [NAME ...]``. Times are CPU seconds.
"""

import statistics
import sys
import time
from pathlib import Path

from svglab.explorers import names
from svglab.explorers._definition import find
from svglab.explorers._painter import Painter, png

sys.path.append(str(Path(__file__).parents[2] / "book" / "_ext"))
from kernel_forms import every_setting, webp  # noqa: E402


def measure(name):
    definition = find(name)
    painter = Painter(definition)
    redraws, size, build = [], 0, 0.0
    for setting in every_setting(definition):
        start = time.process_time()
        picture = painter.paint(setting).picture
        drawn = time.process_time()
        if picture is not None:
            png(picture)
            sent = time.process_time()
            redraws.append(sent - start)
            size += len(webp(picture)) * 4 / 3
            build += time.process_time() - sent
        build += drawn - start
    frames = len(every_setting(definition))
    return frames, statistics.median(redraws), max(redraws), build, size / 1000


if __name__ == "__main__":
    print(f"{'explorer':24}frames  median redraw  slowest  site build    KB")
    for name in sys.argv[1:] or names():
        print("{:24}{:6}{:15.3f}{:9.3f}{:12.1f}{:6.0f}".format(name, *measure(name)))
