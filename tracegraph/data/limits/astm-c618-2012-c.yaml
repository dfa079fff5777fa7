format: 1
name: ASTM C618 of 2012, class C fly ash for concrete
source: ASTM C618-12a, second-hand, as shown at sustandard.com/product/astm-c618-12a
date: 2012
note: >-
  The standard's fly ash is the PFA that the collectors catch.
applies_to: {product: pfa}
limits:
  - {substance: SiO2+Al2O3+Fe2O3, in: pfa, minimum: 50 %}
  - {substance: SO3, in: pfa, limit: 5 %}
  - {substance: loss_on_ignition, in: pfa, limit: 6 %}
not_judged:
  - {substance: moisture, in: pfa, limit: 3 %, why: a mass balance cannot give it}
  - {substance: retained on 45 um, in: pfa, limit: 34 %, why: a mass balance cannot give it}
  - {substance: other physical tests, in: pfa, why: a mass balance cannot give it}
