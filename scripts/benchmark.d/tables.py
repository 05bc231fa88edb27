"""Writes the benchmark's Parquet tables, and is their peer: what a user of pyarrow would write."""

import sys
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

ASSETS = 40
SCENARIOS = 1000
BOOKS = 2000
FILES = 8

# Spark's size.
ROW_GROUP_VALUES = 16_000_000


def write_wide(folder: Path, scenarios: int) -> None:
    random = np.random.default_rng(1)
    for part in range(FILES):
        table = pa.table({f"A{asset + 1}": random.normal(0, 0.01, scenarios // FILES)
                          for asset in range(ASSETS)})
        pq.write_table(table, folder / f"part-{part:05}.parquet",
                       row_group_size=ROW_GROUP_VALUES // ASSETS)


def write_trades(folder: Path, trades: int) -> None:
    """Each trade's book is drawn at random, so every file holds every book."""
    random = np.random.default_rng(2)
    rows = trades // FILES
    for part in range(FILES):
        pnl = random.normal(0, 1, (rows, SCENARIOS)) * random.lognormal(8, 2, (rows, 1))
        starts = np.arange(rows + 1, dtype=np.int32) * SCENARIOS
        table = pa.table({
            "trade": [f"T{part * rows + row}" for row in range(rows)],
            "book": [f"B{book:04}" for book in random.integers(BOOKS, size=rows)],
            "pnl": pa.ListArray.from_arrays(starts, pnl.ravel())})
        pq.write_table(table, folder / f"part-{part:05}.parquet",
                       row_group_size=ROW_GROUP_VALUES // SCENARIOS)


def save_wide(folder: Path, out: Path) -> None:
    """Batches stay in the cache as they are turned into rows, which beats reading all at once."""
    files = [pq.ParquetFile(file) for file in sorted(folder.glob("part-*"))]
    shape = (sum(file.metadata.num_rows for file in files), ASSETS)
    with out.open("wb") as npy:
        np.lib.format.write_array_header_1_0(
            npy, {"descr": "<f8", "fortran_order": False, "shape": shape})
        for file in files:
            for batch in file.iter_batches(batch_size=8192):
                npy.write(np.column_stack([column.to_numpy() for column in batch.columns]).data)


def save_books(folder: Path, out: Path) -> None:
    """A loop over the trades beats np.add.at, and sorting for np.add.reduceat."""
    books: dict[str, np.typing.NDArray[np.float64]] = {}
    for file in sorted(folder.glob("part-*")):
        for batch in pq.ParquetFile(file).iter_batches(batch_size=1024, columns=["book", "pnl"]):
            vectors = batch["pnl"].flatten().to_numpy().reshape(len(batch), -1)
            for book, vector in zip(batch["book"].to_pylist(), vectors):
                if book in books:
                    books[book] += vector
                else:
                    books[book] = vector.copy()
    np.save(out, np.column_stack([books[book] for book in sorted(books)]))


if __name__ == "__main__":
    table, step, path, last = sys.argv[1:]
    if step == "write":
        Path(path).mkdir()
        (write_wide if table == "wide" else write_trades)(Path(path), int(last))
        (Path(path) / "_SUCCESS").touch()
    else:
        (save_wide if table == "wide" else save_books)(Path(path), Path(last))
