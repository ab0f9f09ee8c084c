"""The properties that static loads on a half-space share."""

from elastoproof.problems import Problem
from elastoproof.verify.properties.model import Property
from elastoproof.verify.properties.static import field_equations, similarity, tractions


def shared_properties(problem: Problem) -> tuple[Property, ...]:
    return (
        *field_equations.properties(problem),
        *tractions.properties(problem),
        *similarity.properties(problem),
    )
