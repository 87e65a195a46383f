"""How far apart the diagonal cracks of each cell will be, from the bonded web reinforcement."""

from collections.abc import Iterable

import numpy as np

from femrepair.builders.layout import Rebar
from femrepair.meshing.mesh import Array

# Mean bond stress over tensile strength: fib Model Code 2010, Table 7.6-2, for ribbed bars. A
# sheet's bond is gone within a fraction of a millimetre, so it counts for half of that.
_BAR_BOND, _SHEET_BOND = 1.8, 0.9


def crack_spacing(points: Array, thickness: Array, rebars: Iterable[Rebar], depth: float) -> Array:
    """Return the length over which bond builds the concrete's stress back up to cracking.

    Web bars within half the member's depth of a point count. With none, it is that depth, as in
    the modified compression field theory.
    """
    grip = np.zeros(len(points))
    for bar in rebars:
        flexural = bar.role == "frp" and bar.start[1] == bar.end[1]
        if flexural or bar.role == "bar" or bar.group == "bars":
            continue
        x, y = np.subtract(bar.end, bar.start)
        length = float(np.hypot(x, y))
        along, across = ((points - bar.start) @ np.array([[x, -y], [y, x]]) / length).T
        near = (np.abs(across) <= depth / 2) & (np.abs(along - length / 2) <= 0.55 * length)
        grip += near * bar.perimeter * (_SHEET_BOND if bar.spread else _BAR_BOND)
    return np.minimum(depth * thickness / np.maximum(grip, 1e-9), depth)
