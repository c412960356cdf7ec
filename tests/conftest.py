"""Fixtures for every test that needs the service, and the rule that CI skips nothing."""

import os

import pytest
from hypothesis.internal.conjecture import providers

pytest_plugins = ["tests.support.databases", "tests.support.service"]

# Hypothesis mixes in constants from whichever modules are imported, which would make a seeded test depend
# on the tests that ran before it.
providers._get_local_constants = providers.Constants


def pytest_configure(config):
    config.addinivalue_line("markers", "both_databases: runs on SQLite and on PostgreSQL")


def _forbid_skip(report):
    if report.skipped and os.environ.get("HEATGRADE_NO_SKIPS") and not hasattr(report, "wasxfail"):
        report.outcome = "failed"
        report.longrepr = f"HEATGRADE_NO_SKIPS is set. {report.longrepr[2]}"
    return report


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_makereport():
    return _forbid_skip((yield))


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_make_collect_report():
    return _forbid_skip((yield))
