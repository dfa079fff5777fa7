format: 1
plant: baseline-plant.yaml
scenarios:
  worn: {set: {units.esp.dust_removal: 99 %}}
