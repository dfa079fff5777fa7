"""Charts: what each shows, kept apart from how it is drawn."""
