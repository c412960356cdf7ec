"""Sketches as a student's hand would draw them: own proportions, slow drift and quick tremor."""

import json
import math

DRIFT = 0.02  # of the frame, as is the tremor
TREMOR = 0.008


def by_hand(curves, random, roughness=1.0):
    """`curves` maps each id to its intended height, as a function of x from 0 to 1."""
    return json.dumps({id: _stroke(height, random, roughness) for id, height in curves.items()})


def _stroke(height, random, roughness):
    waves = [(random.uniform(0.5, 2.5), random.uniform(0, math.tau)) for _ in range(2)]
    start, end, count = random.uniform(0, 0.03), random.uniform(0.97, 1), random.randint(15, 60)
    points = []
    for index in range(count + 1):
        x = start + (end - start) * index / count
        drift = sum(math.sin(math.tau * cycles * x + phase) for cycles, phase in waves) * DRIFT / 2
        y = height(x) + roughness * (drift + random.gauss(0, TREMOR))
        points.append([x, min(1.0, max(0.0, y))])
    return points
