"""Published models on their own, and fits to users' data."""
