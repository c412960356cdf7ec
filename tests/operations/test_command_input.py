"""A mistake in a setting or a line is named at once, and no password is quoted."""

import json
from urllib.parse import urlsplit

import psycopg
import pytest
from click.testing import CliRunner

from heatgrade.cli import main
from heatgrade.cli.environment import checked
from heatgrade.settings import Settings


def run(command, folder, **variables):
    chosen = {"DATABASE_URL": None, "BROKER_URL": None, "DATA": str(folder), **variables}
    environment = {f"HEATGRADE_{name}": value for name, value in chosen.items()}
    return CliRunner().invoke(main, [command], env=environment, catch_exceptions=False)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("DATABASE_URL", "postgresql://me:a@b:hunter2@db.invalid/heatgrade"),
        ("DATABASE_URL", "postgresql://me:a@hunter2@db.invalid/heatgrade"),
        ("BROKER_URL", "redis://:hunter2/b@redis.invalid:6379/0"),
        ("PUBLIC_URL", "https://example.edu/heatgrade"),
        ("ALLOWED_PRIVATE_HOSTS", "moodle.invalid:8080"),
        ("ALLOWED_PRIVATE_HOSTS", "http://moodle.invalid"),
    ],
)
def test_a_setting_that_cannot_work_is_named(tmp_path, name, value):
    result = run("migrate", tmp_path, **{name: value})
    assert (result.exit_code, f"HEATGRADE_{name}" in result.output) == (1, True)
    assert "hunter2" not in result.output


def test_sound_settings_pass_and_hosts_take_the_guard_s_spelling():
    settings = Settings(
        database_url="postgresql://me:a/b+c=@/heatgrade?host=/run/postgresql",
        broker_url="rediss://:a%2Fb@redis.invalid/0?ssl_ca_certs=/ca.pem",
        public_url="https://example.edu:8443",
        allowed_private_hosts=("moodle.invalid.", "10.20.0.5/16", "[::1]"),
    )
    assert checked(settings).allowed_private_hosts == ("moodle.invalid", "10.20.0.0/16", "::1")


@pytest.mark.parametrize(("encoding", "command"), [("SQL_ASCII", "serve"), ("LATIN1", "migrate")])
def test_a_database_that_cannot_hold_every_answer_is_refused(tmp_path, postgresql_url, encoding, command):
    url = postgresql_url.replace("+psycopg", "")
    name = f"{urlsplit(url).path[1:]}_narrow"
    with psycopg.connect(url, autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name} ENCODING '{encoding}' LOCALE 'C' TEMPLATE template0")
        try:
            result = run(command, tmp_path, DATABASE_URL=urlsplit(url)._replace(path=name).geturl())
        finally:
            server.execute(f"DROP DATABASE {name} WITH (FORCE)")
    assert (result.exit_code, f"encoding is {encoding}" in result.output) == (1, True)


def test_two_answers_to_one_part_are_not_chosen_between():
    line = '{"problem": "oil-tube", "answers": {"Re": "1", "Re": "2"}}'
    result = CliRunner().invoke(main, ["grade", "-", "--json"], input=line)
    assert "“Re” is given twice" in json.loads(result.output)["error"]
