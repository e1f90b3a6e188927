"""Tables 1, 2, 3, A.1 and A.2."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace

from stationarity.arrays import Floats
from stationarity.inference.cointegration.rank_nulls import trace_distribution
from stationarity.replication.engine.findings import (
    TENFOLD,
    Entry,
    Findings,
    Table,
    simulated,
    variant,
)
from stationarity.replication.engine.jobs import Results
from stationarity.simulation import rates
from stationarity.statistics.regression import TREND_TERMS

_LEVEL = 0.05
_OSTERWALD_LENUM = (8.18, 17.95)  # at 5%, for one and two trends, with a constant and no drift
_TERMS = {"c": "a constant", "ct": "a linear trend"}
_ADJUSTED = {"c": "mean adjusted", "ct": "trend adjusted"}
_SYMBOLS = {"tau": "Bierens τ", "alpha": "Partial sums α", "rho": "Variance ratio ρ", "Lambda": "Λ"}
_WHOLE_SAMPLE = "Johansen's statistic, with its logarithms, times T rather than T − p"
READINGS = {
    "plain_variance": "The ADF rows of Tables 1 and 2. The residual sum of squares is divided by"
    " the number of residuals, with no degrees of freedom.",
    "sum_of_eigenvalues": "The Johansen rows of Table 3. The statistic is T times the sum of the"
    " eigenvalues, with no logarithm, and the critical values are Osterwald-Lenum's (1992).",
}


def _label(name: str) -> str:
    return re.sub("|".join(_SYMBOLS), lambda match: _SYMBOLS[match[0]], name)


def _ordered(names: list[str]) -> list[str]:
    families = ["tau", "alpha", "rho", "ADF", "Lambda", "LR"]
    names = [name for name in names if name.partition("(")[0] in families]
    return sorted(names, key=lambda n: (families.index(n.partition("(")[0]), len(n), n))


def _by_reading(entries: list[Entry]) -> tuple[list[Entry], list[Entry]]:
    return [e for e in entries if not e.reading], [e for e in entries if e.reading]


def unit_root(results: Results, seed: int) -> Findings:
    tables, adf_entries = [], []
    for number, trend in (("1", "c"), ("2", "ct")):
        entries, as_run = _by_reading(list(_unit_root_entries(results, number, trend)))
        note = (
            "Rejection rates at 5%. The nonparametric tests take their critical values from the"
            " draws with φ = 1 and β = 0, where their size is therefore exact; ADF takes"
            " MacKinnon's."
        )
        title = f"Unit root tests with {_TERMS[trend]}"
        tables.append(Table(f"breitung_table{number}", title, ["Test"], entries, note))
        note = "Rejection rates at 5% under the reading plain_variance, on the same draws."
        tables.append(
            Table(f"breitung_table{number}_as_run", f"{title}, as run", ["Test"], as_run, note)
        )
        terms = _TERMS[trend].removeprefix("a ")
        adf_entries += [
            replace(e, row=[terms, *e.row], cell=f"{trend} {e.cell}", source="", reading="")
            for e in as_run
        ]
    title = "ADF with the residual variance divided by the sample size"
    note = "The same draws and critical values as the ADF rows of Tables 1 and 2."
    return Findings([*tables, Table("breitung_adf", title, ["Terms", "Test"], adf_entries, note)])


def _unit_root_entries(results: Results, number: str, trend: str) -> Iterator[Entry]:
    for cell, outcomes in sorted(results.where(trend=trend), key=lambda pair: pair[0]["phi"] != 1):
        nobs, phi, beta = cell["T"], cell["phi"], cell["beta"]
        null = results.one(trend=trend, T=nobs, phi=1, beta=0)
        column = f"β = {beta:g}" if phi == 1 else f"φ = {phi:g}" + f", β = {beta:g}" * bool(beta)
        for name in _ordered(list(outcomes)):
            plain = None
            if name.startswith("ADF"):
                found, plain = _adf_rates(outcomes[name], trend, nobs, int(name[4:-1]))
            elif outcomes is null:
                found = rates.size_adjusted(null[name], null[name], _LEVEL)
                found = found._replace(sampling_se=0.0, critical_se=0.0)
            else:
                found = rates.size_adjusted(outcomes[name], null[name], _LEVEL)
            entry = simulated(
                [_label(name)],
                [column],
                found,
                f"T={nobs} phi={phi:g} beta={beta:g} {name}",
                panel=f"{'Size' if phi == 1 else 'Power'}, T = {nobs}",
                source=number,
                by_construction=outcomes is null and not plain,
                keys=cell | {"test": name},
            )
            yield entry
            if plain:
                yield replace(entry, **plain._asdict(), reading="plain_variance")


def _adf_rates(values: Floats, trend: str, nobs: int, lags: int) -> tuple[rates.Simulated, ...]:
    from statsmodels.tsa.adfvalues import mackinnoncrit

    used = nobs - lags - 1
    critical = -mackinnoncrit(1, trend, used)[1]
    inflation = math.sqrt(used / (used - lags - 1 - TREND_TERMS[trend]))
    return rates.rate(values > critical), rates.rate(values * inflation > critical)


def rank(results: Results, seed: int) -> Findings:
    tables, as_run = [], []
    for suffix, trend in (("", "c"), ("_trend", "ct")):
        entries = []
        for cell, outcomes in results.where(trend=trend):
            trends = 2 - cell["rank"]
            critical = {
                "Lambda": results.design.summary["critical_values"][trend][trends - 1],
                "LR": trace_distribution(trend, trends).critical_value(_LEVEL),
            }
            design = "T={T} r={rank} phi2={phi2:g} theta={theta:g} phi1={phi1:g}".format(**cell)
            for name in _ordered(list(outcomes)):
                family, _, order = name.rstrip(")").partition("(")
                rescaled = outcomes[name] * cell["T"] / (cell["T"] - int(order or 0))
                variants = {_WHOLE_SAMPLE: variant(rates.rate(rescaled > critical[family]))}
                entries.append(
                    simulated(
                        [f"{cell['theta']:g}", _label(name)],
                        [f"φ1 = {cell['phi1']:g}"],
                        rates.rate(outcomes[name] > critical[family]),
                        f"{design} {name}",
                        panel="Null: r = {rank}, with φ2 = {phi2:g} and T = {T}".format(**cell),
                        source="" if suffix else "3",
                        variants=variants if order else {},
                        keys=cell | {"test": name},
                    )
                )
                if order and not suffix:
                    limit = _OSTERWALD_LENUM[trends - 1]
                    found = rates.rate(outcomes[f"eigenvalues({order})"] > limit)
                    as_run.append(
                        replace(
                            entries[-1],
                            **found._asdict(),
                            reading="sum_of_eigenvalues",
                            variants={},
                        )
                    )
        note = (
            "Rejection rates at 5%. Λ takes the paper's critical values from its Table A.2."
            " LR(p) is Johansen's trace test in a VAR(p) with a free constant"
            + (" and a restricted trend." if suffix else ", for series without drift.")
        )
        title = f"Tests of the cointegration rank with {_TERMS[trend]}"
        tables.append(Table(f"breitung_table3{suffix}", title, ["θ", "Test"], entries, note))
    title = "Johansen's tests of the cointegration rank, as run"
    note = "Rejection rates at 5% under the reading sum_of_eigenvalues, on the same draws."
    return Findings([*tables, Table("breitung_table3_as_run", title, ["θ", "Test"], as_run, note)])


def critical_values(ratios: Results, ranks: Results, tenfold: Results, seed: int) -> Findings:
    def entry(row: int, design: str, trend: str, level: float, draws: Floats, lower: bool) -> Entry:
        return simulated(
            [str(row)],
            [f"{level:.0%}"],
            rates.quantile(draws, level if lower else 1 - level),
            f"{design} trend={trend} alpha={level:.2f}",
            panel=_ADJUSTED[trend].capitalize(),
            source="A.1" if lower else "A.2",
            kind="quantile",
            digits=5 if lower else 1,
        )

    first = [
        entry(cell["T"], f"T={cell['T']}", cell["trend"], level, outcomes["rho"], True)
        for cell, outcomes in ratios
        for level in ratios.design.summary["levels"]
    ]
    second = []
    for cell, outcomes in ranks:
        for q, draws in enumerate(outcomes["Lambda"].T, start=1):
            for level in ranks.design.summary["levels"]:
                second.append(entry(q, f"T={cell['T']} q={q}", cell["trend"], level, draws, False))
                second[-1].panel += f", T = {cell['T']}"
                for _, larger in tenfold.where(**cell):
                    found = rates.quantile(larger["Lambda"][:, q - 1], 1 - level)
                    second[-1].variants = {TENFOLD: variant(found)}
    return Findings(
        [
            Table(
                "breitung_tableA1",
                "Critical values of the variance ratio",
                ["T"],
                first,
                "Smaller values reject a unit root.",
            ),
            Table(
                "breitung_tableA2",
                "Critical values of the rank statistic",
                ["q"],
                second,
                "Larger values reject; q is the number of common trends under the null.",
            ),
        ]
    )
