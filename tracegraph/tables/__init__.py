"""A table, and its text, HTML, CSV, JSON, workbook and DataFrame."""
