"""The processes on which the diagnosis's prior was adjusted. The report card must not use them.

`python -m benchmarks.design_set T N` prints the shares right and wrong in N series of each.
"""

import sys

import numpy as np

from stationarity.simulation import runner
from stationarity.simulation.synthetic_series import Process
from studies.report_card import simulate


def _walk(**parts: object) -> Process:
    return Process(unit_roots=1, **parts)  # type: ignore[arg-type]


PROCESSES = (
    Process(),
    *(Process([root]) for root in (-0.6, 0.5, 0.8, 0.9, 0.935, 0.95)),
    Process([1.3, -0.6]),
    Process([1.5, -0.7]),
    Process([1.2, -0.35]),
    Process([0.8], [-0.5]),
    Process([0.9], [-0.5]),
    Process([0.6], [0.5]),
    Process(ma=[-0.8]),
    Process(slope=0.05),
    Process([0.5], slope=0.05),
    Process([0.8], slope=0.3),
    Process([0.9], slope=0.1),
    Process([0.7], [-0.4], slope=0.05),
    Process([0.5], level_break=3),
    Process([0.8], level_break=6, at=0.3),
    Process([0.6], level_break=5, second_break=-7, at=0.4),
    Process([0.5], slope=0.1, slope_break=-0.15),
    Process([0.6], slope=0.05, level_break=-4, slope_break=0.15, at=0.6),
    Process([0.5], seasons=4, amplitude=3),
    Process([0.4], seasons=12, seasonal_root=0.5),
    Process([0.3], wave=12, amplitude=4),
    Process([0.6], outliers=[15]),
    Process([0.6], variance_ratio=3),
    Process([0.5], shocks="garch"),
    Process([0.6], shocks="t3"),
    Process([0.5], counts=3),
    _walk(slope=0.02),
    _walk(slope=0.3),
    _walk(slope=1),
    *(_walk(ar=[root]) for root in (-0.5, 0.5, 0.8)),
    *(_walk(ma=[root]) for root in (0.5, -0.5, -0.75, -0.85)),
    _walk(ma=[-0.8], slope=0.3),
    _walk(noise=2),
    _walk(cycle=[0.5]),
    _walk(cycle=[1.2, -0.5]),
    _walk(cycle=[1.4, -0.7], cycle_size=0.7, slope=0.4),
    _walk(ar=[1.1, -0.6], ma=[-0.8, 0.4], slope=0.6),
    _walk(seasons=12, amplitude=3),
    Process([0.3], seasons=12, seasonal_root=1),
    _walk(outliers=[30]),
    _walk(variance_ratio=0.2, at=0.2),
    _walk(variance_ratio=4, at=0.7),
    _walk(shocks="garch"),
    _walk(level_break=10),
    _walk(slope=0.5, slope_break=-0.6),
    Process(unit_roots=2),
    Process(ma=[-0.5], unit_roots=2),
    *(Process(root=root) for root in (1.03, 1.06)),
    Process(root=1.04, bubble=50, at=0.8),
)


def main(nobs: int, count: int) -> None:
    for process in PROCESSES:
        parts = {k: v for k, v in process._asdict().items() if v != Process._field_defaults[k]}
        found = simulate.diagnoses(runner.stream(0, parts), count, nobs, process)
        marks = np.array([simulate.mark(diagnosis, process) for diagnosis in found])
        right, wrong = ((marks == mark).mean() for mark in (simulate.RIGHT, simulate.WRONG))
        print(f"right {right:4.0%}  wrong {wrong:4.0%}  {parts}", flush=True)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
