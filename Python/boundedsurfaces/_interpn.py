"""SciPy's interpn in one to four dimensions, without overshoot."""

from __future__ import annotations

import math
from typing import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._grid_interpolator import GridInterpolator
from ._surfaces import warn_of_advice
from ._wording import for_tables


def interpn(
    points: Sequence[ArrayLike],
    values: ArrayLike,
    xi: ArrayLike | tuple[ArrayLike, ...],
    method: str = "pchip",
    bounds_error: bool = True,
    fill_value: float | None = math.nan,
    *,
    bounds: tuple[float | str | None, float | str | None] = (None, None),
) -> NDArray[np.float64]:
    """Samples a C1 cubic through a table with one to four axes, with a proof of what it keeps.

    xi is where to sample: an (..., axes) array, or a tuple of arrays that broadcast. The other
    arguments are those of `GridInterpolator`, which is quicker for more than one call.

    The result has the shape of the positions in xi, followed by the further axes of the values.
    """
    table = GridInterpolator(points, values, method, bounds_error, fill_value, bounds=bounds)
    result = table(xi)
    if result.size > 0 and (np.isnan(result) | (result == fill_value)).all():
        warn_of_advice(table._messages_for(xi), for_tables)
    return result
