"""How often simulated rough sketches get the right verdict. Run as `python -m benchmarks.sketches`."""

from collections import Counter
from random import Random

from heatgrade.engine import present
from tests.support.derivations import variant, verdict
from tests.support.hands import by_hand
from tests.support.sketch_shapes import RIGHT, WRONG

HANDS = 200
SEED = 2026  # not one that the thresholds were set on


def tally(roughness: float) -> Counter[str]:
    random, counts = Random(SEED), Counter[str]()
    for (problem, part, *named), shape in [*RIGHT.items(), *WRONG.items()]:
        for hand in range(HANDS):
            seed = 11 + hand % 5
            axes = present(variant(problem, seed), [part]).parts[0].axes
            assert axes is not None
            sketch = by_hand(shape(random, *(y for y, _ in axes.y_marks)), random, roughness)
            result = verdict(problem, part, sketch, seed)
            passed = result.status == "correct"
            if named:
                counts.update(wrong=1, failed=int(not passed), named=int(named[0] in result.mistakes))
            else:
                counts.update(right=1, passed=int(passed))
    return counts


if __name__ == "__main__":
    for roughness in (1.0, 1.5):
        n = tally(roughness)
        print(
            f"roughness {roughness}: {n['passed']} of {n['right']} right shapes pass; "
            f"of {n['wrong']} wrong shapes {n['failed']} fail and {n['named']} have their fault named"
        )
