# Read in github.com/habibhaidari1/gesetze at 48332e5, b/bimschv_17_2013/index.md. The share of
# waste is from § 9 in the text of 2013, in github.com/bundestag/gesetze at d2c90e4.
format: 1
name: German 17. BImSchV, waste co-fired at existing coal plants
source: 17. BImSchV, § 9 and Annexes 1 and 3
date: 2024
note: Where waste gives up to 25 % of the heat. Exemptions are left out.
applies_to:
  ranks: [anthracite, bituminous, subbituminous, lignite]
  least_thermal_input: 300 MW
  most_waste: 25 %
oxygen: 6 %
limits:
  - {substance: Cd+Tl, limit: 0.006 mg/Nm3, averaging: sampling period}
  - {substance: Sb+As+Pb+Cr+Co+Cu+Mn+Ni+V+Sn, limit: 0.2 mg/Nm3, averaging: sampling period, name: Sb to Sn}
  - substance: As+Cd+Co+Cr
    name: As+BaP+Cd+Co+Cr
    limit: 0.05 mg/Nm3
    averaging: sampling period
    unmodelled: benzo(a)pyrene
    note: the rule lets a plant count only the Cr(VI) and the soluble Co that it measures
  - substance: dioxins
    limit: 0.03 ng/Nm3
    averaging: sampling period
    only_if_stated: true
    unmodelled: dioxin-like PCBs
    note: the rule weighs them by the WHO's factors of 2005, and a plant states them as I-TEQ
not_judged:
  - substance: PM, Hg, HCl, HF and S removal
    why: the limits are those of the 13. BImSchV for a plant of this age and size
  - substance: SO2, NOx and CO
    why: the permit works out these limits from the largest share of waste that it allows
  - {substance: organic carbon, limit: 5 mg/Nm3, averaging: year, why: a mass balance cannot give it}
  - {substance: organic carbon, limit: 10 mg/Nm3, averaging: day, why: a mass balance cannot give it}
  - {substance: NH3, why: a mass balance cannot give it}
  - {substance: conditions of firing, why: "§ 7 is on the furnace's temperature and residence time"}
