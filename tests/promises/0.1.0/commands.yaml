# Each command's arguments in order, its flags in every spelling, and their choices.
blend:
  arguments: {problem: required value}
  flags: {--format: value, --output -o: value}
  choices:
    --format: [text, csv, json, xlsx]
calibrate:
  arguments: {plant: required value}
  flags: {--measured: required values, --default-weight: value, --table: value, --set: values, --fuel: value,
    --format: value, --output -o: value}
  choices:
    --table: [figures, classes, ratios]
    --format: [text, csv, json, xlsx]
char:
  arguments: {plant: required value}
  flags: {--sulfur: value, --surface-area: value, --set: values, --fuel: value, --format: value, --output -o: value}
  choices:
    --format: [text, csv, json, xlsx]
check:
  arguments: {plants: required values}
  flags: {--measured: values, --band: value, --limits: values, --allow-incomplete: switch, --baseline: value,
    --save-baseline: value, --tolerance: value, --junit: value, --set: values, --fuel: value, --format: value,
    --output -o: value}
  choices:
    --format: [text, csv, json, xlsx]
compare:
  arguments: {scenarios: required value}
  flags: {--samples: value, --seed: value, --interval: value, --vary-defaults --fix-defaults: switch,
    --limits: values, --set: values, --fuel: value, --table: value, --format: value, --output -o: value}
  choices:
    --table: [splits, emissions, ash, streams, assumptions, sizes]
    --format: [text, csv, json, xlsx]
diagram:
  arguments: {plant: required value}
  flags: {--format: value, --set: values, --output -o: value}
  choices:
    --format: [mermaid, dot]
explain:
  arguments: {plant: required value, element: required value}
  flags: {--set: values, --fuel: value, --output -o: value}
factors:
  arguments: {}
  flags: {--fuel: value, --boiler: value, --collector: value, --capacity: value, --load-factor: value,
    --efficiency: value, --ash: value, --dust-removal: value, --sulfur: value, --table: value, --format: value,
    --output -o: value}
  choices:
    --format: [text, csv, json, xlsx]
fit-sites:
  arguments: {sites: required value}
  flags: {--set: values, --format: value, --output -o: value}
  choices:
    --format: [text, csv, json, xlsx]
fuel:
  arguments: {files: required values}
  flags: {--id: value, --sheet: value, --layout: value, --basis: value, --below-detection: value,
    --format: value, --output -o: value}
  choices:
    --format: [text, csv, json, xlsx]
inventory:
  arguments: {fleet: required values}
  flags: {--method: required value, --table: value, --substance: values, --year: value, --layout: value,
    --sheet: value, --population: value, --grid: value, --proxy: value, --samples: value, --seed: value,
    --workers: value, --scheduler: value, --format: value, --output -o: value}
  choices:
    --format: [text, csv, json, xlsx]
list:
  arguments: {what: value}
  flags: {}
methods:
  arguments: {plant: required value}
  flags: {--set: values, --fuel: value, --format: value, --output -o: value}
  choices:
    --format: [text, csv, json, xlsx]
new:
  arguments: {file: value}
  flags: {--like: value, --force: switch, --output -o: value}
plot:
  arguments: {plant: required value}
  flags: {--output -o: required value, --figure: value, --element: value, --limits: values, --scenarios: value,
    --measured: values, --band: value, --samples: value, --seed: value, --set: values, --fuel: value}
  choices:
    --figure: [splits, enrichment, flowsheet, sankey, limits, scenarios, intervals, campaign]
reconcile:
  arguments: {plant: required value}
  flags: {--measured: required value, --uncertainty: value, --table: value, --set: values, --fuel: value,
    --format: value, --output -o: value}
  choices:
    --table: [measurements, flows, suspects]
    --format: [text, csv, json, xlsx]
report:
  arguments: {plant: required value}
  flags: {--output -o: required value, --limits: values, --scenarios: value, --measured: values, --band: value,
    --samples: value, --seed: value, --set: values, --fuel: value}
run:
  arguments: {plant: required value}
  flags: {--set: values, --fuel: value, --table: value, --format: value, --output -o: value}
  choices:
    --table: [splits, emissions, ash, streams, assumptions, sizes]
    --format: [text, csv, json, xlsx]
schema:
  arguments: {}
  flags: {--output -o: value}
sensitivity:
  arguments: {plant: required value, substance: required value}
  flags: {--per: value, --split: value, --content: value, --samples: value, --seed: value, --vary-defaults --fix-defaults: switch,
    --set: values, --fuel: value, --format: value, --output -o: value}
  choices:
    --format: [text, csv, json, xlsx]
slope-test:
  arguments: {stages: required value}
  flags: {--format: value, --output -o: value}
  choices:
    --format: [text, csv, json, xlsx]
topem:
  arguments: {plant: required value}
  flags: {--set: values, --fuel: value, --format: value, --output -o: value}
  choices:
    --format: [text, csv, json, xlsx]
uncertainty:
  arguments: {plant: required value}
  flags: {--samples: value, --seed: value, --limits: values, --interval: value, --per: values, --vary-defaults --fix-defaults: switch,
    --table: value, --set: values, --fuel: value, --format: value, --output -o: value}
  choices:
    --table: [emissions, splits, limits, inputs]
    --format: [text, csv, json, xlsx]
