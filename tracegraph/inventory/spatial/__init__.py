"""Where an inventory's emissions are: grids and point sources."""
