"""The patched LaTeX of an edit must read back as the edited tree."""

import pytest
from sympy import Rational

from elastoproof.problems import InputError
from elastoproof.verify.claims.pasted import completed, declared_claim
from elastoproof.verify.claims.statement import notation_of, state
from elastoproof.verify.latex.reader import read_formula
from elastoproof.verify.latex.tree import Kind, Node
from elastoproof.verify.numerics.balls import precision
from elastoproof.verify.repair.edits import applied
from elastoproof.verify.repair.printing import Printer
from elastoproof.verify.repair.residual import BITS, Residual, Row
from elastoproof.verify.repair.slips import Slips

FORMULAS = [
    r"\frac12 x^2 - \sqrt y = -\sin^2 x + \cos 2y",
    r"2\pi\rho x/y = 3 \cdot x \times \rho^{3/2} - 0.5y",
    r"J_0^2(\rho x) + K(x) = \left(1 - \frac{x}{\rho}\right)^{-1} e^{-x}",
    r"\[ |x - y| \, \ln x = \dfrac{1}{2\pi\sqrt{x^2+y^2}} . \]",
    "\N{GREEK SMALL LETTER RHO}^2 \N{MINUS SIGN} 2x = \\sqrt[3]{x} - x_1^2 e^\\rho",
    r"\sum_{n=1}^{3} n x^n = \int_0^1 \frac{t\,dt}{t+y} - \int_0^1 dt \, x t",
]


@pytest.mark.parametrize("latex", FORMULAS)
def test_every_edit_is_printed_as_it_is_meant(latex):
    claim = completed(declared_claim(latex))
    statement, notation = state(claim), notation_of(claim)
    free = statement.domain.free
    row = Row({x: Rational(3 + 2 * k, 11) for k, x in enumerate(free)})

    def tree_of(text):
        return Node(Kind.RELATION, (0, len(text)), read_formula(text, notation).sides, "=")

    tree = tree_of(latex)
    residual = Residual(statement, notation, tree, None)
    edits = Slips(tree, Printer(latex, tree), notation, [x.name for x in free]).all(lambda _: False)
    assert len(edits) > 100
    wrong = []
    with precision(BITS):
        for edit in edits:
            edited = applied(tree, [edit])
            text = Printer(latex, tree).formula(edited)
            try:
                reread = tree_of(text)
            except InputError:
                text = Printer(latex, tree, explicit=True).formula(edited)
                try:
                    reread = tree_of(text)
                except InputError:
                    reread = None
            if (
                not reread
                or len(reread.children) < 2
                or not residual(reread, row).overlaps(residual(edited, row))
            ):
                wrong.append(f"{edit.words}: {text}")
    assert not wrong, "\n".join(wrong)
