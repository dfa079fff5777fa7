format: 1
name: ASTM C618 of 2019, class F fly ash for concrete
source: ASTM C618-19, second-hand, as reported at adaa.asn.au/blog/2019/02/astm-c618-changes
date: 2019
note: >-
  The standard's fly ash is the PFA that the collectors catch.
  SO3, loss on ignition, moisture and fineness are those of C618-12a, also second-hand.
applies_to: {product: pfa}
limits:
  - {substance: SiO2+Al2O3+Fe2O3, in: pfa, minimum: 50 %}
  - {substance: CaO, in: pfa, limit: 18 %}
  - {substance: SO3, in: pfa, limit: 5 %}
  - {substance: loss_on_ignition, in: pfa, limit: 6 %}
not_judged:
  - {substance: moisture, in: pfa, limit: 3 %, why: a mass balance cannot give it}
  - {substance: retained on 45 um, in: pfa, limit: 34 %, why: a mass balance cannot give it}
  - {substance: other physical tests, in: pfa, why: a mass balance cannot give it}
