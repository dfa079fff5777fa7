format: 1
name: US MATS, existing coal units, by heat input
source: 40 CFR 63 subpart UUUUU, Table 2, § 63.9991 and § 63.10021
date: 2026-04-27  # when the repeal of the 2024 amendments took effect
note: >-
  A unit may meet any limit per gross output instead, as in us-mats-output.
  The limit on SO2 also needs a continuous monitor.
applies_to:
  ranks: [anthracite, bituminous, subbituminous]
  least_output: 25 MW  # second-hand, from met.net/1mats.aspx
per: gross_heat
limits:
  - {substance: PM, limit: 0.03 lb/MMBtu, requirement: metals}
  - {substance: Sb+As+Be+Cd+Cr+Co+Pb+Mn+Ni+Se, limit: 0.00005 lb/MMBtu, name: non-Hg metals,
     requirement: metals}
  - {substance: Sb, limit: 0.8 lb/TBtu, requirement: metals, alternative: each metal}
  - {substance: As, limit: 1.1 lb/TBtu, requirement: metals, alternative: each metal}
  - {substance: Be, limit: 0.2 lb/TBtu, requirement: metals, alternative: each metal}
  - {substance: Cd, limit: 0.3 lb/TBtu, requirement: metals, alternative: each metal}
  - {substance: Cr, limit: 2.8 lb/TBtu, requirement: metals, alternative: each metal}
  - {substance: Co, limit: 0.8 lb/TBtu, requirement: metals, alternative: each metal}
  - {substance: Pb, limit: 1.2 lb/TBtu, requirement: metals, alternative: each metal}
  - {substance: Mn, limit: 4 lb/TBtu, requirement: metals, alternative: each metal}
  - {substance: Ni, limit: 3.5 lb/TBtu, requirement: metals, alternative: each metal}
  - {substance: Se, limit: 5 lb/TBtu, requirement: metals, alternative: each metal}
  - {substance: HCl, limit: 0.002 lb/MMBtu, requirement: acid gases}
  - {substance: SO2, limit: 0.2 lb/MMBtu, averaging: 30 days, requirement: acid gases,
     only_with: desulfurisation}
  - {substance: Hg, limit: 1.2 lb/TBtu, averaging: 30 days}
not_judged:
  - {substance: work practices, why: "Table 3 is on how the unit is run, not on a quantity"}
  - {substance: operating limits, why: "Table 4 is on the readings of monitors"}
