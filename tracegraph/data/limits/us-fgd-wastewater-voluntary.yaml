# From an extract of github.com/AlextheYounga/ecfr at 8a19c78.
format: 1
name: US effluent guidelines, FGD waste water, voluntary incentives from 2028-12-31
source: 40 CFR 423.13(g)(3)(i)
date: 2024
note: Changes since the rule of 2024 are not checked.
applies_to: {product: wastewater}
limits:
  - {substance: As, in: wastewater, limit: 5 ug/l, averaging: day}
  - {substance: Hg, in: wastewater, limit: 23 ng/l, averaging: day}
  - {substance: Hg, in: wastewater, limit: 10 ng/l, averaging: 30 days}
  - {substance: Se, in: wastewater, limit: 10 ug/l, averaging: day}
  - {substance: Br, in: wastewater, limit: 0.2 mg/l, averaging: day}
not_judged:
  - {substance: nitrate and nitrite, in: wastewater, limit: 2.0 mg/l, averaging: day,
     why: a mass balance cannot give it}
  - {substance: nitrate and nitrite, in: wastewater, limit: 1.2 mg/l, averaging: 30 days,
     why: a mass balance cannot give it}
  - {substance: dissolved solids, in: wastewater, limit: 306 mg/l, averaging: day,
     why: a mass balance cannot give it}
  - {substance: dissolved solids, in: wastewater, limit: 149 mg/l, averaging: 30 days,
     why: a mass balance cannot give it}
