"""Gradebook, insights and regrade in a class of 300 and one of 3,000.

    python benchmarks/scale.py [--database postgresql+psycopg://.../an_empty_database]

Time is this process's CPU time, which on SQLite includes the database's, or else wall time. Memory is the
peak of Python's allocations, taken in a run of its own.
"""

import argparse
import gc
import random
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from sqlalchemy import MetaData, event, inspect

from heatgrade.classroom.access import Actor
from heatgrade.classroom.assigned_problems import ProblemChoice
from heatgrade.classroom.assignments import create_assignment
from heatgrade.classroom.background import run_due_jobs
from heatgrade.classroom.courses import create_course
from heatgrade.classroom.database import Database
from heatgrade.classroom.gradebook import gradebook
from heatgrade.classroom.grading import grade_submission
from heatgrade.classroom.insights import insights
from heatgrade.classroom.regrades import apply_regrade, get_regrade, start_regrade
from heatgrade.classroom.sample_work import simulated_attempts
from heatgrade.classroom.schema import migrate
from heatgrade.classroom.students import enrol
from heatgrade.classroom.submissions import submit
from heatgrade.classroom.tables import Assignment, User
from heatgrade.classroom.variants import issue_variant, restore

PROBLEM = "concrete-duct"


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    queries: int


def simulate_class(database: Database, size: int) -> tuple[Actor, Assignment]:
    chance = random.Random(1)
    with database.transaction() as session:
        session.add(user := User(email="instructor@example.edu", name="Instructor"))
        session.flush()
        actor = Actor(user.name, user_id=user.id)
        course = create_course(session, actor, "Simulated")
        assignment = create_assignment(session, actor, course.id, "Homework", [ProblemChoice(PROBLEM)])
        for number in range(size):
            member = enrol(session, course.id, str(number), f"Simulated student {number}")
            variant = restore(session, issue_variant(session, assignment.problems[0], member.id))
            for answers in simulated_attempts(variant, 0.5, chance):
                grade_submission(
                    session, submit(session, actor, assignment.id, member.id, PROBLEM, answers).id
                )
    return actor, assignment


def measure(database: Database, work: Callable[[], object], runs: int) -> Cost:
    clock = time.process_time if database.engine.name == "sqlite" else time.perf_counter
    timings, queries = [], []
    for _ in range(runs):
        gc.collect()
        started = clock()
        work()
        timings.append(clock() - started)

    def count(*_: object) -> None:
        queries.append(None)

    event.listen(database.engine, "before_cursor_execute", count)
    gc.collect()  # also empties the free lists, whose reuse would go uncounted
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    event.remove(database.engine, "before_cursor_execute", count)
    return Cost(min(timings), peak / 1e6, len(queries))


def costs(database: Database, size: int) -> dict[str, Cost]:
    migrate(database)
    actor, assignment = simulate_class(database, size)

    def call(use_case: Callable[..., Any], id: int, **options: Any) -> Any:
        with database.transaction() as session:
            return use_case(session, actor, id, **options)

    def regrade() -> None:
        id = call(start_regrade, assignment.id, reason="Benchmark", tolerances={PROBLEM: {"*": "40 %"}}).id
        run_due_jobs(database)
        call(apply_regrade, id)
        run_due_jobs(database)
        if (report := call(get_regrade, id)).state != "applied" or report.done != size:
            raise SystemExit(f"The regrade did not finish: {report}")

    return {
        "gradebook, everybody": measure(database, partial(call, gradebook, assignment.course_id), 9),
        "insights": measure(database, partial(call, insights, assignment.id), 9),
        "regrade, preview and apply": measure(database, regrade, 1),
    }


def costs_in_fresh_database(url: str | None, size: int) -> dict[str, Cost]:
    with tempfile.TemporaryDirectory() as folder:
        database = Database(url or f"sqlite:///{folder}/scale.sqlite3")
        if url and inspect(database.engine).get_table_names():
            raise SystemExit("The database must be empty: the benchmark drops its tables afterwards.")
        try:
            return costs(database, size)
        finally:
            if url:
                tables = MetaData()
                tables.reflect(database.engine)
                tables.drop_all(database.engine)
            database.close()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--database", help="the URL of an empty PostgreSQL database; SQLite without it")
    parser.add_argument("--sizes", nargs=2, type=int, default=[300, 3000])
    options = parser.parse_args()
    small, large = (costs_in_fresh_database(options.database, size) for size in options.sizes)
    print("| {:,} → {:,} students | Seconds | MB | Queries |".format(*options.sizes))
    print("|---|---|---|---|")
    for name in small:
        cells = (
            f"{a:.3g} → {b:.3g} (× {b / a:.1f})"
            for a, b in zip(small[name][:2], large[name][:2], strict=True)
        )
        print(f"| {name} | {' | '.join(cells)} | {small[name].queries} → {large[name].queries} |")


if __name__ == "__main__":
    main()
