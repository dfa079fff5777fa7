# Command lines, run in files/, with the name and columns of each table.
# CSV holds the first table, with the columns under `csv` where they differ.
run baseline-plant.yaml:
  splits: [element, class, bottom_ash_percent, economiser_ash_percent, pfa_percent, gypsum_percent,
    wastewater_percent, fly_dust_percent, gas_percent, closure_percent, fly_ash_intermediate_percent,
    note]
run baseline-plant.yaml --table splits:
  splits: [element, class, bottom_ash_percent, economiser_ash_percent, pfa_percent, gypsum_percent,
    wastewater_percent, fly_dust_percent, gas_percent, closure_percent, fly_ash_intermediate_percent,
    note]
run baseline-plant.yaml --table emissions:
  emissions: [stack, substance, phase, mg_per_m3, kg_per_h, g_per_GJ, mg_per_kWh, kg_per_yr, note]
run baseline-plant.yaml --table ash:
  ash: [stream, material, element, mg_per_kg, relative_enrichment, note]
run baseline-plant.yaml --table streams:
  streams: [stream, substance, phase, value, unit]
run baseline-plant.yaml --table assumptions:
  assumptions: [used_by, element, figure, value, unit, status, source]
run sized-plant.yaml --table sizes:
  sizes: [stream, substance, size_um, percent, kg_per_h, mg_per_kg, note]
run baseline-plant.yaml --fuel deliveries.csv:
  summary: [fuel, PM_mg_per_m3, SO2_mg_per_m3, Hg_mg_per_m3, note, warning, problem]
run baseline-plant.yaml --fuel deliveries.csv --table emissions:
  emissions: [fuel, stack, substance, phase, mg_per_m3, kg_per_h, g_per_GJ, mg_per_kWh, kg_per_yr,
    note]
compare scenario-pair.yaml:
  changes: [scenario, where, substance, unit, value, base, change_percent, note]
compare scenario-pair.yaml --table streams:
  streams: [scenario, stream, substance, phase, value, unit]
compare scenario-pair.yaml --samples 16 --limits blend-limits.yaml:
  intervals: [scenario, result, substance, to, unit, central, median, low, high, median_error, low_error,
    high_error, note, difference_median, difference_low, difference_high, difference_median_error,
    difference_low_error, difference_high_error, change_percent_median, change_percent_low, change_percent_high,
    change_percent_median_error, change_percent_low_error, change_percent_high_error]
  limits: [scenario, rules, substance, where, averaging, limit, unit, breach_percent, breach_percent_error,
    incomplete_percent]
check baseline-plant.yaml:
  verdicts: [plant, check, subject, verdict, message]
check plant.yaml --measured campaign.csv:
  closure: [plant, element, where, run, closure_percent, uncertainty_percent, verdict, note]
  measured: [plant, element, stream, measured_g_per_h, uncertainty_g_per_h, predicted_g_per_h, predicted_ratio]
  verdicts: [plant, check, subject, verdict, message]
check plant.yaml --limits limits.yaml:
  limits: [plant, rules, substance, where, averaging, value, limit, unit, margin_percent, status,
    kind, note]
  verdicts: [plant, check, subject, verdict, message]
check baseline-plant.yaml --baseline baseline.json:
  verdicts: [plant, check, subject, verdict, message]
reconcile plant.yaml --measured campaign.csv:
  measurements: [stream, substance, measured, uncertainty, adjusted, adjusted_uncertainty, unit, score,
    note]
  flows: [stream, substance, value, uncertainty, unit, status]
  suspects: []  # this campaign has none; objects.yaml has the columns
calibrate plant.yaml --measured campaign.csv:
  figures: [substance, figure, default, measured, calibrated, spread, count, default_weight_percent,
    path]
  classes: [element, default, calibrated]
uncertainty baseline-plant.yaml --samples 16 --limits blend-limits.yaml --per m3 --per hour --per GJ --per kWh --per year:
  intervals: [result, substance, to, unit, central, median, low, high, median_error, low_error, high_error,
    note]
  limits: [rules, substance, where, averaging, limit, unit, breach_percent, breach_percent_error,
    incomplete_percent]
uncertainty baseline-plant.yaml --samples 16 --table inputs:
  inputs: [input, distribution, median, low, high, unit, status, source]
sensitivity baseline-plant.yaml As --samples 16:
  sensitivity: [input, rank_correlation, first_order, first_order_error, total, total_error, spread]
blend blend.yaml:
  blend: [fuel, share_percent, t_per_h, cost_per_h]
  limits: [rules, substance, where, averaging, value, limit, unit, margin_percent, status, kind, note]
fuel fuel.yaml:
  fuel: [parameter, as_received, unit, given, where, note]
fuel deliveries.csv:
  fuels: [fuel, rank, moisture_percent, ash_percent, net_MJ_per_kg, elements, problem]
factors --fuel lignite --boiler pulverised --collector scrubber:
  factors: [fuel, boiler, element, published_g_per_day, published_ug_per_MJ, corrected_g_per_day,
    corrected_ug_per_MJ, percent_of_coal, note]
factors --fuel oil:
  factors: [fuel, element, published_ug_per_MJ]
factors --fuel bituminous --boiler cyclone --collector esp --table coal:
  coal: [fuel, t_per_day]
factors --fuel subbituminous --boiler stoker --table dust:
  dust: [boiler, element, under_1um_ug_per_g, 1_to_3um_ug_per_g, 3_to_10um_ug_per_g, over_10um_ug_per_g,
    corrected_ug_per_g, published_ug_per_g]
methods us-bituminous:
  methods: [element, method, emitted_percent, mg_per_GJ, note]
topem us-lignite:
  topem: [oxide, mg_per_kg_fuel, submicron_ash_percent, vaporised_percent, note]
char us-lignite:
  char: [mercury, g_per_kg_char, kg_per_h, times_mercury_fired]
fit-sites sites.csv:
  fit: [element, sites, a, b, regression_error_factor, submicron_percent, sized_error_factor, note]
slope-test impactor.csv:
  slopes: [element, side, stages, slope, low, high, mechanism, note]
inventory fleet.csv --substance Hg --method pacyna1982 --table totals:
  totals: [country, substance, value, unit, note]
  csv: [country, substance, value, unit]
inventory fleet.csv --substance Hg --method pacyna1982-corrected --table units:
  units: [row, id, name, country, fuel, generation_GWh, heat_TJ, Hg_kg_per_yr]
inventory fleet.csv --substance Hg --method graph --samples 16:
  intervals: [country, substance, value, unit, median, low, high, note]
inventory fleet.csv --substance Hg --method emep --table intervals:
  intervals: [country, substance, value, unit, low, high, note]
inventory fleet.csv --substance Hg --method emep --table rows:
  rows: [file, row, id, name, country, action, reason]
inventory fleet.csv --substance Hg --method emep --table assumptions:
  assumptions: [figure, value, status, source]
inventory fleet.csv --substance Hg --method emep --table per-person --population population.csv:
  per-person: [country, substance, value, unit, note]
  csv: [country, substance, value, unit]
inventory fleet.csv --method emep --table point-sources:
  point-sources: [LPS, GNFR, E-PRTR/ PRTR Facility ID, Height class (1-5), 'Longitude [deg]', 'Latitude
      [deg]', 'NOx (as NO2) [kt]', 'NMVOC [kt]', 'SOx (as SO2) [kt]', 'NH3 [kt]', 'PM2.5 [kt]', 'PM10
      [kt]', 'CO [kt]', 'Pb [t]', 'Cd [t]', 'Hg [t]', 'PCDD/ PCDF (dioxins/ furans) [g I-Teq]', 'PAHs
      [t]', 'HCB [kg]', 'PCBs [kg]', country, note]
inventory fleet.csv --substance Hg --method emep --grid emep50 --table cells:
  cells: [country, i, j, longitude, latitude, substance, value, unit, note]
  balance: [country, substance, in_cells, outside_grid, no_position, total, unit, note]
inventory fleet.csv --substance Hg --method emep --grid emep150 --table balance:
  balance: [country, substance, in_cells, outside_grid, no_position, total, unit, note]
  cells: [country, i, j, longitude, latitude, substance, value, unit, note]
inventory fleet.csv --substance Hg --method emep --grid emep0.1:
  cells: [country, i, j, longitude, latitude, substance, value, unit, note]
  balance: [country, substance, in_cells, outside_grid, no_position, total, unit, note]
