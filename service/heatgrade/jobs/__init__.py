"""Celery tasks and the workers that run them. The database is the record; the queue only hurries."""

from heatgrade.jobs.publishing import connect_queue

__all__ = ["connect_queue"]
