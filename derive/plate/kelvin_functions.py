"""Kelvin's functions, which SymPy lacks. F = ber + i bei and G = ker + i kei."""

from typing import Any, ClassVar

import sympy as sp
from mpmath import mp, mpf

from elastoproof.derive.steps import Assumption

NAMES = ("ber", "bei", "ker", "kei")


def numerical(name: str, x: Any) -> Any:
    """The value of a function such as "bei", or of its derivative "bei'"."""
    turn, order = mp.expjpi(mpf(1) / 4), int(name.endswith("'"))
    if name.startswith("b"):
        value = turn**order * mp.besseli(order, turn * x)
    else:
        value = (-turn) ** order * mp.besselk(order, turn * x)
    return value.real if name[2] == "r" else value.imag


class _Kelvin(sp.Function):
    """Differentiated by Kelvin's equation: the Laplacian of F is i F, and so for G."""

    is_real = True
    label: ClassVar[str]

    def fdiff(self, argindex: int = 1) -> sp.Expr:
        (x,), name = self.args, self.label
        if not name.endswith("'"):
            return KELVIN[name + "'"](x)
        turned = -KELVIN[name[:2] + "i"](x) if name[2] == "r" else KELVIN[name[:2] + "r"](x)
        return turned - self / x

    def _eval_mpmath(self) -> tuple[Any, tuple[sp.Basic, ...]]:
        return lambda x: numerical(self.label, x), self.args

    def _sympystr(self, printer: Any) -> str:
        return f"{self.label}({printer.doprint(self.args[0])})"

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        name = rf"\operatorname{{{self.label[:3]}}}{self.label[3:]}"
        call = rf"{name}\left({printer._print(self.args[0])}\right)"
        return call if exp is None else f"{call}^{{{exp}}}"


KELVIN: dict[str, Any] = {
    name + prime: type(name + "p" * len(prime), (_Kelvin,), {"label": name + prime})
    for name in NAMES
    for prime in ("", "'")
}


def complex_pair(x: sp.Expr, prime: str = "") -> tuple[sp.Expr, sp.Expr]:
    """F and G, or their derivatives."""
    ber, bei, ker, kei = (KELVIN[name + prime](x) for name in NAMES)
    return ber + sp.I * bei, ker + sp.I * kei


def wronskian(x: sp.Expr) -> sp.Expr:
    """F G' - F' G."""
    return -1 / x


def _residual() -> float:
    x, at = sp.Symbol("x", positive=True), sp.Rational(13, 10)
    (F, G), (dF, dG) = complex_pair(x), complex_pair(x, "'")
    errors = [abs(complex((F * dG - dF * G - wronskian(x)).subs(x, at).evalf(17, maxn=30)))]
    for name, function in KELVIN.items():
        difference = mp.diff(lambda y, name=name: numerical(name, y), mpf(13) / 10)
        errors.append(abs(float(function(x).diff(x).subs(x, at)) - float(difference)))
    return max(errors)


KELVIN_EQUATION = Assumption(
    "Kelvin's functions",
    "F = ber + i bei and G = ker + i kei solve y'' + y'/x = i y, F(0) = 1, and F G' - F' G = -1/x "
    "(DLMF 10.61 and 10.28.2).",
    _residual,
)
