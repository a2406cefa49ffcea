"""Tables for the benchmarks' reports."""

from collections.abc import Iterable, Sequence


def print_table(head: Sequence[str], rows: Iterable[Sequence[str]], text_columns: int = 1) -> None:
    """Print each row as soon as it is measured. Columns after the text are set flush right."""
    print(f"| {' | '.join(head)} |")
    print("|" + "---|" * text_columns + "--:|" * (len(head) - text_columns))
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)
    print()
