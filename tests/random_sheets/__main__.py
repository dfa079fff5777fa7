"""Grade a range of seeds, or show the sheet of one."""

import sys
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.random_sheets.judging import BROKEN, GRADES, judge
from tests.random_sheets.reports import random_report

first, *end = map(int, sys.argv[1:])
seeds = range(first, end[0] if end else first + 1)
counts = Counter()
for seed in seeds:
    with TemporaryDirectory() as folder:
        report = random_report(seed, Path(folder))
        verdict = judge(report)
    counts[verdict.grade] += 1
    if verdict.grade in BROKEN or not end:
        print(f"{report}{verdict.grade}: {verdict.reason}\n")
for grade in GRADES:
    print(f"{counts[grade] / len(seeds):6.1%} {counts[grade]:5} {grade}")
