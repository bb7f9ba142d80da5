"""The public `solve`, checks included, beside general solvers on the same problems.

Each size has three seeded problems, at 10%, 50% and 90% of the full price. A time is the mean of
their best runs, in processor time. The contestants take turns, so a busy spell slows them alike.
"""

import functools
import sys
import time
import tracemalloc

import numpy as np

from louver.disclosure import RISKS, solve, tradeoff
from tests.benchmarks import solver_peers as peers
from tests.benchmarks.measuring import best_time, duration, print_table, print_targets
from tests.disclosure.cases import draw, ordinary, sell

# The sizes, and how many turns each contestant gets.
ROUNDS = {24: 25, 469: 15, 10_000: 3}
SIZES = tuple(ROUNDS)
HUGE = 1_000_000
SHARES = (0.1, 0.5, 0.9)
OWNERS = 10_000
VECTORISED = ("sed", "kl", "isd", "tv")
CVXPY, COMPILED = "CVXPY + Clarabel", "CVXPY + Clarabel, compiled once"
# Each peer, and the largest size that it is given: the dense methods and compiling take minutes.
PEERS = {
    "DAQP": (peers.with_daqp, 469),
    "PIQP": (peers.with_piqp, 10_000),
    CVXPY: (peers.with_cvxpy, 10_000),
    COMPILED: (peers.with_compiled_cvxpy, 469),
    "SLSQP": (peers.with_slsqp, 24),
}
# Interior-point methods stop at about 1e-8, on either side of the optimum.
SAME_OBJECTIVE = 1e-6


def problems(n):
    drawn = draw(ordinary, [n] * len(SHARES))
    return [(q, p, w, share * w.sum()) for (q, p, w), share in zip(drawn, SHARES, strict=True)]


def calls(function, cases, **options):
    return [functools.partial(function, *case, **options) for case in cases]


def cpu_time(run):
    """Not the time on the wall: a long run waits for the processor more surely than a short one."""
    return best_time(run, runs=1, at_least=0.005, clock=time.process_time)


def race(contestants, rounds):
    """For each name, the mean of the best times of its calls."""
    laps = [
        {name: [cpu_time(run) for run in runs] for name, runs in contestants.items()}
        for _ in range(rounds)
    ]
    return {name: np.min([lap[name] for lap in laps], axis=0).mean() for name in contestants}


def objective_gap(case, delta):
    q, p, _, _ = case
    return abs(np.square(delta * (q - p)).sum() / solve(*case).risk - 1)


def compare(n):
    """Print and return the times at one size, and the largest gap between objectives."""
    cases = problems(n)
    theirs = {
        name: [prepare(*case) for case in cases]
        for name, (prepare, largest) in PEERS.items()
        if n <= largest
    }
    gaps = {
        name: np.max([objective_gap(case, run()) for case, run in zip(cases, runs, strict=True)])
        for name, runs in theirs.items()
    }
    ours = {risk: calls(solve, cases, risk=risk) for risk in ("sed", "kl")}
    if n == SIZES[0]:
        ours["curve"] = calls(tradeoff, [case[:3] for case in cases], risk="sed")
    times = race(ours | theirs, rounds=ROUNDS[n])
    rows = [
        (name, duration(times[name]), f"{times[name] / times['sed']:.3g}×", f"{gap:.0e}")
        for name, gap in gaps.items()
    ]
    header = ("Solver", "Time", "Over Louver's", "Gap in the objective")
    print_table(f"sed, n = {n:,}", header, [("Louver", duration(times["sed"]), "", ""), *rows])
    return times, np.max(list(gaps.values()))


def time_every_risk(n):
    times = race({risk: calls(sell, problems(n), risk=risk) for risk in RISKS}, rounds=10)
    rows = [(risk, duration(seconds)) for risk, seconds in times.items()]
    print_table(f"Each privacy function, n = {n}", ("Function", "Time"), rows)


def peak_megabytes(case, risk):
    """The most that is allocated at once, the caller's three arrays included."""
    tracemalloc.start()
    solve(*(array.copy() for array in case[:3]), case[3], risk)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def at_scale():
    """Print the times of the large problems, and return them with the peak of memory."""
    times, peak, rows = {}, 0, []
    for n in (HUGE // 10, HUGE):
        cases = problems(n)
        times[n] = race({risk: calls(solve, cases, risk=risk) for risk in ("sed", "kl")}, rounds=3)
        for risk, seconds in times[n].items():
            memory = max(peak_megabytes(case, risk) for case in cases)
            peak = max(peak, memory)
            rows.append((f"{n:,}", risk, duration(seconds), f"{memory:.0f} MB"))
    print_table("Large problems", ("n", "Function", "Time", "Peak memory"), rows)
    return times, peak


def market(count):
    """Owners of 24 categories who get the same three offers."""
    ((_, p, w),) = draw(ordinary, SIZES[:1])
    owners = np.random.default_rng(0).dirichlet(np.ones(p.size), count)
    return [(owners, p, w, share * w.sum()) for share in SHARES]


def working_megabytes(case, risk):
    """The most that is allocated at once, beyond the arguments and the results."""
    tracemalloc.start()
    sale = solve(*case, risk)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return (peak - sale.disclosure.nbytes - sale.apparent.nbytes - sale.risk.nbytes) / 1e6


def many_owners():
    """Print the times and memory for many owners. Return their targets, and the gap to DAQP."""
    cases, larger = market(OWNERS), market(10 * OWNERS)[1]
    loops = [peers.with_daqp_in_a_loop(*case) for case in cases]
    gap = max(
        np.abs(np.square(loop() * (case[0] - case[1])).sum(axis=1) / solve(*case).risk - 1).max()
        for case, loop in zip(cases, loops, strict=True)
    )
    ours = {risk: calls(solve, cases, risk=risk) for risk in VECTORISED}
    times = race(ours | {"DAQP": loops}, rounds=3)
    memory = {risk: [working_megabytes(case, risk) for case in (cases[1], larger)] for risk in ours}
    rows = [
        (
            risk,
            duration(times[risk]),
            f"{times[risk] / times['DAQP']:.2f}×",
            *(f"{size:.1f} MB" for size in memory[risk]),
        )
        for risk in ours
    ]
    header = (
        "Solver",
        "Time",
        "Over DAQP's",
        "Peak memory beyond the arrays",
        "With 10× the owners",
    )
    rows.append(("DAQP in a loop, sed", duration(times["DAQP"]), "", "", ""))
    print_table(f"{OWNERS:,} owners, n = {SIZES[0]}", header, rows)
    share, growth = times["sed"] / times["DAQP"], max(many / few for few, many in memory.values())
    return [
        (f"{OWNERS:,} owners in half of DAQP's time", f"{share:.2f}×", share <= 0.5),
        (f"Further: {OWNERS:,} owners in a fifth of DAQP's time", f"{share:.2f}×", share <= 0.2),
        ("The same working memory for 10× the owners", f"{growth:.2f}×", growth <= 1.1),
    ], gap


def targets(times, peak, gap):
    def lead(n, least, peer=None, label=""):
        rival = peer or min(PEERS.keys() & times[n].keys(), key=times[n].get)
        ratio = times[n][rival] / times[n]["sed"]
        target = f"{label}{least}× {peer or 'the fastest peer'} at n = {n:,}"
        return target, f"{ratio:.3g}× {rival}", ratio >= least

    yield f"Objectives agree to {SAME_OBJECTIVE:.0e}", f"{gap:.0e}", gap <= SAME_OBJECTIVE
    yield from (lead(24, 30, CVXPY), lead(24, 30, COMPILED), lead(469, 4), lead(10_000, 15))
    power = np.log10(times[HUGE]["sed"] / times[HUGE // 10]["sed"])
    yield f"About linear time up to n = {HUGE:,} (n^1.25 at most)", f"n^{power:.2f}", power <= 1.25
    yield f"Under 200 MB at n = {HUGE:,}", f"{peak:.0f} MB", peak < 200
    kl = max(at_size["kl"] / at_size["sed"] for at_size in times.values())
    yield "kl within 2× of sed at every size", f"{kl:.2f}×", kl <= 2
    for peer in (CVXPY, COMPILED):
        curve, once = times[24]["curve"], times[24][peer]
        measured = f"{duration(curve)} against {duration(once)}"
        yield f"The sed curve at n = 24 in less than one solve of {peer}", measured, curve < once
    further = "Further: "
    yield from (lead(24, 1, "DAQP", further), lead(469, 10, label=further))
    yield lead(10_000, 50, label=further)


def main():
    times, gaps = {}, {}
    for n in SIZES:
        times[n], gaps[n] = compare(n)
    time_every_risk(SIZES[0])
    large, peak = at_scale()
    for_many, gaps["many"] = many_owners()
    gap = np.max(list(gaps.values()))
    print_targets([*targets(times | large, peak, gap), *for_many])
    wins = [
        f"{peer} at n = {n:,}, by {times[n]['sed'] / times[n][peer]:.2g}×"
        for n in SIZES
        for peer in PEERS
        if times[n].get(peer, np.inf) < times[n]["sed"]
    ]
    print(f"\nWhere a peer wins: {'; '.join(wins) or 'nowhere'}.")
    return 0 if gap <= SAME_OBJECTIVE else 1


if __name__ == "__main__":
    sys.exit(main())
