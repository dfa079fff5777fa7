# The World Resources Institute's Global Power Plant Database (CC BY 4.0). It has a row for each
# plant, gives no rank of coal, and counts all of a plant's generation under its primary fuel.
format: 1
name: WRI Global Power Plant Database
recognised_by:
  - [gppd_idnr, primary_fuel]
skip_faulty_rows: true
columns:
  gppd_idnr: {is: id}
  country: {is: ignore}
  country_long: {is: country}
  capacity_mw: {is: capacity, unit: MW}
  primary_fuel: {is: fuel}
  commissioning_year: {is: opened}
  "generation_gwh_{year}": {is: generation, unit: GWh}
