from tests.fit import table
from tracegraph.reading.writing import write_whole

write_whole(table.PATH, table.text())
print(f"wrote {table.PATH.name}. Now run: python -m tests.pages")
