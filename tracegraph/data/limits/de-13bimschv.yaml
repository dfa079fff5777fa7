format: 1
name: German 13. BImSchV, new plants
source: 13. BImSchV (2021), § 28 and Annex 2
date: 2021
note: >-
  For solid fuels other than biomass, at 300 MW thermal or more. Exemptions are left out. A plant
  that co-fires waste comes under de-17bimschv.
applies_to:
  ranks: [anthracite, bituminous, subbituminous, lignite]
  least_thermal_input: 300 MW
oxygen: 6 %
limits:
  - {substance: PM, limit: 5 mg/Nm3, averaging: year}
  - {substance: Hg, limit: 0.001 mg/Nm3, averaging: year}
  - {substance: NOx, limit: 85 mg/Nm3, averaging: year, only_if_stated: true}
  - {substance: SO2, limit: 75 mg/Nm3, averaging: year}
  - {substance: PM, limit: 10 mg/Nm3, averaging: day}
  - {substance: Hg, limit: 0.02 mg/Nm3, averaging: day}
  - {substance: NOx, limit: 125 mg/Nm3, averaging: day, only_if_stated: true}
  - {substance: SO2, limit: 110 mg/Nm3, averaging: day}
  - {substance: sulfur_removal, name: S removal, minimum: 85 %, averaging: day, requirement: sulfur}
  - {substance: SO2, name: low SO2, limit: 50 mg/Nm3, averaging: day, requirement: sulfur}
  - {substance: PM, limit: 20 mg/Nm3, averaging: half hour}
  - {substance: Hg, limit: 0.04 mg/Nm3, averaging: half hour}
  - {substance: NOx, limit: 250 mg/Nm3, averaging: half hour, only_if_stated: true}
  - {substance: SO2, limit: 220 mg/Nm3, averaging: half hour}
  - {substance: HCl, limit: 3 mg/Nm3, averaging: sampling period}
  - {substance: HF, limit: 2 mg/Nm3, averaging: sampling period}
  - {substance: Cd+Tl, limit: 0.05 mg/Nm3, averaging: sampling period}
  - {substance: Sb+As+Pb+Cr+Co+Cu+Mn+Ni+V+Sn, limit: 0.5 mg/Nm3, averaging: sampling period, name: Sb to Sn}
  - substance: As+Cd+Co+Cr
    name: As+BaP+Cd+Co+Cr
    limit: 0.05 mg/Nm3
    averaging: sampling period
    unmodelled: benzo(a)pyrene
    note: the rule lets a plant count only the Cr(VI) and the soluble Co that it measures
  - substance: dioxins
    limit: 0.1 ng/Nm3
    averaging: sampling period
    only_if_stated: true
    unmodelled: dioxin-like PCBs
    note: the rule weighs them by the WHO's factors of 2005, and a plant states them as I-TEQ
not_judged:
  - {substance: CO, limit: 200 mg/Nm3, averaging: day, why: a mass balance cannot give it}
  - {substance: CO, limit: 400 mg/Nm3, averaging: half hour, why: a mass balance cannot give it}
