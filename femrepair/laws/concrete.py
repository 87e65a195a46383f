"""Uniaxial concrete curves for a crack band, regularised by fracture energy."""

import math
from dataclasses import dataclass

import numpy as np

Points = tuple[tuple[float, float], ...]

# A cell counts as widely cracked beyond this principal tensile strain.
WIDE_CRACK_STRAIN = 0.002

_STIFFENING_ENDS = 0.003
# The opening, in mm, at which a crack that nothing crosses has lost its cohesion.
_SPLIT_OPENING = 0.15
_RESIDUAL_TENSION = 1e-3
_RESIDUAL_COMPRESSION = 0.1


@dataclass(frozen=True)
class Softening:
    """How cracks weaken the strut beside them: stress is divided by 1 + (range / strain)^power.

    The range is the major principal strain less the minor one.
    """

    strain: float
    power: float

    def divisor(self, strain_range: float) -> float:
        return float(1 + (strain_range / self.strain) ** self.power)


@dataclass(frozen=True)
class ConcreteLaw:
    """Rotating-crack concrete, unloading to the origin.

    The curves are (strain, stress) after the origin, both positive, under uniaxial stress.
    `narrow` softens it until it is widely cracked, and `wide` from then on.
    """

    tension: Points
    compression: Points
    narrow: Softening
    wide: Softening

    @property
    def peak_strain(self) -> float:
        return max(self.compression, key=lambda point: point[1])[0]


def tension_curve(*, ec: float, ft: float, gf: float, band: float) -> Points:
    """Return the bilinear softening of fib Model Code 2010, Eq. (5.1-31), smeared over a band.

    The area under the curve is gf / band. A band too wide for that to be possible at full
    strength gets a lower strength instead.
    """
    ft = min(ft, math.sqrt(ec * gf / band))
    knee, open_ = gf / ft / band, 5 * gf / ft / band
    return (ft / ec, ft), (knee + 0.2 * ft / ec, 0.2 * ft), (open_, _RESIDUAL_TENSION * ft)


def stiffened(tension: Points, *, band: float, free_to_split: bool) -> Points:
    """Return a tension curve for concrete near a main bar, which carries load between its cracks.

    It holds 0.7 of ft at a strain of 0.001, as in Vecchio and Collins (1986), and is gone
    soon after ordinary bars yield, or it would add to the strength of the cracked section.

    The curve acts in every direction. Where no web reinforcement crosses the bar, it also stands
    for the dowel action that resists a split along it, and holds more. That split is one crack, so
    its opening limits the curve, or a large cell would make it far too tough.
    """
    cracking, strength = tension[0]
    held = 0.9 if free_to_split else 0.7
    share = min(_SPLIT_OPENING / band / _STIFFENING_ENDS, 1.0) if free_to_split else 1.0
    knee, end = (cracking + share * (strain - cracking) for strain in (0.001, _STIFFENING_ENDS))
    between = (cracking, knee, end), (strength, held * strength, 0.0)
    strains = sorted({*between[0], *(strain for strain, _ in tension)})
    stresses = np.maximum(np.interp(strains, *between), np.interp(strains, *np.transpose(tension)))
    return tuple(zip(strains, stresses.tolist(), strict=True))


def effective_strength(fc: float) -> float:
    """Return fc times the brittleness factor (30 / fc)^⅓ ≤ 1 of fib Model Code 2010, 7.3.3.3."""
    return float(fc * min(1.0, (30 / fc) ** (1 / 3)))


def peak_strain(*, ec: float, fc: float) -> float:
    """Return the 2·fc/Ec of Hognestad (1951), and at least the 0.0022 of Model Code 1990."""
    return max(2 * fc / ec, 0.0022)


def compression_curve(*, ec: float, fc: float, gc: float, band: float) -> Points:
    """Return a curve that rises to fc, then the parabolic softening of Feenstra (1993).

    The softening branch encloses gc / band, down to a residual of a tenth of fc.
    """
    peak, elastic = peak_strain(ec=ec, fc=fc), 0.4 * fc / ec
    power = 0.87 * ec * (peak - elastic) / (0.6 * fc)
    rising = [
        (elastic + (peak - elastic) * ratio, fc * (1 - 0.6 * (1 - ratio) ** power))
        for ratio in (0.3, 0.6, 1.0)
    ]
    length = 1.5 * gc / band / fc
    last = math.sqrt(1 - _RESIDUAL_COMPRESSION)
    falling = [(peak + length * ratio, fc * (1 - ratio**2)) for ratio in (0.3, 0.6, last)]
    return (elastic, 0.4 * fc), *rising, *falling


def strut_softening(*, fc: float, spacing: float, fineness: float) -> Softening:
    """Return the softening of a widely cracked strut.

    It has the form of Belarbi and Hsu (1995), and their power of 0.5 where cracks are as close as
    in their panels. Cracks further apart are wider at the same strain and slip more, so the power
    rises to 0.88. Stronger concrete softens more (Zhang and Hsu 1998); above 30 MPa most of that
    is in `effective_strength`. A finer mesh packs the same crack into a larger strain, which a
    lower power offsets.

    Args:
        fc: Cylinder strength, MPa.
        spacing: Of the diagonal cracks, mm.
        fineness: Cell size over the usual size for the member.
    """
    power = min(max((spacing / 400) ** 0.25, 0.5), 0.88)
    power *= (fc / 30) ** (0.35 if fc < 30 else 0.15)
    power *= min(max(fineness, 0.25), 2.0) ** 0.25
    return Softening(0.0005, power)


def concrete_law(
    *,
    ec: float,
    fc: float,
    ft: float,
    gf: float,
    gc: float,
    band: float,
    spacing: float,
    fineness: float = 1.0,
    confinement: float = 1.0,
    near_bar: bool = False,
    free_to_split: bool = False,
) -> ConcreteLaw:
    """Return the law of a cell whose side is `band`. `confinement` multiplies its strength."""
    strength = confinement * effective_strength(fc)
    peak = peak_strain(ec=ec, fc=strength)
    wide = strut_softening(fc=fc, spacing=spacing, fineness=fineness)
    # The two agree on the strut's strength at the strain where one takes over from the other.
    loss = wide.divisor(peak + WIDE_CRACK_STRAIN) / wide.divisor(peak) - 1
    narrow = Softening(max(WIDE_CRACK_STRAIN / loss - peak, 2 * peak), 1.0)
    tension = tension_curve(ec=ec, ft=ft, gf=gf, band=band)
    compression = compression_curve(ec=ec, fc=strength, gc=confinement * gc, band=band)
    if near_bar:
        tension = stiffened(tension, band=band, free_to_split=free_to_split)
    return ConcreteLaw(tension, compression, narrow, wide)
