"""For CI servers: one test case for each field. Undecided is an error, so that it is seen."""

import re
from collections.abc import Mapping
from typing import Any
from xml.etree import ElementTree

from elastoproof.verify.comparison.convergence import Convergence
from elastoproof.verify.comparison.output import as_text
from elastoproof.verify.comparison.results import Comparison, Outcome

_TAGS = {Outcome.FAIL: "failure", Outcome.UNDECIDED: "error", Outcome.SKIPPED: "skipped"}
_COUNTS = {Outcome.FAIL: "failures", Outcome.UNDECIDED: "errors", Outcome.SKIPPED: "skipped"}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def comparison(result: Comparison) -> str:
    details = {}
    for name, field in result.fields.items():
        causes = (each for each in result.diagnoses if name in each.fields)
        lines = [*as_text.details(field), *(x for each in causes for x in as_text.diagnosis(each))]
        details[name] = "\n".join(lines)
    pairing = result._pairing
    return _suite(f"check.{pairing.problem.name}", pairing.table.path, result, details)


def convergence(result: Convergence) -> str:
    return _suite(f"converge.{result.problem}", result.meshes[-1].path, result, {})


def _suite(group: str, path: str, result: Any, details: Mapping[str, str]) -> str:
    cases = {name: (field.outcome, field.reason) for name, field in result.fields.items()}
    if all(outcome is Outcome.SKIPPED for outcome, _ in cases.values()):
        cases = {name: (Outcome.UNDECIDED, reason) for name, (_, reason) in cases.items()}
    outcomes = [outcome for outcome, _ in cases.values()]
    counts = {"tests": str(len(cases))} | {n: str(outcomes.count(o)) for o, n in _COUNTS.items()}
    root = ElementTree.Element("testsuites", counts)
    suite = ElementTree.SubElement(root, "testsuite", {"name": path, **counts})
    for name, (outcome, reason) in cases.items():
        case = ElementTree.SubElement(suite, "testcase", name=name, classname=group, file=path)
        if outcome in _TAGS:
            ElementTree.SubElement(case, _TAGS[outcome], message=reason).text = details.get(name)
    ElementTree.SubElement(suite, "system-out").text = str(result)
    ElementTree.indent(root)
    text = _NOT_XML.sub("?", ElementTree.tostring(root, encoding="unicode"))
    escaped = text.encode("ascii", "xmlcharrefreplace").decode()  # right in any console's encoding
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{escaped}\n'
