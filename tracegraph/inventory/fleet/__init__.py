"""Reading a list of plants, and how much each one ran."""
