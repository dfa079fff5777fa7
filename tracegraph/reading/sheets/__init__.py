"""CSV, TSV and xlsx files as cells, headings and records."""
