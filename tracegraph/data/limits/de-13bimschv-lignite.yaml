format: 1
name: German 13. BImSchV, yearly Hg at existing lignite plants
source: 13. BImSchV (2021), § 28 and Annex 2
date: 2025-07-15
note: For solid fuels at 300 MW thermal or more. Exemptions are left out.
applies_to:
  ranks: [lignite]
  least_thermal_input: 300 MW
oxygen: 6 %
limits:
  - {substance: Hg, limit: 0.004 mg/Nm3, averaging: year}
not_judged:
  - substance: the rest of § 28
    why: an existing plant's other limits go by its age and its firing, so take them from its permit
