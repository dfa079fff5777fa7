"""The parameters that differ between `behaviour: kema` and `behaviour: field`."""
