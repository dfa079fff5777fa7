format: 1
name: Hafenlabor
columns:
  Probe: {is: id}
  Art: {is: rank}
  Heizwert: {is: lower_heating_value, unit: kJ/kg, basis: as_received}
  Wasser: {is: moisture, unit: "%"}
  Asche: {is: ash, unit: "%", basis: dry}
  Schwefel: {is: S, unit: "%", basis: as_received}
  Ni: {is: ignore}
elements: {unit: mg/kg, basis: dry}
oxides: {unit: "%", basis: ash}
qualifiers: {uBG: below_detection, nb: not_determined}
ranks: {Steinkohle: bituminous, Rohkohle: lignite}
