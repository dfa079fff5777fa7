# From an extract of github.com/AlextheYounga/ecfr at 8a19c78.
format: 1
name: US effluent guidelines, FGD waste water, high flow or low utilisation
source: 40 CFR 423.13(g)(2)(ii) and (iii)
date: 2024
note: Changes since the rule of 2024 are not checked.
applies_to: {product: wastewater}
limits:
  - {substance: As, in: wastewater, limit: 11 ug/l, averaging: day}
  - {substance: As, in: wastewater, limit: 8 ug/l, averaging: 30 days}
  - {substance: Hg, in: wastewater, limit: 788 ng/l, averaging: day}
  - {substance: Hg, in: wastewater, limit: 356 ng/l, averaging: 30 days}
