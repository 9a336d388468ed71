"""The graphs of main.g, saved and loaded with pickle. Like `save`, it syncs the file.

Pickle recurses, and cannot take this depth. So each cell is a tuple of its value and the index
of the next one, and the time to flatten a graph and to link it again is not counted.
"""

import gc
import os
import pickle
import sys
import time


def main(shape: str, size: int, path: str) -> None:
    gc.disable()
    cells: list[tuple[int, int | None]] = [(value, value) for value in range(1, size)]
    cells.append((size, 0 if shape == "ring" else None))
    start = time.monotonic()
    with open(path, "wb") as output:
        pickle.dump(cells, output, pickle.HIGHEST_PROTOCOL)
        output.flush()
        os.fsync(output.fileno())
    saved = time.monotonic()
    with open(path, "rb") as source:
        loaded = pickle.load(source)
    print(f"save {saved - start}\nload {time.monotonic() - saved}", file=sys.stderr)
    assert loaded == cells


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), sys.argv[3])
