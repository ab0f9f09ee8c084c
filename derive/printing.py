"""A derivation as plain text, or as a LaTeX document."""

import re
import textwrap

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.printing.latex import LatexPrinter
from sympy.printing.precedence import PRECEDENCE

from elastoproof.derive.steps import Derivation

WIDTH = 100
LONG_BRACKET = 100  # characters of LaTeX

_PREAMBLE = r"""\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath,amssymb}
% A formula that breaks into lines by itself.
\newcommand{\formula}[1]{\par\medskip{\raggedright\leftskip=5em\parindent=-3em
  \lineskip=5pt\lineskiplimit=5pt\indent$\displaystyle #1$\par}}
\setlength{\parindent}{0pt}
\begin{document}"""
_ESCAPES = {c: "\\" + c for c in "&%$#{}_"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
}


def plain(expression: sp.Basic, order: str | None = None) -> str:
    """One line of text, with ^ for powers."""
    return sp.sstr(_without_dummies(expression), order=order).replace("**", "^")


def as_text(derivation: Derivation) -> str:
    blocks = [derivation.title]
    for number, step in enumerate(derivation.steps, start=1):
        lines = [_fill(f"{number}. {step.title}", 0, 3)]
        lines += [_fill(step.note, 3, 3)] if step.note else []
        lines += [_equation(left, right) for left, right in step.equations]
        blocks.append("\n".join(lines))
    if derivation.assumptions:
        listed = (_fill(f"{each.name}: {each.statement}", 3, 5) for each in derivation.assumptions)
        blocks.append("\n".join(["Used without proof", *listed]))
    return "\n\n".join(blocks) + "\n"


def as_latex(derivation: Derivation) -> str:
    lines = [_PREAMBLE, rf"\section*{{{_escape(derivation.title)}}}"]
    for number, step in enumerate(derivation.steps, start=1):
        lines += ["", rf"\subsection*{{{number}. {_escape(step.title)}}}", _escape(step.note)]
        for left, right in step.equations:
            lines.append(rf"\formula{{{_latex(left)} = {_latex(right)}}}")
    if derivation.assumptions:
        lines += ["", r"\subsection*{Used without proof}", r"\begin{itemize}"]
        for each in derivation.assumptions:
            lines.append(rf"\item \textbf{{{_escape(each.name)}.}} {_escape(each.statement)}")
        lines.append(r"\end{itemize}")
    return "\n".join([*lines, r"\end{document}", ""])


def _latex(expression: sp.Basic) -> str:
    return _breakable(_Printer().doprint(_without_dummies(expression)))


class _Printer(LatexPrinter):
    def _print_Mul(self, product: sp.Mul) -> str:
        """Sets a long sum beside the fraction, not in it, so that the line can break."""
        long = [f for f in product.args if f.is_Add and sp.count_ops(f) > 14]
        long += [f for f in product.args if isinstance(f, sp.Integral)]
        rest = sp.Mul(*(f for f in product.args if f not in long))
        if not long or rest.is_Add or sp.denom(rest) == 1:
            return super()._print_Mul(product)
        beside = (rf"\left({self._print(f)}\right)" if f.is_Add else self._print(f) for f in long)
        return " ".join([self._print(rest), *beside])

    def _print_Derivative(self, derivative: sp.Derivative) -> str:
        """SymPy's own runs a Greek variable into the next d, which LaTeX refuses."""
        operand = derivative.expr
        d = "d" if operand.has(AppliedUndef) and len(operand.free_symbols) == 1 else r"\partial"

        def raised(base: str, power: sp.Expr) -> str:
            return base if power == 1 else f"{base}^{{{self._print(power)}}}"

        counts = derivative.variable_count
        bottom = " ".join(f"{d} {raised(f'{{{self._print(x)}}}', n)}" for x, n in counts)
        top = raised(d, derivative.derivative_count)
        return rf"\frac{{{top}}}{{{bottom}}} {self.parenthesize(operand, PRECEDENCE['Mul'])}"

    def _print_Symbol(self, symbol: sp.Symbol, style: str = "plain") -> str:
        text = super()._print_Symbol(symbol, style)
        text = re.sub(r"(?<=[{ ])r?theta(?:z)?(?=[} ])", _greek, text)
        return re.sub(r"(?<![\\A-Za-z])[A-Za-z]{3,}", r"\\mathrm{\g<0>}", text)


def _breakable(latex: str) -> str:
    """TeX breaks no line between \\left and \\right, so long brackets get a fixed size."""
    pieces = re.split(r"(\\(?:left|right)(?![a-zA-Z]))", latex)
    opened = []
    for index, piece in enumerate(pieces):
        if piece == r"\left":
            opened.append(index)
        elif piece == r"\right":
            start = opened.pop()
            inside = "".join(pieces[start + 1 : index])
            if len(inside) > LONG_BRACKET and r"\middle" not in inside:
                size = r"\bigg" if re.search(r"\\(frac|int|sum)", inside) else r"\big"
                pieces[start], pieces[index] = size + "l", size + "r"
    return "".join(pieces)


def _greek(match: re.Match[str]) -> str:
    return match[0].replace("theta", r"\theta ")


def _without_dummies(expression: sp.Basic) -> sp.Basic:
    expression = sp.S(expression) if isinstance(expression, int) else expression
    names = {d: sp.Symbol(d.name, **d.assumptions0) for d in expression.atoms(sp.Dummy)}
    return expression.xreplace(names) if names else expression


def _equation(left: sp.Basic, right: sp.Basic) -> str:
    """Lines break before a sign, never between a function's arguments."""
    glued = re.sub(r"(?<=[-+,=]) ", "\0", f"{plain(left)} = {plain(right)}")
    return _fill(glued, 5, 9).replace("\0", " ")


def _fill(text: str, first: int, later: int) -> str:
    wrapper = textwrap.TextWrapper(
        WIDTH, " " * first, " " * later, break_long_words=False, break_on_hyphens=False
    )
    return wrapper.fill(text)


def _escape(text: str) -> str:
    return "".join(_ESCAPES.get(character, character) for character in text)
