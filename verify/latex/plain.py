"""A tree as plain text with every operator and function spelt out, to show how it was read."""

from elastoproof.verify.latex.tree import Kind, Node

_SIGNED = (Kind.SUM, Kind.PLUS, Kind.MINUS)
_COMPOUND = (*_SIGNED, Kind.PRODUCT, Kind.QUOTIENT)


def plain(node: Node) -> str:
    parts = [plain(child) for child in node.children]

    def tight(index: int, loose: tuple[Kind, ...]) -> str:
        return f"({parts[index]})" if node.children[index].kind in loose else parts[index]

    match node.kind:
        case Kind.NUMBER | Kind.SYMBOL:
            return node.value
        case Kind.INFINITY:
            return "inf"
        case Kind.SUM:
            later = (f"{part[0]} {part[1:]}" for part in parts[1:])
            return " ".join([parts[0], *later])
        case Kind.PLUS | Kind.MINUS:
            return ("+" if node.kind is Kind.PLUS else "-") + tight(0, _SIGNED)
        case Kind.PRODUCT:
            return "*".join(tight(i, (*_SIGNED, Kind.QUOTIENT)) for i in range(len(parts)))
        case Kind.QUOTIENT:
            return f"{tight(0, _SIGNED)}/{tight(1, _COMPOUND)}"
        case Kind.POWER:
            return "^".join(tight(i, (*_COMPOUND, Kind.POWER)) for i in (0, 1))
        case Kind.ROOT:
            return f"{'sqrt' if len(parts) == 1 else 'root'}({', '.join(parts)})"
        case Kind.BRACKET:
            return f"({parts[0]})"
        case Kind.PRIME:
            return parts[0].replace("(", f"{node.value}(", 1)
        case Kind.INTEGRAL:
            written = [tight(i, _SIGNED) for i in (1, 2) if parts[i] != "1"]
            ends = f" from {parts[3]} to {parts[4]}" if parts[3:] else ""
            return f"integral({'*'.join(written) or 1}, {parts[0]}{ends})"
        case Kind.SERIES:
            return f"{node.value}({parts[1]}, {parts[0]} from {parts[2]} to {parts[3]})"
        case Kind.LIMIT:
            return f"limit({parts[1]}, {parts[0]} -> {parts[2]}{node.value})"
        case Kind.DERIVATIVE:
            return f"derivative({', '.join(parts)})"
        case Kind.AT:
            return f"at({parts[1]}, {parts[0]} = {' less '.join(parts[2:])})"
        case Kind.CASES:
            return f"cases({'; '.join(parts)})"
        case Kind.ROW:
            return f"{parts[0]} if {' and '.join(parts[1:])}" if parts[1:] else f"else {parts[0]}"
        case Kind.RELATION:
            return f" {node.value} ".join(parts)
    return f"{node.value}({', '.join(parts)})"
