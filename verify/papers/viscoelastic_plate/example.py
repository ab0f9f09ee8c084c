"""The statements on the worked example, whose keys are in each claim's `plate` argument."""

from typing import Any

import numpy as np
from mpmath import mp

from elastoproof import reference, solvers
from elastoproof.problems.keys import Case
from elastoproof.verify.claims.model import Claim, check
from elastoproof.verify.verdicts import Counterexample, Finding, Verdict

_SHARES = (0.1, 0.01, 0.001)  # of its final peak, within which a field counts as settled
_MUCH_SOONER = 2


def _keys(claim: Claim) -> dict[str, Any]:
    fixed = {"foundation": "kelvin", "load": "ring", "a": 1, "b": 1, "Q": 1, "k": 1, "eta": 1}
    return fixed | claim.arguments["plate"]


@check
def initial_state(claim: Claim) -> Finding:
    """As t -> 0 the fields `vanish` do so everywhere, and `concentrated` is left under the load.

    The limits are read from the power of t that each peak follows, not from the rule for t = 0.
    """
    keys, times = _keys(claim), np.array([[1e-12], [1e-16], [1e-20]])
    radii = np.append(1 - np.geomspace(1, 1e-7, 141), 1)
    solution = solvers.solve("plate", r=radii, t=times, **keys)
    name = claim.arguments["concentrated"]
    sizes = {f"peak of {k}": np.abs(solution[k]).max(axis=1) for k in claim.arguments["vanish"]}
    sizes[growing := f"{name} under the load"] = np.abs(solution[name][:, -1])
    measured = {}
    for words, size in sizes.items():
        first, second = np.diff(np.log(size)) / np.diff(np.log(times[:, 0]))
        if not abs(first - second) < 0.01:
            return Finding(Verdict.UNDECIDED, f"the {words} follows no power of t")
        measured[words] = f"goes like t^{second:.2f}"
        if not (second < -0.05 if words == growing else second > 0.05):
            claimed = "unbounded" if words == growing else "0"
            example = Counterexample({"t/tau": "1e-20"}, claimed, f"{size[-1]:.6g}")
            return Finding(Verdict.FAILS, f"the {words} {measured[words]}", counterexample=example)
    elsewhere = np.abs(solution[name][-1, radii < 0.99]).max()
    if elsewhere > 1e-9:
        example = Counterexample({"t/tau": "1e-20", "r/a": "below 0.99"}, "0", f"{elsewhere:.6g}")
        return Finding(Verdict.FAILS, f"{name} remains away from the load", counterexample=example)
    reason = "each field follows a power of t to that limit, down to t/tau = 1e-20"
    return Finding(Verdict.CONFIRMED, reason, points=solution[name].size, measured=measured)


@check
def settles_sooner(claim: Claim) -> Finding:
    """`quick` settles in under half the time of each of `slow`, or `alike` within that factor."""
    quick, alike = claim.arguments["quick"], claim.arguments.get("alike", False)
    settling = _settling_times(_keys(claim))
    names = (quick, *claim.arguments["slow"])
    measured = {
        f"t/tau until {name} is within 10, 1 and 0.1 %": ", ".join(
            f"{t:.2g}" for t in settling[name]
        )
        for name in names
    }
    ratios = np.array([settling[name] / settling[quick] for name in names[1:]])
    held = np.abs(np.log(ratios)) < np.log(_MUCH_SOONER) if alike else ratios > _MUCH_SOONER
    span = f"{ratios.min():.2g} to {ratios.max():.2g}" if alike or not held.all() else ""
    span = span or f"at least {int(ratios.min())}"
    reason = f"the time to settle of {' and '.join(names[1:])} is {span} times that of {quick}"
    if held.all():
        return Finding(Verdict.CONFIRMED, reason, points=held.size, measured=measured)
    if held.any():
        return Finding(Verdict.UNDECIDED, f"it depends on the measure: {reason}", measured=measured)
    claimed = f"{'about as long as' if alike else 'much longer than'} {settling[quick][1]:.2g}"
    point = {"field": names[1], "t/tau until it is within": "1 %"}
    example = Counterexample(point, claimed, f"{settling[names[1]][1]:.2g}")
    return Finding(Verdict.FAILS, reason, counterexample=example, measured=measured)


def _settling_times(keys: Case) -> dict[str, Any]:
    """The last time at which each field is further than each share of its peak from its end."""
    times = np.append(np.geomspace(1e-6, 1e3, 4000), np.inf)
    solution = solvers.solve("plate", r=np.linspace(0, 1, 41), t=times[:, None], **keys)
    found = {}
    for name, values in solution.items():
        remaining = np.abs(values - values[-1]).max(axis=1) / np.abs(values[-1]).max()
        found[name] = np.array(
            [times[remaining > share].max(initial=times[0]) for share in _SHARES]
        )
    return found


@check
def final_state(claim: Claim) -> Finding:
    """Late in time every field, by numerical inversion, is the Winkler series' on springs `k`."""
    keys, digits, count = _keys(claim), 20, 0
    springs = {name: x for name, x in keys.items() if name != "eta"} | {"foundation": "winkler"}
    springs["k"] = claim.arguments["k"]
    for r in ("0", "1/3", "3/4", "1"):
        late = reference.evaluate("plate", r=r, t=100, digits=digits + 2, **keys)
        final = reference.evaluate("plate", r=r, route="series", digits=digits + 2, **springs)
        for name, value in late.items():
            with mp.workdps(2 * digits):
                gap = abs(value.value - final[name].value)
            if gap > 10.0**-digits * abs(value.value):
                values = (f"{float(each):.10g}" for each in (final[name], value))
                example = Counterexample({"field": name, "r/a": r, "t/tau": "100"}, *values)
                reason = f"{name} settles elsewhere than on those springs"
                return Finding(Verdict.FAILS, reason, counterexample=example)
            count += 1
    reason = f"at t/tau = 100 all five fields agree with Winkler's to {digits} digits"
    return Finding(Verdict.CONFIRMED, reason, points=count, digits=digits)
