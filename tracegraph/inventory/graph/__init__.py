"""Inventories that carry each unit's fuel through its plant."""
