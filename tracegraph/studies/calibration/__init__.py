"""A plant's own parameters, from its campaigns."""
