"""Known fuels, written out as laboratories write them, and the check of what is read back.

Nothing here is taken from the reader: the words and the formulas are the test's own. To try
seeds 1000 to 4999, or to see the sheet of seed 17:

    python -m tests.random_sheets 1000 5000
    python -m tests.random_sheets 17
"""
