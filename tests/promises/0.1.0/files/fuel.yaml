format: 1
name: Quay coal
rank: bituminous
basis: dry
higher_heating_value: 27 MJ/kg as received
lower_heating_value: 25.9 MJ/kg as received
moisture: 10 %
air_dried_moisture: 4 %
ash: 12 %
below_detection: limit
elements:
  C: 72 %
  H: 4.5 %
  N: 1.5 %
  sulfur: 1 %
  Cl: 480 ppm air-dried
  F: 100 mg/kg as received
  As: 5 mg/kg
  Hg: 100 ppb ± 20 %
  Se: {distribution: triangular, min: 1 mg/kg, mode: 2 mg/kg, max: 4 mg/kg}
  Pb: 10 mg/kg daf
  Cd: <0.2 mg/kg
  Al2O3: 25 % in ash
sources:
  - {of: [Se], status: assumed, source: A guess from last year}
