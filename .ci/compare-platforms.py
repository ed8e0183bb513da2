"""Fails unless each listing of EveryFormat.cs is within one level of the first. Each name starts with its architecture."""
import base64
import sys

import numpy as np

WHITE = {"uint8": 255, "uint16": 65535, "float32": 1}


def levels_by_case(platform):
    with open(platform) as listing:
        ran_on, *lines = listing.read().splitlines()
    if ran_on != platform.split("-")[0] or not lines:
        sys.exit(f"{platform}: there are {len(lines)} results, from {ran_on}")
    return {name: np.frombuffer(base64.b64decode(data), kind).astype(float) * 255 / WHITE[kind]
            for name, kind, data in map(str.split, lines)}


def matches(platform, expected):
    actual = levels_by_case(platform)
    gaps = {name: np.abs(actual[name] - levels).max() for name, levels in expected.items()}
    wrong = {name: gap for name, gap in gaps.items() if not gap <= 1}
    print(f"{platform}: {len(gaps)} results, at most {max(gaps.values()):.2f} levels from {sys.argv[1]}")
    for name, gap in wrong.items():
        print(f"  {name} is {gap:.2f} levels off")
    return not wrong


reference = levels_by_case(sys.argv[1])
sys.exit(0 if all([matches(platform, reference) for platform in sys.argv[2:]]) else 1)
