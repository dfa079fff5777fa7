# What `tracegraph list KIND` named.
plants: [dutch-600mw, dutch-600mw-esp-only, dutch-600mw-heater, dutch-600mw-no-scr, dutch-600mw-refiring,
  us-bituminous, us-lignite, us-powder-river]
fuels: [dutch-2004, pacyna-bituminous, pacyna-lignite, pacyna-subbituminous, senior-north-dakota,
  senior-ohio, sewage-sludge, wood]
fuel-layouts: [coalqual, csiro]
fleet-layouts: [jrc, wri]
limits: [de-13bimschv, de-13bimschv-hard-coal, de-13bimschv-lignite, eprtr, us-mats, us-mats-lignite,
  us-mats-new, us-mats-output]
units: [boiler, economiser, scr, carbon_injection, dry_fgd, cyclone, esp, fabric_filter, venturi_scrubber,
  gas_gas_heater, wet_fgd, stack, splitter, separator]
