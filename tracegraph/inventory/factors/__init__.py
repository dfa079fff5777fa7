"""Inventories by emission factors: Pacyna's and EMEP's."""
