"""Text tables and workbooks as cells, blocks, columns and records."""
