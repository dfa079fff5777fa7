format: 1
name: Permit of unit 3
source: The harbour authority
date: "2021-05-01"
note: Renewed every five years.
oxygen: 5 %
per: gross_heat
water_flow: 20 m3/h
limits:
  - {substance: Hg, limit: 5 ug/Nm3, averaging: year}
  - {substance: Hg, limit: 1 ug/Nm3, oxygen: 13 %, name: Diluted mercury}
  - {substance: SO2, limit: 60 g/GJ}
  - {substance: SO2, limit: 400 mg/kWh, per: gross_output}
  - {substance: As+Se, limit: 10 kg/yr, kind: threshold}
  - {substance: Pb, in: pfa, limit: 200 mg/kg}
  - {substance: Hg, in: press.rest, limit: 0.5 mg/l}
  - {substance: Hg, in: wastewater, limit: 0.5 mg/l, water_flow: 10 m3/h}
