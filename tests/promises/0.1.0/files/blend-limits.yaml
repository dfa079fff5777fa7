format: 1
limits:
  - {substance: Hg, limit: 10 g/h}
