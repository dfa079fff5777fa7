# The public functions of each module, with their parameters.
tracegraph:
  best_blend: problem
  calibrate: plant, measured, *, default_weight=1.0
  check_limits: result, limits
  compare: source, scenarios=None
  load: path
  reconcile: plant, measured, *, uncertainty=None
  run: plant, vary=None
  run_fuels: plant, fuels
  sensitivity: plant, result, samples=2048, seed=0, *, defaults=True
  uncertainty: plant, samples=10000, seed=0, *, interval='95 %', per=('m3', 'hour'), limits=(), defaults=True
  write_report: plant, path, *, limits=(), scenarios=None, measured=(), band=(70.0, 130.0), samples=None,
    seed=0
tracegraph.inventory:
  run_fleet: fleet, method, *, year=None, layout=None, sheet=None, population=None, samples=None,
    seed=0, workers=None, scheduler=None, progress=False
tracegraph.testing:
  assert_closes: plant, measured=None, *, band=(70.0, 130.0), allow_incomplete=False
tracegraph.methods.helble2000:
  emission_from_capture: content, capture, heating_value
  emission_from_dust: content, dust, ash, enrichment=1.0
  emission_from_regression: content, dust, ash, a, b
  regression_coefficients: source
  size_shares: diameters, ash, submicron, below, above
  scaled_penetration: curve, dust, penetration
  fit_regression: content, dust, ash, emission
  fit_submicron_share: all_coarse, all_fine, emission
  slope_test: diameters, concentrations
tracegraph.methods.senior1998:
  vaporised_oxides: rank, diameter=None, oxygen=0.2, temperature=None, contents=None
  potassium_from_sodium: sodium
  elemental_mercury_capacity: sulfur, rank='bituminous'
  mercury_chloride_capacity: surface_area
