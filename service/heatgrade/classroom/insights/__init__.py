"""What a class got right, which mistakes it made, and who made them."""

from heatgrade.classroom.insights.findings import Insights, MistakeCount, PartInsights, ProblemInsights
from heatgrade.classroom.insights.survey import insights

__all__ = ["Insights", "MistakeCount", "PartInsights", "ProblemInsights", "insights"]
