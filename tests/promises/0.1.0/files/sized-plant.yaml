# The unit types and keys that plant.yaml has no place for.
format: 1
output: 0.2 GW
efficiency: 36 ± 1 %
behaviour: field
ash_model: sized
fuel:
  by: energy
  below_detection: zero
  blend:
    own: {fuel: fuel.yaml}
    bought:
      share: 25 %
      fuel: {file: coals.csv, id: K2, layout: fuel-layout.yaml, rank: subbituminous}
ash_sizes:
  table:
    - {up_to: 1 um, share: 3 %}
    - {up_to: 5 um, share: 17 %}
    - {up_to: 80 um, share: 80 %}
elements:
  As: {submicron_share: 25 %, supermicron_mechanism: continuum_condensation}
units:
  old: {type: boiler, firing: stoker, fuel_share: 30 %}
  new: {type: boiler}
  cyclone: {type: cyclone, dust_removal: 75 %, solid_removal: {Pb: 40 %}}
  venturi:
    type: venturi_scrubber
    dust_removal: 97 %
    vapour_removal: {S: 20 %}
    oxidised_mercury_removal: 40 %
    elemental_mercury_removal: 2 %
    to_wastewater: {S: 50 %}
  esp:
    type: esp
    hot_side: true
    penetration: [{diameter: 0.3 um, penetration: 9 %}, {diameter: 10 um, penetration: 1 %}]
  carbon: {type: carbon_injection, dose: 0.4 lb/MMacf, brominated: false}
  dryer:
    type: dry_fgd
    vapour_removal: {S: 85 %}
    oxidised_mercury_removal: 50 %
    elemental_mercury_removal: 4 %
    lime_ratio: 1.7
  filter: {type: fabric_filter, dust_removal: 99.7 %, vapour_removal: {Se: 45 %}}
  silo: {type: splitter, share: 10 to 30 %, elements: {Hg: {solid: 5 %}}}
  mesh: {type: separator, phases: {solid: 30 %, vapour: 1 %}}
  low: {type: stack}
  tall: {type: stack}
streams:
  - old -> cyclone -> venturi -> mesh -> low
  - new -> esp -> carbon -> dryer -> filter -> tall
  - esp.pfa -> silo
  - silo.branch -> new
