"""The fit of `behaviour: field`. `python -m tests.fit` repeats it, and writes its table.

`coefficients` lists what is fitted, `evidence` what it is fitted to, `regression` does the fitting,
`scatter` sizes the intervals, and `table` writes the outcome as the package reads it.
"""
