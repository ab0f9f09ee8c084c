"""The properties of a circular plate on a viscoelastic foundation."""

from elastoproof.verify.properties.plate.laws import LAWS
from elastoproof.verify.properties.plate.limits import LIMITS

__all__ = ["PROPERTIES"]

PROPERTIES = (*LAWS, *LIMITS)
