import pytest
from jinja2 import FileSystemBytecodeCache

from tests.support.browser import browser, new_page, page, site  # noqa: F401
from tests.support.visitor import Visitor


@pytest.fixture
def app(app, tmp_path_factory):
    """Compiles each template once for all tests."""
    folder = tmp_path_factory.getbasetemp() / "templates"
    folder.mkdir(exist_ok=True)
    app.jinja_env.bytecode_cache = FileSystemBytecodeCache(str(folder))
    return app


@pytest.fixture
def visit(app, database):
    return lambda actor: Visitor(app, database, actor)


@pytest.fixture
def me(visit, instructor):
    return visit(instructor)


@pytest.fixture(autouse=True)
def quick_checks(monkeypatch):
    """The real check, on fewer variants."""
    monkeypatch.setattr("heatgrade.classroom.publishing.CHECKED_VARIANTS", 5)
