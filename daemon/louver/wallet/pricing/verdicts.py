"""What the owner is told of each category: the buyer knows it, gets a hint, or learns nothing."""

from louver.wallet.pricing import ranges
from louver.wallet.pricing.ranges import Ranges
from louver.wallet.pricing.shapes import Row, Verdict
from louver.wallet.pricing.solutions import Sale
from louver.wallet.profiles.problems import Problem

_STEPS_IF_EXACT = 1000
_SLACK = 1e-9
# "At most 70%" is true of nearly every category of everyone, so it is no hint.
_TELLING_BOUND = 0.5
_MOST_LISTED = 4
_ENOUGH_TO_MATCH = 3


def rows(sale: Sale) -> list[Row]:
    """What this sale tells by itself."""
    problem, possible = sale.problem, ranges.of_sale(sale)
    yours, stand_in, shown = map(
        problem.of_what_is_on_sale, (problem.sellable, problem.initial, sale.apparent)
    )
    found = [
        Row(name, yours[name], stand_in[name], shown[name], *judge(problem, left, stand_in[name]))
        for name, left in possible.items()
    ]
    if rest := problem.rest:
        members = problem.members.get(rest, {})
        left = possible[rest] if len(members) == 1 else [(0.0, possible[rest][-1][1])]
        near = stand_in[rest] if len(members) == 1 else None
        judged = judge(problem, left, near)
        found += [Row(name, share, None, None, *judged) for name, share in members.items()]
    return found


def is_known(problem: Problem, left: Ranges) -> bool:
    """Whether so little is left open that the buyer has the share, to within one step."""
    return left[-1][1] - left[0][0] <= 1 / (problem.steps or _STEPS_IF_EXACT) + _SLACK


def summary(problem: Problem, found: list[Row]) -> str:
    """What is new, in one or two short sentences: "They learn: travel 15%. Nothing else." """
    if problem.empty:
        return "They get the stand-in, and are told that you have nothing to count."
    if problem.rest in problem.members:  # Its members have rows of their own.
        found = [row for row in found if row.category != problem.rest or row.shown is None]
    new = " new" if any(row.verdict != "nothing" and not row.new for row in found) else ""
    known = [row for row in found if row.new and row.verdict == "known"]
    hints = sum(row.new and row.verdict == "hint" for row in found)
    hinted = f"They get a hint about {hints} {'category' if hints == 1 else 'categories'}."
    if not known:
        return hinted if hints else f"They learn nothing{new}."
    more = ""
    if len(known) > _MOST_LISTED:
        # What the buyer did not ask for is the surprise, so it comes first.
        known.sort(key=lambda row: (not row.withheld, row.shown is not None, -row.yours))
        more = f" and {len(known) - _MOST_LISTED + 1} more"
        del known[_MOST_LISTED - 1 :]
    listed = ", ".join(f"{row.category} {percent(row.yours)}" for row in known)
    rest = hinted if hints else "Nothing else is new." if new else "Nothing else."
    return f"They learn: {listed}{more}. {rest}"


def cautions(sale: Sale) -> list[str]:
    """What no single row says."""
    problem, said = sale.problem, []
    covered = sum(rate > 0 for rate in problem.rates)
    if sale.amount and covered >= _ENOUGH_TO_MATCH:
        said.append(
            "A release of three or more categories may be unique to you, so two buyers who "
            "compare their data may match you."
        )
    if is_persona(problem.initial_name):
        said.append(PERSONA_CAUTION)
    return said


PERSONA_CAUTION = "A persona does not fool a buyer who knows Louver: the personas are public."


def is_persona(initial_name: str) -> bool:
    return initial_name not in ("", "uniform", "custom") and not initial_name.startswith("crowd")


def percent(share: float) -> str:
    """With one decimal only where there is one."""
    return f"{round(100 * share, 1):g}%"


def judge(problem: Problem, left: Ranges, stand_in: float | None) -> tuple[Verdict, str | None]:
    if is_known(problem, left):
        return "known", None
    in_words = None if stand_in is None else stand_in_hint(problem, left, stand_in)
    hint = in_words or bound_hint(left[0][0], left[-1][1])
    return ("hint" if hint else "nothing"), hint


def stand_in_hint(problem: Problem, left: Ranges, stand_in: float) -> str | None:
    """How a share compares with the stand-in, if the buyer can tell that they differ."""
    if ranges.common(left, [(stand_in, stand_in)]):
        return None
    is_crowd = problem.initial_name.startswith("crowd")
    if left[0][0] < stand_in < left[-1][1]:
        return f"not close to {'average' if is_crowd else 'the stand-in'}"
    side = "more" if left[0][0] > stand_in else "less"
    return f"{side} than {'most' if is_crowd else 'the stand-in'}"


def gives_a_side(hint: str) -> bool:
    return hint.startswith(("more", "less"))


def bound_hint(least: float, most: float) -> str | None:
    if most < _TELLING_BOUND - _SLACK:
        return f"at most {percent(most)}"
    return f"at least {percent(least)}" if least > _SLACK else None
