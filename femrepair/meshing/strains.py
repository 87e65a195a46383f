"""Strains at cell centres. Arrays may have leading axes, such as one for steps."""

import numpy as np

from femrepair.meshing.mesh import Array, Mesh


def cell_strains(mesh: Mesh, displacements: Array) -> Array:
    """Return εx, εy and γxy of each cell."""
    slopes = displacements[..., mesh.quads, :].swapaxes(-1, -2) @ mesh.gradients
    shear = slopes[..., 0, 1] + slopes[..., 1, 0]
    return np.stack([slopes[..., 0, 0], slopes[..., 1, 1], shear], axis=-1)


def principal(strains: Array) -> tuple[Array, Array, Array]:
    """Return the major and minor strain, and the direction of the major one in radians."""
    x, y, shear = np.moveaxis(strains, -1, 0)
    mean, radius = (x + y) / 2, np.hypot(x - y, shear) / 2
    return mean + radius, mean - radius, np.arctan2(shear, x - y) / 2


def crack_widths(mesh: Mesh, major: Array, cracking_strain: float | Array) -> Array:
    """Return the opening that each cell holds, in mm."""
    return np.maximum(major - cracking_strain, 0.0) * np.sqrt(mesh.areas)
