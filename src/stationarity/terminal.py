"""Tables, paragraphs and progress bars for a terminal. No text is taken for markup."""

import io
import sys
import textwrap
import threading
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

from stationarity.escaping import printable

_Item = TypeVar("_Item")
_UNLIMITED = 1_000_000  # columns: a table that is cut or wrapped would hide numbers


def plain_table(rows: Sequence[Sequence[str]], text_columns: int) -> str:
    """The first row holds the headings. Columns after `text_columns` are set flush right."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    dashes = box.Box("    \n    \n -  \n    \n    \n    \n    \n    \n", ascii=True)
    table = Table(box=dashes, show_edge=False, pad_edge=False, padding=(0, 0, 0, 1))
    headings, *body = ([Text(printable(cell)) for cell in row] for row in rows)
    for position, heading in enumerate(headings):
        table.add_column(heading, justify="left" if position < text_columns else "right")
    for row in body:
        table.add_row(*row)
    text = io.StringIO()
    Console(file=text, width=_UNLIMITED, color_system=None, force_jupyter=False).print(table)
    return "\n".join(line.rstrip() for line in text.getvalue().splitlines())


def section(
    heading: str, paragraphs: Iterable[str], width: int | None = None, bullet: str = "- "
) -> str:
    """Empty without paragraphs. Without a `width`, each paragraph is one line."""
    indents: dict[str, Any] = {"initial_indent": bullet, "subsequent_indent": " " * len(bullet)}
    lines = [
        textwrap.fill(printable(text), width or _UNLIMITED, break_on_hyphens=False, **indents)
        for text in paragraphs
    ]
    return "\n".join([heading] * bool(heading and lines) + lines)


def labelled(rows: Sequence[tuple[str, str]], width: int | None = None) -> str:
    """Paragraphs, each beside its label."""
    margin = max(len(label) for label, _ in rows)
    return "\n".join(section("", [text], width, f"  {label:<{margin}}  ") for label, text in rows)


@contextmanager
def still_working(label: str, after: float = 2.0) -> Iterator[None]:
    """On a terminal, show the time taken by a step that has no count, once it proves long."""
    if not sys.stderr.isatty():
        yield
        return
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TimeElapsedColumn

    display = Progress(
        SpinnerColumn(), label, TimeElapsedColumn(), console=Console(stderr=True), transient=True
    )
    display.add_task("", total=None)
    timer = threading.Timer(after, display.start)
    timer.start()
    try:
        yield
    finally:
        timer.cancel()
        timer.join()
        if display.live.is_started:
            display.stop()


def with_progress(
    items: Iterable[_Item], total: int, label: str, after: float = 0.0
) -> Iterator[_Item]:
    """The bar appears once the work has taken `after` seconds."""
    rest = iter(items)
    done = 0
    deadline = time.monotonic() + after
    for item in rest if after else ():
        yield item
        done += 1
        if time.monotonic() > deadline:
            break
    if done < total:
        from rich.console import Console
        from rich.progress import track

        console = Console(stderr=True, force_jupyter=False)
        yield from track(rest, label, total=total, completed=done, console=console)
    yield from rest
