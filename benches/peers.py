"""FLINT and SageMath on the inputs that benches/measure.rs prints, read from stdin."""

import json
import sys
import time
from collections.abc import Callable
from itertools import pairwise
from typing import Any, TypeVar

import flint
import passagemath_combinat
import passagemath_graphs
import passagemath_modules

Row = dict[str, Any]
Result = TypeVar("Result")


def timed(work: Callable[[], Result], seconds: float = 1) -> tuple[float, Result]:
    """The best time of the runs that fit, and the result."""
    begun, best = time.perf_counter(), float("inf")
    while True:
        start = time.perf_counter()
        result = work()
        best = min(best, time.perf_counter() - start)
        if time.perf_counter() - begun >= seconds:
            return best, result


def entries(csv: str) -> list[list[int]]:
    return [[int(entry) for entry in line.split(",")] for line in csv.splitlines()]


def jordan_type(row: Row) -> tuple[str, float, object]:
    a = flint.fmpz_mat(entries(row["input"]))

    def ranks_of_powers() -> list[int]:
        ranks, power = [a.nrows(), a.rank()], a
        while ranks[-1] > 0:
            power *= a
            ranks.append(power.rank())
        return ranks

    seconds, ranks = timed(ranks_of_powers)
    columns = [before - after for before, after in pairwise(ranks)]
    return "FLINT", seconds, [sum(height > i for height in columns) for i in range(columns[0])]


def jordan_basis(row: Row) -> tuple[str, float, object]:
    def matrix(csv: str) -> Any:
        return passagemath_modules.matrix(passagemath_modules.QQ, entries(csv))

    # A fresh matrix each time, because SageMath caches on the object.
    seconds, (j, _) = timed(lambda: matrix(row["input"]).jordan_form(transformation=True))
    p = matrix(row["basis"])
    if p.inverse() * matrix(row["input"]) * p != j:
        raise SystemExit("SageMath finds that our P is not a Jordan basis.")
    cuts = [0, *j.subdivisions()[0], j.nrows()]
    return "SageMath", seconds, [end - start for start, end in pairwise(cuts)]


def order(row: Row) -> tuple[str, float, object]:
    def covers() -> Any:
        posets = passagemath_graphs.posets
        return posets.IntegerPartitionsDominanceOrder(row["input"]).cover_relations()

    # Once only, because SageMath caches the poset.
    seconds, found = timed(covers, seconds=0)
    pairs = (sorted(([int(part) for part in p] for p in pair), reverse=True) for pair in found)
    return "SageMath", seconds, sorted(pairs)


def partitions(row: Row) -> tuple[str, float, object]:
    def totals() -> list[int]:
        lengths = [len(p) for p in passagemath_combinat.Partitions(row["input"])]
        return [len(lengths), sum(lengths)]

    return "SageMath", *timed(totals)


def main() -> int:
    tasks = {"type": jordan_type, "basis": jordan_basis, "order": order, "partitions": partitions}
    print("| work | ours | peer | ratio | goal |\n| --- | --- | --- | --- | --- |")
    disagreements = 0
    for row in json.load(sys.stdin):
        peer, seconds, answer = tasks[row["task"]](row)
        ratio = seconds / row["seconds"]
        verdict = "met" if ratio >= row["goal"] else "missed"
        if answer != row["answer"]:
            verdict, disagreements = "THE ANSWERS DIFFER", disagreements + 1
        times = f"{1e3 * row['seconds']:.3g} ms | {peer} {1e3 * seconds:,.2f} ms"
        print(f"| {row['name']} | {times} | {ratio:,.1f}× | {row['goal']:,}×: {verdict} |")
    return 1 if disagreements else 0


if __name__ == "__main__":
    sys.exit(main())
