"""What several unit types have in common."""
