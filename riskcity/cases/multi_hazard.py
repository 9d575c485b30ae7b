"""RiskCity's four hazards on one curve of losses in euros, for lessons 17 and 26."""

from riskcity.cases.plant_risk import EFFECTS, FREQUENCY
from riskcity.methods.combining import combine
from riskcity.methods.fitted_curve import fit_risk_curve
from riskcity.methods.risk_curve import RiskCurve
from riskcity.spatial.city import HAZARD_MAPS, city

FLOOD, *OTHERS = (city().curve(hazard) for hazard in HAZARD_MAPS)
RARER = [200, 500, 1000]
FITTED = fit_risk_curve(FLOOD).loss_at(RARER)
CURVES = [RiskCurve([*FLOOD.return_periods, *RARER], [*FLOOD.losses, *FITTED]), *OTHERS]
ACCIDENTS = list(zip(FREQUENCY, EFFECTS["loss_eur"], strict=True))
AAL = combine(FLOOD, *OTHERS, events=ACCIDENTS).aal()
ALL = combine(*CURVES, events=ACCIDENTS)
