format: 1
name: US MATS, existing coal units, by output
source: 40 CFR 63 subpart UUUUU, Table 2, § 63.9991 and § 63.10021
date: 2026-04-27  # when the repeal of the 2024 amendments took effect
note: >-
  A unit may meet any limit per heat input instead, as in us-mats.
  The limit on SO2 also needs a continuous monitor.
applies_to:
  ranks: [anthracite, bituminous, subbituminous]
  least_output: 25 MW  # second-hand, from met.net/1mats.aspx
per: gross_output
limits:
  - {substance: PM, limit: 0.3 lb/MWh, requirement: metals}
  - {substance: Sb+As+Be+Cd+Cr+Co+Pb+Mn+Ni+Se, limit: 0.5 lb/GWh, name: non-Hg metals,
     requirement: metals}
  - {substance: Sb, limit: 0.008 lb/GWh, requirement: metals, alternative: each metal}
  - {substance: As, limit: 0.02 lb/GWh, requirement: metals, alternative: each metal}
  - {substance: Be, limit: 0.002 lb/GWh, requirement: metals, alternative: each metal}
  - {substance: Cd, limit: 0.003 lb/GWh, requirement: metals, alternative: each metal}
  - {substance: Cr, limit: 0.03 lb/GWh, requirement: metals, alternative: each metal}
  - {substance: Co, limit: 0.008 lb/GWh, requirement: metals, alternative: each metal}
  - {substance: Pb, limit: 0.02 lb/GWh, requirement: metals, alternative: each metal}
  - {substance: Mn, limit: 0.05 lb/GWh, requirement: metals, alternative: each metal}
  - {substance: Ni, limit: 0.04 lb/GWh, requirement: metals, alternative: each metal}
  - {substance: Se, limit: 0.06 lb/GWh, requirement: metals, alternative: each metal}
  - {substance: HCl, limit: 0.02 lb/MWh, requirement: acid gases}
  - {substance: SO2, limit: 1.5 lb/MWh, averaging: 30 days, requirement: acid gases,
     only_with: desulfurisation}
  - {substance: Hg, limit: 0.013 lb/GWh, averaging: 30 days}
not_judged:
  - {substance: work practices, why: "Table 3 is on how the unit is run, not on a quantity"}
  - {substance: operating limits, why: "Table 4 is on the readings of monitors"}
