"""Brings a database's tables up to this release."""

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import func, select

from heatgrade.bundled import bundled_folder
from heatgrade.classroom.database import Database, begin_immediate
from heatgrade.classroom.errors import Conflict

_MIGRATION_LOCK = 0x68656174  # any number that is ours alone


def alembic_config() -> Config:
    config = Config()
    config.set_main_option("script_location", str(bundled_folder("migrations")).replace("%", "%%"))
    return config


def migrate(database: Database) -> None:
    """All or nothing. Processes that start together take turns."""
    config = alembic_config()
    known = {script.revision for script in ScriptDirectory.from_config(config).walk_revisions()}
    with database.engine.begin() as connection:
        begin_immediate(connection)
        if connection.dialect.name == "postgresql":
            connection.execute(select(func.pg_advisory_xact_lock(_MIGRATION_LOCK)))
        if MigrationContext.configure(connection).get_current_revision() not in {None, *known}:
            raise Conflict("This database was written by a newer heatgrade. Upgrade heatgrade to open it.")
        config.attributes["connection"] = connection
        command.upgrade(config, "head")


def is_current(database: Database) -> bool:
    head = ScriptDirectory.from_config(alembic_config()).get_current_head()
    with database.engine.connect() as connection:
        return MigrationContext.configure(connection).get_current_revision() == head
