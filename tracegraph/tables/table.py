"""A table of results, before it is given any format."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from tracegraph.errors import unknown

if TYPE_CHECKING:
    import pandas as pd

NOTE = "note"


@dataclass(frozen=True, eq=False)
class Table:
    """Columns of equal length. A number that is NaN is unknown. Units are in the columns' names."""

    name: str
    title: str
    columns: Mapping[str, Any]  # each a list or a numpy array
    keys: tuple[str, ...] = ()  # the columns that say what a row is about
    notes: tuple[str, ...] = ()
    # For text only: headings in place of the columns' names (None leaves one out), a key whose
    # values are set side by side, and the decimals of columns that have a fixed number.
    headings: Mapping[str, str | None] = field(default_factory=dict)
    across: str | None = None
    subject: str | None = None  # the key by which text lists the rows that are wholly unknown
    decimals: Mapping[str, int] = field(default_factory=dict)

    @classmethod
    def of_rows(
        cls, name: str, title: str, names: Sequence[str], rows: Iterable[Sequence[Any]], **more: Any
    ) -> "Table":
        listed = list(rows)
        columns = {column: [row[i] for row in listed] for i, column in enumerate(names)}
        return cls(name, title, columns, **more)

    def __len__(self) -> int:
        return len(next(iter(self.columns.values())))

    def column(self, name: str) -> list[Any]:
        values = self.columns[name]
        return list(values.tolist() if isinstance(values, np.ndarray) else values)

    def rows(self) -> Iterator[tuple[Any, ...]]:
        return zip(*map(self.column, self.columns), strict=True)

    def records(self) -> Iterator[dict[str, Any]]:
        return (dict(zip(self.columns, row, strict=True)) for row in self.rows())

    def labelled(self, column: str, label: str) -> "Table":
        """With a first key that holds `label` in every row."""
        columns = {column: [label] * len(self), **self.columns}
        return replace(self, columns=columns, keys=(column, *self.keys))

    def where(self, mask: Any) -> "Table":
        kept = {name: _array(values)[mask] for name, values in self.columns.items()}
        return replace(self, columns=kept)

    def matching(self, column: str, value: object) -> "Table":
        """The rows that hold `value` in `column`."""
        return self.where(_array(self.columns[column]) == value)

    def to_pandas(self) -> "pd.DataFrame":
        import pandas as pd

        frame = pd.DataFrame({name: self.column(name) for name in self.columns})
        frame.attrs.update(title=self.title, notes=list(self.notes))
        return frame


def joined_tables(tables: Sequence[Table], missing: object = np.nan) -> Table:
    """The rows of all, under the first one's title. A column that one lacks holds `missing`."""
    names = dict.fromkeys(name for table in tables for name in table.columns)
    filler = np.array([missing], dtype=float if isinstance(missing, float) else object)
    columns = {
        name: np.concatenate([_array(t.columns.get(name, filler.repeat(len(t)))) for t in tables])
        for name in names
    }
    notes = dict.fromkeys(note for table in tables for note in table.notes)
    headings = {name: heading for table in tables for name, heading in table.headings.items()}
    return replace(tables[0], columns=columns, notes=tuple(notes), headings=headings)


def _array(values: Any) -> Any:
    return values if isinstance(values, np.ndarray) else np.array(values, dtype=object)


def by_run(columns: Mapping[str, Any], runs: int | None) -> dict[str, Any]:
    """Flat columns from lists with one entry for each row, and from arrays of rows by runs.

    A batch repeats its rows for each run, and gains the column `run`.
    """
    rows, count = len(next(iter(columns.values()))), runs or 1
    flat = {} if runs is None else {"run": np.repeat(np.arange(runs), rows)}
    for name, values in columns.items():
        grid = values if isinstance(values, np.ndarray) else _array(values)[:, None]
        flat[name] = np.broadcast_to(grid, (rows, count)).T.ravel()
    return flat


def stacked(rows: Sequence[Any]) -> Any:
    """Rows by runs, from rows that each hold one value, or one for each run."""
    if not rows:
        return np.zeros((0, 1))
    return np.array(np.broadcast_arrays(*map(np.atleast_1d, rows)))


TableMakers = Mapping[str, Callable[[], Table]]


class HasTables:
    """An answer that users can ask for its tables. Each is made only when it is asked for."""

    _table_noun = "table"  # what an error calls one

    def _table_makers(self) -> TableMakers:
        """How to make each table, by its name. The first is the default."""
        raise NotImplementedError

    def table(self, name: str | None = None) -> "pd.DataFrame":
        """One of the tables that the class's own description names, or else the first of them."""
        return table_of(self, name).to_pandas()


def table_of(answer: HasTables, name: str | None = None) -> Table:
    makers = answer._table_makers()
    name = next(iter(makers)) if name is None else name
    if name not in makers:
        raise unknown(answer._table_noun, name, makers)
    return makers[name]()


def all_tables(answer: HasTables) -> list[Table]:
    return [make() for make in answer._table_makers().values()]
