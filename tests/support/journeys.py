"""What must hold on the embedded default and on PostgreSQL with Redis alike."""

import math
import threading
from concurrent.futures import ThreadPoolExecutor

import ht
import pytest

from heatgrade.engine import sample_answers
from tests.support.enrolment import enrol
from tests.support.processes import until
from tests.support.stack import Http, log_lines

PROBLEM = "submerged-air-pipe"


def work_by_hand(givens, nusselt=None):
    """A student's solution from the numbers on the page, with none of the engine."""
    g = {name: given["si"] for name, given in givens.items()}
    mass_flow = g["rho"] * g["V_dot"]
    reynolds = 4 * mass_flow / (math.pi * g["D_i"] * g["mu"])
    h = (nusselt or ht.turbulent_Dittus_Boelter(reynolds, g["Pr"], heating=False)) * g["k"] / g["D_i"]
    films = 1 / (h * math.pi * g["D_i"]) + 1 / (g["h_o"] * math.pi * g["D_o"])
    resistance = films + ht.R_cylinder(g["D_i"], g["D_o"], g["k_p"], L=1)
    length = (
        mass_flow * g["c_p"] * resistance * math.log((g["T_in"] - g["T_inf"]) / (g["T_out"] - g["T_inf"]))
    )
    return {
        "Re": f"{reynolds:.0f}",
        "regime": "turbulent",
        "h_i": f"{h:.4g} W/(m^2 K)",
        "R_tot": f"{resistance:.4g} m K/W",
        "L": f"{length:.4g} m",
    }


def graded(api, submission_id):
    def report():
        found = api.ok("get", f"/submissions/{submission_id}?wait=5")
        return found["state"] != "queued" and found

    return until(report, "a grade")


def grade_a_right_and_a_laminar_solution(api):
    course = api.ok("post", "/courses", json={"title": "Heat transfer"})["id"]
    body = {"title": "Internal flow", "problems": [{"problem": PROBLEM}]}
    assignment = api.ok("post", f"/courses/{course}/assignments", json=body)["id"]
    seen, reports = [], []
    for name, nusselt in (("careful", None), ("laminar", 3.66)):
        student = api.ok("post", f"/courses/{course}/students", json={"external_id": name, "name": name})[
            "id"
        ]
        path = f"/assignments/{assignment}/students/{student}/problems/{PROBLEM}"
        seen.append(api.ok("get", path)["givens"])
        response = api.send("post", f"{path}/submissions", json={"answers": work_by_hand(seen[-1], nusselt)})
        assert response.status_code == 202, response.text
        reports.append(graded(api, response.json()["id"]))

    right, laminar = reports
    assert seen[0] != seen[1]
    assert (right["state"], right["score"]) == ("graded", 1)
    assert {part: result["status"] for part, result in laminar["parts"].items()} == {
        "Re": "correct",
        "regime": "correct",
        "h_i": "wrong",
        "R_tot": "carried",
        "L": "carried",
    }
    assert laminar["parts"]["h_i"]["mistakes"] == ["wrong-regime"]
    assert laminar["score"] == pytest.approx(4 / 5)


def race_twenty_for_the_last_attempt(stack):
    _, (student,) = enrol(stack, 1, "oil-tube", parts=["Re"], attempts=2)
    api, together = Http(stack.url, student.token), threading.Barrier(20)
    api.ok("post", f"{student.path}/submissions", json={"answers": {"Re": "50"}})

    def submit(number):
        together.wait()
        return api.send("post", f"{student.path}/submissions", json={"answers": {"Re": str(100 + number)}})

    with ThreadPoolExecutor(20) as pool:
        statuses = sorted(response.status_code for response in pool.map(submit, range(20)))
    assert statuses == [202] + [409] * 19
    assert api.ok("get", f"{student.path}/submissions")["total"] == 2


def regrade_in_the_background(stack):
    def reached(state):
        report = stack.api.ok("get", f"/regrades/{regrade}")
        return report["state"] == state and report

    assignment, (student,) = enrol(stack, 1, "oil-tube", parts=["Re"])
    too_high = 1.07 * float(sample_answers(student.variant)["Re"])
    receipt = stack.api.ok("post", f"{student.path}/submissions", json={"answers": {"Re": f"{too_high:.5g}"}})
    assert graded(stack.api, receipt["id"])["score"] == 0

    body = {"reason": "Too strict", "tolerances": {"oil-tube": {"Re": "10 %"}}}
    regrade = stack.api.ok("post", f"/assignments/{assignment.id}/regrades", json=body)["id"]
    preview = until(lambda: reached("ready"), "the preview")
    assert (preview["done"], preview["total"], preview["gains"]) == (1, 1, 1)
    stack.api.ok("post", f"/regrades/{regrade}/apply", json={})
    until(lambda: reached("applied"), "the regrade")
    assert graded(stack.api, receipt["id"])["score"] == 1


def assert_logs_are_json_without_secrets(stack, *processes):
    for process in processes:
        assert all({"time", "level", "message"} <= line.keys() for line in log_lines(process))
        for secret in (stack.api.token, "hg_", "redis-secret", "postgres-secret"):
            assert secret not in process.output
