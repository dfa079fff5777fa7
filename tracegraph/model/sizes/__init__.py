"""The fly ash by size, for `ash_model: sized`."""
