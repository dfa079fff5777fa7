format: 1
name: Average coal fired in the Netherlands in 2004
rank: bituminous
basis: as_received
lower_heating_value: 25 MJ/kg
moisture: 10 %
ash: 13 %
sources:
  - status: derived
    source: "Meij and te Winkel 2007: Table 8's emissions ÷ Table 7's slip, at 216 t/h"
  - of: [lower_heating_value, ash]
    status: published
    source: Meij and te Winkel 2007, section 1
  - of: [moisture]
    status: assumed
    source: Usual for traded steam coal; the paper gives none
  - of: [Ce, Eu, Ga, La, Li, Lu, Rb, Sc, Sm, Y, Yb, Zr]
    status: assumed
    source: Upper-crust ratio to Al (Rudnick and Gao 2014) × this coal's Al, with an assumed spread
  - of: [Ge]
    status: assumed
    source: "Doubtful: Table 8 implies it, but may be misprinted. Five other coals hold 0.7 to 2 mg/kg"
  - of: [N]
    status: assumed
    source: Median N ÷ C of 892 bituminous coals (USGS COALQUAL v3) × this coal's C
elements:
  Al: 1.85 %
  As: 3.09 mg/kg
  B: 45.4 mg/kg
  Ba: 186 mg/kg
  Be: 1.34 mg/kg
  Br: 1.75 mg/kg
  C: 64.6 %
  Ca: 0.342 %
  Cd: 0.0923 mg/kg
  Ce: 14 mg/kg ± 50 %
  Cl: 180 mg/kg
  Co: 5.85 mg/kg
  Cr: 23.7 mg/kg
  Cs: 1.01 mg/kg
  Cu: 10 mg/kg
  Eu: 0.23 mg/kg ± 50 %
  F: 122 mg/kg
  Fe: 0.567 %
  Ga: 4 mg/kg ± 50 %
  Ge: 12.6 mg/kg
  Hf: 1.58 mg/kg
  Hg: 0.0844 mg/kg
  I: 2.48 mg/kg
  K: 0.121 %
  La: 7 mg/kg ± 50 %
  Li: 5.4 mg/kg ± 50 %
  Lu: 0.07 mg/kg ± 50 %
  Mg: 0.121 %
  Mn: 42.9 mg/kg
  Mo: 2.42 mg/kg
  N: 1.29 %
  Na: 375 mg/kg
  Ni: 16 mg/kg
  P: 409 mg/kg
  Pb: 5.78 mg/kg
  Rb: 19 mg/kg ± 50 %
  S: 0.706 %
  Sb: 0.611 mg/kg
  Sc: 3.2 mg/kg ± 50 %
  Se: 2.36 mg/kg
  Si: 3.02 %
  Sm: 1.1 mg/kg ± 50 %
  Sn: 1.47 mg/kg
  Sr: 203 mg/kg
  Te: 1.1 mg/kg
  Th: 4.55 mg/kg
  Ti: 0.112 %
  Tl: 0.959 mg/kg
  U: 1.25 mg/kg
  V: 29 mg/kg
  W: 0.75 mg/kg
  Y: 4.8 mg/kg ± 50 %
  Yb: 0.44 mg/kg ± 50 %
  Zn: 15.2 mg/kg
  Zr: 44 mg/kg ± 50 %
