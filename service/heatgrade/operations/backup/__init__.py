"""Backups that either database can restore, in this release and every later one."""

from heatgrade.operations.backup.archive import Summary
from heatgrade.operations.backup.restoring import restore_backup
from heatgrade.operations.backup.saving import write_backup

__all__ = ["Summary", "restore_backup", "write_backup"]
