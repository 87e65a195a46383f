"""Whether FRP strips that can peel off still carry a beam past its first diagonal crack."""

import math

import numpy as np

from femrepair.laws.bond import BondLaw
from femrepair.model.beams import Girder
from femrepair.model.repairs import FrpStrips
from femrepair.model.statics import Statics, unit_load

# Strips near a crack's ends have little bonded length, so on average they hold this share of a long
# strip's force: Chen and Teng (2003), for a web one effective bond length deep.
_MEAN_ALONG_CRACK = 2 / math.pi


def acts_as_stirrups(repair: FrpStrips, bond: BondLaw, member: Girder, fc: float) -> bool:
    """Return whether the strips give the least shear reinforcement of ACI 318-19, 9.6.3.4."""
    least = max(0.062 * math.sqrt(fc), 0.35)
    return _covers_the_shear(repair, member) and _shear_stress(repair, bond, member) >= least


def _shear_stress(repair: FrpStrips, bond: BondLaw, member: Girder) -> float:
    """Return what the strips add across a crack at 45° before they come loose, in MPa."""
    sheet, section, angle = repair.material, member.section, math.radians(repair.angle)
    thickness = repair.plies * sheet.thickness
    force = min(math.sqrt(2 * bond.energy * sheet.modulus * thickness), sheet.strength * thickness)
    top, bottom = repair.depths(member)
    crossed = min((bottom - top) / (0.8 * section.height), 1.0)
    per_length = 2 * repair.width * force / (repair.spacing or section.height)
    slope = math.sin(angle) + math.cos(angle)
    return _MEAN_ALONG_CRACK * crossed * per_length * slope / section.web_width


def _covers_the_shear(repair: FrpStrips, member: Girder) -> bool:
    """A stretch left bare would crack as if there were no repair."""
    x = np.linspace(0, member.length, 201)
    shear = np.abs(Statics(member, unit_load(member)).shear(x))
    gaps = np.abs(np.subtract.outer(x[shear > shear.max() / 2], repair.stations(member)))
    return bool(gaps.min(axis=1, initial=np.inf).max() <= member.section.height)
