"""Shapes, their arrangement in layers, and SVG. Nothing here knows about coal."""
