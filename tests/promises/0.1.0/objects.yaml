# Calls, made in files/, and what their answers have. `default` is table() without a name.
load("baseline-plant.yaml"):
  attributes: {name: str, units: dict, elements: tuple}
  methods:
    replace: changes
run(load("baseline-plant.yaml")):
  attributes: {streams: list, products: list, warnings: list, closure: object}
  methods:
    split: element, destination
    flow: stream, substance, phase=None
    emission: substance, per='hour', phase=None, stack=None
    concentration: stream, element
    relative_enrichment: stream, element
    table: name='splits'
  tables:
    splits: [element, class, bottom_ash_percent, economiser_ash_percent, pfa_percent, gypsum_percent,
      wastewater_percent, fly_dust_percent, gas_percent, closure_percent, fly_ash_intermediate_percent,
      note]
    emissions: [stack, substance, phase, mg_per_m3, kg_per_h, g_per_GJ, mg_per_kWh, kg_per_yr, note]
    ash: [stream, material, element, mg_per_kg, relative_enrichment, note]
    streams: [stream, substance, phase, value, unit]
    assumptions: [used_by, element, figure, value, unit, status, source]
run(load("baseline-plant.yaml")).closure:
  attributes: {ok: bool, worst: float, failures: list}
'run(load("baseline-plant.yaml"), vary={"fuel.ash": ["9 %", "12 %"]})':
  tables:
    emissions: [run, stack, substance, phase, mg_per_m3, kg_per_h, g_per_GJ, mg_per_kWh, kg_per_yr,
      note]
run(load("sized-plant.yaml")):
  tables:
    sizes: [stream, substance, size_um, percent, kg_per_h, mg_per_kg, note]
compare("scenario-pair.yaml"):
  attributes: {plants: dict, warnings: list}
  methods:
    table: name='changes'
    keys: ''
    items: ''
    values: ''
  tables:
    changes: [scenario, where, substance, unit, value, base, change_percent, note]
    splits: [scenario, element, class, bottom_ash_percent, economiser_ash_percent, pfa_percent, gypsum_percent,
      wastewater_percent, fly_dust_percent, gas_percent, closure_percent, fly_ash_intermediate_percent,
      note]
run_fuels(load("baseline-plant.yaml"), "deliveries.csv"):
  attributes: {ids: list, failures: dict, warnings: list}
  methods:
    table: name='summary'
  tables:
    summary: [fuel, PM_mg_per_m3, SO2_mg_per_m3, Hg_mg_per_m3, note, warning, problem]
    emissions: [fuel, stack, substance, phase, mg_per_m3, kg_per_h, g_per_GJ, mg_per_kWh, kg_per_yr,
      note]
check_limits(run(load("baseline-plant.yaml")), "us-mats"):
  attributes: {ok: bool, breaches: list, incomplete: list}
  methods:
    table: ''
  tables:
    default: [rules, substance, where, averaging, value, limit, unit, margin_percent, status, kind,
      note]
reconcile(load("plant.yaml"), "campaign.csv"):
  attributes: {consistent: bool, chi_square: float, degrees_of_freedom: int, p_value: float, suspects: list}
  methods:
    table: name='measurements'
  tables:
    measurements: [stream, substance, measured, uncertainty, adjusted, adjusted_uncertainty, unit,
      score, note]
    flows: [stream, substance, value, uncertainty, unit, status]
    suspects: [rank, measurement, row, score, measured, would_balance_at, unit, note]
calibrate(load("plant.yaml"), "campaign.csv"):
  attributes: {plant: Plant, warnings: list}
  methods:
    table: name='figures'
    save: path
  tables:
    figures: [substance, figure, default, measured, calibrated, spread, count, default_weight_percent,
      path]
    classes: [element, default, calibrated]
    ratios: [campaign, element, stream, enrichment_ratio, note]
uncertainty(load("baseline-plant.yaml"), 16, 1, limits="us-mats"):
  attributes: {warnings: list}
  methods:
    table: name='intervals'
  tables:
    intervals: [result, substance, to, unit, central, median, low, high, median_error, low_error,
      high_error, note]
    limits: [rules, substance, where, averaging, limit, unit, breach_percent, breach_percent_error,
      incomplete_percent]
    inputs: [input, distribution, median, low, high, unit, status, source]
'sensitivity(load("baseline-plant.yaml"), lambda batch: batch.emission("As"), 16, 1)':
  columns: [input, rank_correlation, first_order, first_order_error, total, total_error, spread]
best_blend("co-firing.yaml"):
  attributes: {complies: bool, shares: dict, binding: list, reasons: list, plant: Plant}
  methods:
    table: name='blend'
  tables:
    blend: [fuel, share_percent, t_per_h, cost_per_h]
    limits: [rules, substance, where, averaging, value, limit, unit, margin_percent, status, kind,
      note]
    chances: [rules, substance, where, averaging, limit, unit, breach_percent, breach_percent_error,
      incomplete_percent]
run_fleet("fleet.csv", "emep", population="population.csv"):
  attributes: {warnings: list}
  methods:
    table: name='totals'
    on_grid: grid, proxy=None
  tables:
    totals: [country, substance, value, unit, note]
    intervals: [country, substance, value, unit, low, high, note]
    per-person: [country, substance, value, unit, note]
    units: [row, id, name, country, fuel, generation_GWh, heat_TJ, As_kg_per_yr, Cd_kg_per_yr, Cr_kg_per_yr,
      Cu_kg_per_yr, Hg_kg_per_yr, Ni_kg_per_yr, Pb_kg_per_yr, Se_kg_per_yr, Zn_kg_per_yr, PM_kg_per_yr,
      PM10_kg_per_yr, PM2.5_kg_per_yr, SO2_kg_per_yr, NOx_kg_per_yr, CO_kg_per_yr, NMVOC_kg_per_yr,
      dioxins_kg_per_yr, BaP_kg_per_yr, BbF_kg_per_yr, BkF_kg_per_yr, IcdP_kg_per_yr, HCB_kg_per_yr,
      PCB-TEQ_kg_per_yr]
    rows: [file, row, id, name, country, action, reason]
    point-sources: [LPS, GNFR, E-PRTR/ PRTR Facility ID, Height class (1-5), 'Longitude [deg]', 'Latitude
        [deg]', 'NOx (as NO2) [kt]', 'NMVOC [kt]', 'SOx (as SO2) [kt]', 'NH3 [kt]', 'PM2.5 [kt]',
      'PM10 [kt]', 'CO [kt]', 'Pb [t]', 'Cd [t]', 'Hg [t]', 'PCDD/ PCDF (dioxins/ furans) [g I-Teq]',
      'PAHs [t]', 'HCB [kg]', 'PCBs [kg]', country, note]
    assumptions: [figure, value, status, source]
run_fleet("fleet.csv", "emep").on_grid("emep50"):
  attributes: {warnings: list}
  methods:
    table: name='cells'
    to_xarray: ''
  tables:
    cells: [country, i, j, longitude, latitude, substance, value, unit, note]
    balance: [country, substance, in_cells, outside_grid, no_position, total, unit, note]
helble2000.slope_test(np.array([1.0, 2, 4, 8]), np.array([80.0, 41, 19, 10])):
  attributes: {exponent: float, low: float, high: float, candidates: tuple}
