"""The three figures of the paper's example, from `solve` and `tradeoff`. Needs matplotlib."""

from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import NDArray

from louver.disclosure import Tradeoff, solve, tradeoff
from louver.pictures.chart import COLOURS

_CATEGORIES = ("health", "others", "religion")
_ACTUAL = np.array([0.620, 0.270, 0.110])
_INITIAL = np.array([0.259, 0.414, 0.327])
_RATES = np.array([0.404, 0.044, 0.552])
_D = _ACTUAL - _INITIAL

_SLAB_COLOURS = ("#3b6fb6", "#8a8f8b", "#8e5aa8")
_PIECES = (("μ from 0 to μ₁", COLOURS["apparent"]), ("μ from μ₁ to 1", COLOURS["inferred"]))


def figures() -> dict[str, Figure]:
    """Each figure, by a name for its file."""
    curve = tradeoff(_ACTUAL, _INITIAL, _RATES)
    return {"profiles": _profiles(curve), "slabs": _slabs(curve), "tradeoff": _tradeoff(curve)}


def _profiles(curve: Tradeoff) -> Figure:
    figure = Figure(figsize=(9, 6.6), layout="constrained")
    figure.suptitle("What is shown as the offer grows", fontweight="bold")
    nothing, threshold, full = curve.breakpoints.tolist()
    panels = figure.subplots(2, 2, sharey=True, squeeze=False, gridspec_kw={"hspace": 0.1}).ravel()
    offers = (nothing, threshold, (threshold + full) / 2, full)
    for axes, money in zip(panels, offers, strict=True):
        shown = (
            ("initial", "Stand-in, p", _INITIAL),
            ("apparent", "Shown, t*", curve.apparent(money)),
            ("actual", "Yours, q", _ACTUAL),
        )
        for place, (name, label, shares) in enumerate(shown):
            x = np.arange(3) + 0.28 * (place - 1)
            bars = axes.bar(x, shares, 0.26, color=COLOURS[name], label=label)
            axes.bar_label(bars, fmt="%.3f", fontsize=8, padding=2)
        disclosed = zip(_CATEGORIES, curve.disclosure(money), strict=True)
        axes.set_xticks(range(3), [f"{name}\nδ* = {delta:.4f}" for name, delta in disclosed])
        risk = f"R = {curve(money):.4f} ({curve(money) / curve(full):.1%} of the most)"
        axes.set_title(f"μ = {money:.4f},  {risk}", fontsize=10)
        axes.set_ylim(0, 0.7)
        _tidy(axes)
    for axes in panels[::2]:
        axes.set_ylabel("share of interest")
    keys = panels[0].get_legend_handles_labels()
    figure.legend(*keys, loc="outside lower center", ncols=3, frameon=False)
    return figure


def _slabs(curve: Tradeoff) -> Figure:
    figure, axes = _single("The slabs, and the path of γ = (α, β)", "α", "β", height=6)
    beta = np.array([-0.15, 0.85])
    for name, d, w, colour in zip(_CATEGORIES, _D, _RATES, _SLAB_COLOURS, strict=True):
        # A category is partly open while 0 < α·d + β·w < f′(1) = 2d².
        lower, upper = ((level - beta * w) / d for level in (0, 2 * d * d))
        axes.fill_betweenx(beta, lower, upper, color=colour, alpha=0.13, lw=0, label=name)
        axes.plot(lower, beta, color=colour, lw=1)
        axes.plot(upper, beta, color=colour, lw=1, ls="--")
    axes.plot([], [], color="black", lw=1, label="lower hyperplane, δ = 0")
    axes.plot([], [], color="black", lw=1, ls="--", label="upper hyperplane, δ = 1")

    end = None
    for ends, (label, colour) in zip(pairwise(curve.breakpoints), _PIECES, strict=True):
        path = _multipliers(curve, *ends)
        if end is not None:
            jump = np.array([end, path[0]]).T
            axes.plot(*jump, color=COLOURS["actual"], lw=2, ls=":", label="the jump at μ₁")
        axes.plot(*path.T, color=colour, lw=3, marker="o", label=label, zorder=3)
        end = path[1]
    axes.annotate("O", (0, 0), (4, -16), textcoords="offset points")
    axes.set(xlim=(-0.45, 0.55), ylim=tuple(beta))
    figure.legend(loc="outside lower center", ncols=3, frameon=False, fontsize=9)
    return figure


def _multipliers(curve: Tradeoff, start: float, end: float) -> NDArray[np.float64]:
    """γ at both ends of a piece, from α·d + β·w = 2d²δ in the categories that are partly open."""
    inside = curve.disclosure((start + end) / 2)
    partial = (inside > 0) & (inside < 1)
    slopes = 2 * _D**2 * curve.disclosure([start, end])
    normals = np.column_stack((_D, _RATES))
    return np.asarray(np.linalg.lstsq(normals[partial], slopes.T[partial])[0].T, np.float64)


def _tradeoff(curve: Tradeoff) -> Figure:
    figure, axes = _single("The trade-off between privacy and money", "money μ", "risk R(μ), SED")
    for ends, (label, colour) in zip(pairwise(curve.breakpoints), _PIECES, strict=True):
        money = np.linspace(ends[0], ends[1], 100)
        axes.plot(money, curve(money), color=colour, lw=2.5, label=f"exact piece, {label}")
    offers = np.linspace(0, curve.full_price, 21)
    risks = [solve(_ACTUAL, _INITIAL, _RATES, money).risk for money in offers]
    label = "solved one offer at a time"
    axes.plot(offers, risks, "o", color=COLOURS["actual"], ms=4, clip_on=False, label=label)
    threshold = float(curve.breakpoints[1])
    axes.vlines(threshold, 0, curve(threshold), color=COLOURS["initial"], ls="--")
    axes.annotate(f"μ₁ = {threshold:.4f}", (threshold, 0), (6, 8), textcoords="offset points")
    axes.set(xlim=(0, 1.02), ylim=(0, None))
    axes.legend(frameon=False)
    return figure


def _single(title: str, x: str, y: str, height: float = 4.8) -> tuple[Figure, Axes]:
    figure = Figure(figsize=(7, height), layout="constrained")
    axes = figure.add_subplot(xlabel=x, ylabel=y)
    axes.set_title(title, fontweight="bold")
    _tidy(axes)
    return figure, axes


def _tidy(axes: Axes) -> None:
    for side in ("top", "right"):
        axes.spines[side].set_visible(False)
