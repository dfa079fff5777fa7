format: 1
plant: dutch-600mw
by: mass
fuels:
  clean: {fuel: {file: coals.csv, id: K1, layout: fuel-layout.yaml}, price: 100 EUR/t}
  cheap: {fuel: {file: coals.csv, id: K2, layout: fuel-layout.yaml}, price: 2 EUR/GJ, max: 30 %}
  contract: {fuel: {file: fuel.yaml, below_detection: half}, price: 150 EUR/t, min: 20 %}
limits: [blend-limits.yaml]
