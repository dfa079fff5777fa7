"""One plant under changes of equipment, or with many fuels."""
