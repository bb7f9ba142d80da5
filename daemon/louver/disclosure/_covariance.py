"""The covariance that `mahalanobis` needs: its checks, and its inverse."""

import numpy as np
from numpy.typing import ArrayLike

from louver.disclosure._errors import InvalidProblem
from louver.disclosure._problem import Matrix, as_array

# Both apply to correlations, and allow for a matrix that was printed to six digits.
_MAX_ASYMMETRY = 1e-5
_CONSTANT_SUM_TOLERANCE = 1e-4
# Beyond this ratio of eigenvalues, rounding would decide the inverse.
_WORST_CONDITION = 1e10


def refuse_covariance(covariance: ArrayLike | None) -> None:
    if covariance is not None:
        raise InvalidProblem(
            "covariance is for mahalanobis only. Leave it out, or choose mahalanobis."
        )


def read_precision(covariance: ArrayLike | None, size: int) -> Matrix:
    """Σ⁻¹, or a matrix that acts as the pseudo-inverse on differences between distributions."""
    matrix = _read_matrix(covariance, size)
    if not (variances := matrix.diagonal()).min() > 0:
        index = variances.argmin()
        raise InvalidProblem(
            f"covariance is not positive definite: covariance[{index}][{index}] is not above 0. "
            "Give every category a positive variance."
        )
    spread = np.sqrt(variances)
    correlation = matrix / spread / spread[:, None]
    if (uneven := np.abs(correlation - correlation.T) > _MAX_ASYMMETRY).any():
        row, column = np.argwhere(uneven)[0]
        raise InvalidProblem(
            f"covariance is not symmetric: covariance[{row}][{column}] differs from "
            f"covariance[{column}][{row}]. Make them equal."
        )
    correlation = (correlation + correlation.T) / 2

    # Shares sum to 1, so real profiles have no variance along the direction of their sum. t − p has
    # no part in that direction either, so adding variance there changes no distance.
    along_sum = spread / np.linalg.norm(spread)
    if np.abs(correlation @ along_sum).max() <= _CONSTANT_SUM_TOLERANCE:
        correlation += np.outer(along_sum, along_sum)

    values, vectors = np.linalg.eigh(np.clip(correlation, -3, 3))  # Clipped against overflow.
    if not values[0] * _WORST_CONDITION > values[-1]:
        raise InvalidProblem(
            "covariance is not positive definite. Estimate it from more profiles than there are "
            "categories, or add a small amount to its diagonal."
        )
    root = vectors / np.sqrt(values) / spread[:, None]
    precision: Matrix = root @ root.T
    if not np.isfinite(precision).all():
        raise InvalidProblem("covariance is too small to invert. Multiply it by a constant.")
    return precision


def _read_matrix(covariance: ArrayLike | None, size: int) -> Matrix:
    advice = "Give a matrix of numbers with one row and one column for each category."
    if covariance is None:
        raise InvalidProblem(f"covariance is missing, and mahalanobis needs it. {advice}")
    matrix = as_array(covariance)
    if matrix is None or matrix.shape != (size, size):
        raise InvalidProblem(f"covariance is not {size} by {size}. {advice}")
    if matrix.dtype.kind not in "fiu":
        raise InvalidProblem(f"covariance holds something other than floats or integers. {advice}")
    if not np.isfinite(matrix).all():
        row, column = np.argwhere(~np.isfinite(matrix))[0]
        raise InvalidProblem(f"covariance[{row}][{column}] is not finite. Give a finite number.")
    return matrix.astype(np.float64)
