# What a fleet's hard-coal unit is taken to be, where its row says no more. It has the Dutch plant's
# coal and equipment, and behaves as the usual plant of that kind and not as the Dutch best case.
format: 1
name: Hard-coal unit with SCR, ESP and wet FGD
output: 608 MW
efficiency: 40.5 %
behaviour: field
fuel: dutch-2004
units:
  boiler: {type: boiler}
  scr: {type: scr}
  esp: {type: esp}
  fgd: {type: wet_fgd}
  stack: {type: stack}
streams:
  - boiler -> scr -> esp -> fgd -> stack
