from dataclasses import replace

import pytest
from flask import request

from heatgrade.app import create_app
from tests.support.api import Api

FORWARDED = {
    "X-Forwarded-For": "203.0.113.9, 198.51.100.7",
    "X-Forwarded-Proto": "https",
    "X-Forwarded-Host": "heat.example.edu",
}


@pytest.mark.parametrize(
    ("chosen", "site", "address"),
    [
        ({}, "http://localhost", "127.0.0.1"),
        ({"proxies": 1}, "https://heat.example.edu", "198.51.100.7"),
        ({"proxies": 2}, "https://heat.example.edu", "203.0.113.9"),
        ({"public_url": "https://fixed.example.edu"}, "https://fixed.example.edu", "127.0.0.1"),
        (
            {"public_url": "https://fixed.example.edu", "proxies": 1},
            "https://fixed.example.edu",
            "198.51.100.7",
        ),
    ],
)
def test_forwarded_headers_count_only_from_declared_proxies(
    settings, database, school, chosen, site, address
):
    app = create_app(replace(settings, **chosen), database)
    app.get("/address")(lambda: request.remote_addr)
    client = app.test_client()
    assert client.get("/address", headers=FORWARDED).text == address

    path = f"/courses/{school.course.id}/students/{school.student().id}/personal-link"
    link = Api(client, database).as_(school.instructor).ok("post", path, headers=FORWARDED)["url"]
    assert link.startswith(f"{site}/enter/")

    cookie = client.get("/sign-in", headers=FORWARDED).headers["Set-Cookie"]
    assert ("; Secure" in cookie) == site.startswith("https")
