"""The axisymmetric modes of a circular plate."""

from elastoproof.problems.half_space import NU
from elastoproof.problems.keys import PURE, Choice, Field, Number, Sampling
from elastoproof.problems.problem import Problem

EDGE = Choice("edge", "support of the edge", ("free", "simple", "clamped"))

PROBLEM = Problem(
    name="plate-modes",
    summary="Eigenvalues of the axisymmetric modes of a circular plate",
    parameters=(EDGE, NU),
    coordinates=(
        Number("mode", "number of the mode", "[1, 1e12]", PURE, Sampling(1, 10_000), integer=True),
    ),
    fields=(Field("eigenvalue", "lambda, where (lambda/a)^4 = rho h omega^2/D", PURE, "mode"),),
    example={"edge": "free", "nu": 0.3, "mode": 2},
    conventions=(
        "The modes solve Laplacian(Laplacian(R)) = (lambda/a)^4 R and have no nodal diameter. "
        "They are numbered from 1 in order of lambda > 0: a free plate's rigid translation is not "
        "counted. Tables of frequencies usually list lambda^2."
    ),
)
