# From an extract of github.com/bundestag/gesetze at 77abca2, a/abwv.
format: 1
name: German AbwV, waste water from flue-gas scrubbing
source: AbwV, Annex 47, parts C and D (BGBl. I 2022, 93)
date: 2022
note: >-
  The limits on metals hold before the water is mixed with any other. Those on sulfate and fluoride
  hold where it is discharged, and are judged here as if it were not mixed.
applies_to: {product: wastewater}
limits:
  - {substance: As, in: wastewater, limit: 0.05 mg/l}
  - {substance: Cd, in: wastewater, limit: 0.005 mg/l}
  - {substance: Hg, in: wastewater, limit: 0.003 mg/l}
  - {substance: Cr, in: wastewater, limit: 0.05 mg/l}
  - {substance: Ni, in: wastewater, limit: 0.05 mg/l}
  - {substance: Cu, in: wastewater, limit: 0.05 mg/l}
  - {substance: Pb, in: wastewater, limit: 0.02 mg/l}
  - {substance: Zn, in: wastewater, limit: 0.2 mg/l}
  - {substance: Tl, in: wastewater, limit: 0.05 mg/l}
  - {substance: F, in: wastewater, limit: 15 mg/l, note: all F is counted as dissolved fluoride}
  - substance: S
    name: sulfate, as S
    in: wastewater
    limit: 667.5 mg/l  # 2,000 mg/l of SO4, at 32.06 / 96.056
    note: all S is counted as sulfate, of which 2000 mg/l are allowed
not_judged:
  - {substance: sulfide, in: wastewater, limit: 0.1 mg/l, why: a mass balance cannot give it}
  - {substance: sulfite, in: wastewater, limit: 10 mg/l, why: a mass balance cannot give it}
  - {substance: suspended solids, in: wastewater, limit: 30 mg/l, why: a mass balance cannot give it}
  - {substance: COD with quicklime, in: wastewater, limit: 80 mg/l, why: a mass balance cannot give it}
  - {substance: COD with limestone, in: wastewater, limit: 150 mg/l, why: a mass balance cannot give it}
  - {substance: TOC with quicklime, in: wastewater, limit: 25 mg/l, why: a mass balance cannot give it}
  - {substance: TOC with limestone, in: wastewater, limit: 50 mg/l, why: a mass balance cannot give it}
  - {substance: the rest of Annex 47, in: wastewater, why: this set is from an extract of it}
