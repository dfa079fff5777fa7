from tracegraph.errors import InputError, Problem
from tracegraph.plant import batch


def test_failing_runs_are_found_alone_and_spoil_no_others(monkeypatch):
    def solve(runs):
        assert len(runs) <= 8
        if faulty := {3, 17} & set(runs):
            raise InputError(Problem(f"run {min(faulty)}"))
        return [run * 10 for run in runs]

    monkeypatch.setattr(batch, "BATCH_SIZE", 8)
    outcomes = list(batch.solve_many(range(20), solve))
    failed = [(list(runs), str(e)) for runs, e in outcomes if isinstance(e, InputError)]
    assert failed == [([3], "run 3"), ([17], "run 17")]
    solved = [value for _, values in outcomes if isinstance(values, list) for value in values]
    assert solved == [run * 10 for run in range(20) if run not in (3, 17)]
