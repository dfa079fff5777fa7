# Name this file in a plant, as 'calibration: calibration.yaml'.
format: 1
name: campaign.csv, autumn.csv
figures:
  elements.Se.relative_enrichment.bottom_ash: {value: 0.039919839, spread: 1.035, count: 2, default_weight: 35.6 %}
  elements.Se.vaporisation: {value: 17.173349 %, spread: 1.101, count: 2, default_weight: 31.2 %}
  elements.Se.relative_enrichment.economiser_ash: {value: 0.12572107, spread: 1.264, count: 2, default_weight: 33.6 %}
  elements.Se.relative_enrichment.fly_ash: {value: 20.865054, spread: 1.045, count: 2, default_weight: 34.7 %}
  units.fgd.vapour_removal.Se: {value: 56.865023 %, spread: 1.47, count: 2, default_weight: 35.4 %}
  units.fgd.to_wastewater.Se: {value: 8.6734354 %, spread: 1.201, count: 2, default_weight: 34.8 %}
