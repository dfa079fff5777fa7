format: 1
name: Kraftwerksliste
columns:
  Block: {is: id}
  Land: {is: country}
  Brennstoff: {is: fuel}
  "Strom {year}": {is: generation, unit: TWh}
  Wirkungsgrad: {is: efficiency, unit: fraction}
  Status: {is: ignore}
join: [Block]
fuels: {Braunkohle: lignite, Wasser: none}
skip_faulty_rows: true
