"""The resident memory of each heatgrade process as submissions go through.

python -m benchmarks.memory [--submissions 50000] [--embedded]
"""

import argparse
import sys

from benchmarks.load import PROBLEM, await_all_graded, benchmark_stack, family, post_all, submissions_of
from tests.support.enrolment import enrol

LIMIT_MB = 200
STUDENTS = 1000
SUBMISSIONS_EACH = 5  # then a new class enrols, so that no cache by student or variant can hide


def resident_mb(stack):
    sizes = {}
    for name, process in (("web", stack.web), ("worker", stack.worker)):
        for member in family(process) if process else ():
            role = "scheduler" if "scheduler" in member.cmdline() else name
            child = " child" if member.pid != process.pid and role == name else ""
            sizes[f"{role}{child} {member.pid}"] = member.memory_info().rss / 1e6
    return sizes


def main(submissions, embedded):
    step, largest = STUDENTS * SUBMISSIONS_EACH, 0.0
    with benchmark_stack(embedded=embedded) as stack:
        for done in range(step, submissions + 1, step):
            _, students = enrol(stack, STUDENTS, PROBLEM)
            for number in range(SUBMISSIONS_EACH):
                post_all(stack.port, submissions_of(students, seed=done + number))
                await_all_graded(stack)
            sizes = resident_mb(stack)
            largest = max(largest, *sizes.values())
            print(
                f"{done:6}  " + ", ".join(f"{name}: {size:.1f}" for name, size in sizes.items()), flush=True
            )
    print(f"largest process {largest:.0f} MB; limit {LIMIT_MB} MB")
    return largest < LIMIT_MB


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--submissions", type=int, default=50_000)
    parser.add_argument("--embedded", action="store_true")
    sys.exit(not main(**vars(parser.parse_args())))
