"""Measure the grader on simulated students. Exits with 1 if a target is missed."""

import argparse
import sys
from textwrap import indent

from benchmarks.students.problems import EXERCISES
from benchmarks.students.targets import TARGETS
from benchmarks.students.trial import Tallies, run_trial, total


def print_table(tallies: Tallies, rows: list[str]) -> bool:
    print(f"{'Simulated student':<30}{'Counted':>8}{'Not counted':>13}  {'Measure':<19}{'Result':>8}  Target")
    all_met = True
    for row in rows:
        target, tally = TARGETS[row], total(tallies, row)
        met = target.is_met(tally.share)
        all_met &= met
        side = "at least" if target.is_floor else "at most"
        bound = "none" if target.bound is None else f"{side} {target.bound:.1%}"
        print(
            f"{target.student:<30}{tally.counted:>8}{tally.uncounted_share:>13.1%}  {target.measure:<19}"
            f"{tally.share:>8.2%}  {bound}{'' if met else '  MISSED'}"
        )
        if target.is_floor and tally.counted:
            print(f"  given a mistake that they did not make: {tally.misnamed / tally.counted:.2%}")
        if 0 < tally.apart < tally.counted:
            together = (tally.measured - tally.measured_apart) / (tally.counted - tally.apart)
            print(f"  in different steps: {tally.measured_apart / tally.apart:.2%} of {tally.apart}")
            print(f"  in the same step: {together:.2%} of {tally.counted - tally.apart}")
    return all_met


def print_breakdown(tallies: Tallies, rows: list[str], examples: int) -> None:
    for row in rows:
        print(f"\n{TARGETS[row].student}: {TARGETS[row].measure}, of those counted (+ not counted)")
        for (own_row, problem, group), tally in sorted(tallies.items()):
            if own_row == row:
                print(f"  {problem}, {group}: {tally.measured} of {tally.counted} (+{tally.uncounted})")
                for failure in tally.failures[:examples]:
                    print(indent(failure, " " * 6))
    print()


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.students", description=__doc__)
    parser.add_argument("--variants", type=int, default=200, help="of each problem (default 200)")
    parser.add_argument("--first-seed", type=int, default=1, help="seed of the first variant (default 1)")
    parser.add_argument(
        "--problem", action="append", choices=EXERCISES, help="only this one; may be repeated"
    )
    parser.add_argument("--row", action="append", choices=TARGETS, help="only this one; may be repeated")
    parser.add_argument("--breakdown", action="store_true", help="by problem and mistake, with failing cases")
    parser.add_argument("--examples", type=int, default=2, help="failing cases for each line (default 2)")
    options = parser.parse_args(arguments)
    if options.variants < 1:
        parser.error("--variants must be at least 1")

    rows = options.row or list(TARGETS)
    seeds = range(options.first_seed, options.first_seed + options.variants)
    tallies = run_trial(options.problem or EXERCISES, seeds, rows)
    if options.breakdown:
        print_breakdown(tallies, rows, options.examples)
    return 0 if print_table(tallies, rows) else 1


if __name__ == "__main__":
    sys.exit(main())
