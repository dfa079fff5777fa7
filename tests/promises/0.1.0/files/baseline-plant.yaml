format: 1
output: 100 MW
efficiency: 36 %
fuel: {rank: bituminous, basis: as_received, lower_heating_value: 25 MJ/kg, moisture: 9 %, ash: 10 %, elements: {As: 5 ppm}}
units: {boiler: {type: boiler}, esp: {type: esp, fields: 1}, stack: {type: stack}}
streams: [boiler -> esp -> stack]
