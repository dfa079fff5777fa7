# From an extract of github.com/AlextheYounga/ecfr at 8a19c78.
format: 1
name: US effluent guidelines, FGD waste water, best available technology of 2020
source: 40 CFR 423.13(g)(1)(i)
date: 2024
note: Changes since the rule of 2024 are not checked.
applies_to: {product: wastewater}
limits:
  - {substance: As, in: wastewater, limit: 18 ug/l, averaging: day}
  - {substance: As, in: wastewater, limit: 8 ug/l, averaging: 30 days}
  - {substance: Hg, in: wastewater, limit: 103 ng/l, averaging: day}
  - {substance: Hg, in: wastewater, limit: 34 ng/l, averaging: 30 days}
  - {substance: Se, in: wastewater, limit: 70 ug/l, averaging: day}
  - {substance: Se, in: wastewater, limit: 29 ug/l, averaging: 30 days}
not_judged:
  - {substance: nitrate and nitrite as N, in: wastewater, limit: 4 mg/l, averaging: day,
     why: a mass balance cannot give it}
  - {substance: nitrate and nitrite as N, in: wastewater, limit: 3 mg/l, averaging: 30 days,
     why: a mass balance cannot give it}
  - substance: no discharge
    in: wastewater
    why: paragraph (g)(4)(i) ends all discharge by 2029-12-31, and a run has no date
