"""A problem's declaration, and the one place where its input is checked."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from elastoproof.problems.errors import InputError, unknown
from elastoproof.problems.keys import Case, Choice, Field, Key, Number, meets


@dataclass(frozen=True)
class Problem:
    """What is being solved. It holds no formulas.

    `complete` takes the parameters of one case, checks the rules that tie them together, and
    returns them in the form that formulas use. `example` is a valid set of keys.
    """

    name: str
    summary: str
    parameters: tuple[Key, ...]
    coordinates: tuple[Number, ...]
    fields: tuple[Field, ...]
    example: Case
    conventions: str
    complete: Callable[[Case], Case] = dict

    @property
    def module(self) -> str:
        """The name of this problem's module in each folder."""
        return self.name.replace("-", "_")

    @property
    def keys(self) -> dict[str, Key]:
        return {key.name: key for key in (*self.parameters, *self.coordinates)}

    @property
    def field_names(self) -> tuple[str, ...]:
        return tuple(field.name for field in self.fields)

    def key(self, name: str) -> Key:
        if name not in self.keys:
            raise unknown(f"{self.name} key", name, self.keys)
        return self.keys[name]

    def select(self, fields: str | Iterable[str] | None) -> tuple[str, ...]:
        """The checked names of the wanted fields; all of them for None."""
        if fields is None:
            return self.field_names
        names = (fields,) if isinstance(fields, str) else tuple(dict.fromkeys(fields))
        for name in names:
            if name not in self.field_names:
                raise unknown(f"{self.name} field", name, self.field_names)
        if not names:
            raise InputError("no field was asked for")
        return names

    def gather(self, given: Case, fields: Iterable[str]) -> dict[str, Any]:
        """`given` with its defaults, once no key is unknown, missing or out of place."""
        for name in given:
            self.key(name)
        case = {
            key.name: key.read(given.get(key.name, key.default))
            for key in self.parameters
            if isinstance(key, Choice)
        }
        for key in self.keys.values():
            if not key.applies(case):
                case.pop(key.name, None)
                if key.name in given:
                    needs = " and ".join(f"{c}={'|'.join(o)}" for c, o in key.when.items())
                    raise InputError(f"{key.name} applies only with {needs}")
            elif key.name in given:
                case.setdefault(key.name, given[key.name])
                if isinstance(key, Number) and key.instead_of in given:
                    raise InputError(f"give {key.instead_of} or {key.name}, not both")
            elif (value := self._fallback(key, given, case, set(fields))) is not None:
                case[key.name] = value
        return case

    def _fallback(self, key: Key, given: Case, case: Case, fields: set[str]) -> Any:
        names = [key.name]
        if isinstance(key, Number):
            numbers = (other for other in self.parameters if isinstance(other, Number))
            names += [other.name for other in numbers if other.instead_of == key.name]
            if key.instead_of or any(name in given for name in names):
                return None
            if key.idle_when is not None and meets(case, key.idle_when):
                return 0
            if key.only_for is not None and fields.isdisjoint(key.only_for):
                return 1
        if key.default is None:
            raise InputError(f"{self.name} needs {' or '.join(names)} ({key.meaning})")
        return key.default

    def check_order(self, case: Case) -> None:
        """Refuse a key that exceeds the key that bounds it. Values may be arrays."""
        for key in self.keys.values():
            if isinstance(key, Number) and key.at_most and key.name in case:
                exceeds = case[key.name] > case[key.at_most]
                if exceeds.any() if hasattr(exceeds, "any") else exceeds:
                    raise InputError(f"{key.name} must not exceed {key.at_most}")

    def bind(self, given: Case, fields: Iterable[str] | None = None) -> Case:
        """One checked case, with every number exact."""
        gathered = self.gather(given, self.select(fields))
        case = {name: self.key(name).read(value) for name, value in gathered.items()}
        self.check_order(case)
        point = {key.name: case.pop(key.name) for key in self.coordinates if key.name in case}
        return {**self.complete(case), **point}
