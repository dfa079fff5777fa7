format: 1
name: Quay unit 3
output: 420 MW
gross_output: 450 MW
efficiency: 35 %
efficiency_basis: gross
full_load_hours: 5000 h
reference_oxygen: 5 %
behaviour: kema
ash_model: bulk
fuel: fuel.yaml
calibration: calibration.yaml
elements:
  As: {relative_enrichment: {bottom_ash: 0.25, economiser_ash: 0.7}, vaporisation: 2 %}
  Pb: {relative_enrichment: {fly_ash: 3}}
  Hg: {vaporisation: 60 %}
  Ag: {class: IIb}
stated_emissions: {NOx: 140 mg/Nm3, dioxins: 4 pg/Nm3, PAH: 3 ug/Nm3}
units:
  boiler: {type: boiler, bottom_ash: 16 %, burnout: 99 %, oxidised_mercury: 40 %}
  economiser: {type: economiser, ash_drop: 2 %}
  scr: {type: scr, mercury_oxidation: 50 %}
  esp: {type: esp, dust_removal: 99.5 %, fields: 3, solid_removal: {As: 98 %}}
  heater: {type: gas_gas_heater, leak: 1 %, vapour_leak: {F: 10 %}}
  fgd:
    type: wet_fgd
    dust_removal: 70 %
    solid_removal: {As: 60 %}
    vapour_removal: {S: 96 %}
    oxidised_mercury_removal: 80 %
    elemental_mercury_removal: 5 %
    to_wastewater: {Hg: 25 %}
    carry_over: 20 %
    limestone: {purity: 90 %, excess: 5 %, elements: {Pb: 2 mg/kg}}
  press: {type: separator, share: 5 %, elements: {Hg: 90 %}}
  stack: {type: stack}
streams:
  - boiler -> economiser -> scr -> esp -> heater -> fgd -> stack
  - heater.leak -> stack
  - fgd.wastewater -> press
