format: 1
name: E-PRTR reporting thresholds
source: The E-PRTR pollutant list, for the substances that are modelled
date: 2007
note: >-
  All stack dust is set against the PM10 threshold, and the 16 EPA PAHs against that for PAHs.
kind: threshold
limits:
  - {substance: CO2, limit: 100000000 kg/yr}
  - {substance: NOx, limit: 100000 kg/yr}
  - {substance: SO2, limit: 150000 kg/yr}
  - {substance: PM, limit: 50000 kg/yr}
  - {substance: HCl, limit: 10000 kg/yr}
  - {substance: HF, limit: 5000 kg/yr}
  - {substance: As, limit: 20 kg/yr}
  - {substance: Cd, limit: 10 kg/yr}
  - {substance: Cr, limit: 100 kg/yr}
  - {substance: Cu, limit: 100 kg/yr}
  - {substance: Hg, limit: 10 kg/yr}
  - {substance: Ni, limit: 50 kg/yr}
  - {substance: Pb, limit: 200 kg/yr}
  - {substance: Zn, limit: 200 kg/yr}
  - {substance: dioxins, limit: 0.0001 kg/yr}
  - {substance: PAH, limit: 50 kg/yr}
  - {substance: As, in: wastewater, limit: 5 kg/yr}
  - {substance: Cd, in: wastewater, limit: 5 kg/yr}
  - {substance: Cr, in: wastewater, limit: 50 kg/yr}
  - {substance: Cu, in: wastewater, limit: 50 kg/yr}
  - {substance: Hg, in: wastewater, limit: 1 kg/yr}
  - {substance: Ni, in: wastewater, limit: 20 kg/yr}
  - {substance: Pb, in: wastewater, limit: 20 kg/yr}
  - {substance: Zn, in: wastewater, limit: 100 kg/yr}
  - {substance: Cl, in: wastewater, limit: 2000000 kg/yr}
  - {substance: F, in: wastewater, limit: 2000 kg/yr}
  - {substance: P, in: wastewater, limit: 5000 kg/yr}
not_judged:
  - {substance: CO, limit: 500000 kg/yr, why: a mass balance cannot give it}
  - {substance: CH4, limit: 100000 kg/yr, why: a mass balance cannot give it}
  - {substance: N2O, limit: 10000 kg/yr, why: a mass balance cannot give it}
  - {substance: NH3, limit: 10000 kg/yr, why: a mass balance cannot give it}
  - {substance: NMVOC, limit: 100000 kg/yr, why: a mass balance cannot give it}
  - {substance: other compounds, why: a mass balance cannot give it}
  - {substance: N and other compounds, in: water, why: a mass balance cannot give it}
  - {substance: all substances, in: land, why: a plant does not say where its products go}
