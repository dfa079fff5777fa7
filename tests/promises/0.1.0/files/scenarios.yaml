format: 1
name: Options for unit 3
plant: plant.yaml
scenarios:
  no-scr: {remove: [scr]}
  weak-fgd:
    set: {units.fgd.vapour_removal.S: 90 %}
  both: {use: [no-scr, weak-fgd]}
  bypass:
    insert: {damper: {type: splitter, share: 10 %, before: fgd}}
    streams: [damper.branch -> stack]
  carbon:
    insert: {carbon: {type: carbon_injection, mercury_removal: 75 %, after: scr}}
  other-coal:
    fuel: {basis: as_received, higher_heating_value: 24 MJ/kg, rank: bituminous, moisture: 9 %, ash: 9 %, elements: {S: 2 %, Hg: 0.2 ppm}}
  part-load:
    sweep: {output: {from: 210 MW, to: 420 MW, steps: 3}, full_load_hours: [1000 h, 2000 h]}
