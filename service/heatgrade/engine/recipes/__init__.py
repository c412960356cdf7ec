"""Library steps: each call in a problem file brings its textbook methods and its usual mistakes."""

from collections.abc import Mapping

from heatgrade.engine.recipes import conduction, convection, energy, flow, friction
from heatgrade.engine.recipes.recipe import Recipe

RECIPES: Mapping[str, Recipe] = {
    recipe.name: recipe
    for module in (flow, convection, friction, conduction, energy)
    for recipe in module.RECIPES
}
