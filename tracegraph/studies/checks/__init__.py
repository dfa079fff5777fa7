"""Checks for CI: closure, campaigns, limits and baselines."""
