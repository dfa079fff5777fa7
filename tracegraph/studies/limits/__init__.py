"""Emission limits and reporting thresholds."""
