format: 1
plant: dutch-600mw
by: energy
fuels:
  dutch-2004: {}
  wood: {max: 15 %}
limits: blend-limits.yaml
maximise: wood
confidence: 60 %
samples: 128
seed: 7
allow_incomplete: true
