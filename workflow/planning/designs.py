"""A study's design, read and checked against its trials and its tables."""

import inspect
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from planning.schemas import check, load, schema
from stationarity.errors import InputError
from stationarity.replication.engine import design
from stationarity.replication.engine.design import Experiment, cell_key
from stationarity.replication.engine.study import Study, TableFunction, Trial
from stationarity.replication.engine.summaries import design_names
from stationarity.replication.engine.user_code import with_functions
from stationarity.replication.engine.variants import in_words, keys_of
from stationarity.simulation.processes import burn_in
from stationarity.simulation.shocks import draw_shocks

_FULL_SCALE = {"scale": "full", "multiplier": 1}
_FREE_LABELS = {"label", "scenario"}  # with one of these, a table's labels may stand for any keys
_QUICK_YEARS_APART = 25
_QUICK_EMPIRICAL_DRAWS = 5 * design.QUICK_DRAWS


class Design(NamedTuple):
    """All are by the experiment's name."""

    experiments: dict[str, Experiment]  # at the run's scale
    full: dict[str, Experiment]
    few: dict[str, int]  # the replications at the quick scale
    trials: dict[str, Trial]
    empirical: dict[str, Any]


def load_design(study: Study, paths: Sequence[Path], config: Mapping[str, Any]) -> Design:
    """The experiments and settings of a later file replace those of an earlier one."""
    formers = {
        table.former_design: table.of[0] for table in study.table_functions if table.former_design
    }
    entries: dict[str, Any] = {}
    empirical: dict[str, Any] = {}
    for path in paths:
        document = load(path)
        check(document, schema("study"), str(path))
        for name in sorted(set(document["experiments"]) - {*study.trials, *formers}):
            known = ", ".join(study.trials)
            raise InputError(f"{path}, key experiments.{name}: no table uses it, but {known}.")
        entries |= document["experiments"]
        empirical |= document.get("empirical", {})
    for name in sorted(set(study.trials) - set(entries)):
        raise InputError(f"{paths[-1]}, key experiments.{name}: it is missing.")

    trials = study.trials
    for name in set(formers) & set(entries):
        successor = formers[name].__name__
        if entries[name] == entries[successor]:
            del entries[name]
        else:
            entries[name] = {"stream": successor} | entries[name]
            trials[name] = formers[name]
    full = {
        name: design.experiment(study.name, name, entries[name], _FULL_SCALE) for name in entries
    }
    for name, experiment in full.items():
        check_experiment(experiment, trials[name], f"{paths[-1]}, experiment {name}")
    _check_tables(study, full, str(paths[-1]))
    few = {name: entries[name].get("quick", design.QUICK_REPLICATIONS) for name in entries}
    scaled = {name: design.at_scale(full[name], config, few[name]) for name in full}
    return Design(scaled, full, few, trials, at_scale(empirical, config))


def at_scale(empirical: Mapping[str, Any], config: Mapping[str, Any]) -> dict[str, Any]:
    if config["scale"] != "quick":
        return dict(empirical)
    fewer = {"draws": _QUICK_EMPIRICAL_DRAWS, "years_apart": _QUICK_YEARS_APART}
    return {key: fewer.get(key, value) for key, value in empirical.items()}


def check_experiment(experiment: Experiment, trial: Trial, where: str) -> None:
    """The schema checks the keys that it knows. Any other must be a parameter of the trial."""
    signature = inspect.signature(trial)
    has_judge = "judge" in signature.parameters
    takes_any = any(each.kind is each.VAR_KEYWORD for each in signature.parameters.values())
    definitions = schema("study")["$defs"]
    rules = {"$defs": definitions, "properties": definitions["cell"]["properties"]}
    check({"levels": experiment.summary.get("levels", [design.USUAL_LEVEL])}, rules, where)
    for cell in experiment.cells:
        keys = cell | experiment.settings
        check(keys, rules, where)
        if has_judge:
            keys = {key: value for key, value in keys.items() if key not in ("level", "levels")}
        for key in () if takes_any else sorted(set(keys) - set(keys_of(trial))):
            raise InputError(f"{where}: it has no key {key!r}, but {', '.join(keys_of(trial))}.")
        try:
            signature.bind(None, 0, **keys, **{"judge": None} if has_judge else {})
            _check_process(keys)
        except (TypeError, ValueError) as error:
            raise InputError(f"{where}: {error}") from None


def _check_process(keys: Mapping[str, Any]) -> None:
    for key, value in keys.items():
        if isinstance(value, Mapping) and key != "options":
            _check_process(value)
        elif key == "shocks":
            draw_shocks(np.random.default_rng(0), 2, 20, with_functions(keys)["shocks"])
        elif key in ("ar", "phi") and isinstance(value, list):
            try:
                burn_in(value)
            except ValueError as error:
                raise ValueError(f"key {key}: {error}") from None


def _check_tables(study: Study, experiments: Mapping[str, Experiment], where: str) -> None:
    """No table may mix cells, and no cell may be left out of all."""
    shown: dict[str, set[str]] = {}
    for table in study.table_functions:
        for name in design_names(table, experiments):
            cells = [cell for cell in experiments[name].cells if table.takes(cell)]
            shown.setdefault(name, set()).update(map(cell_key, cells))
            if hidden := _hidden_key(table, cells):
                raise InputError(
                    f"{where}, experiment {name}: the key {hidden!r} has several values, which the"
                    f" table {table.name} does not show. Give it one, or try them in a variant."
                )
    for name, keys in shown.items():
        for cell in (cell for cell in experiments[name].cells if cell_key(cell) not in keys):
            raise InputError(
                f"{where}, experiment {name}: no table shows the cell {in_words(cell)}."
            )


def _hidden_key(table: TableFunction, cells: Sequence[design.Cell]) -> str | None:
    groups: dict[str, list[design.Cell]] = {}
    for cell in cells:
        labelled = [cell.get(key) for key in table.shows] if _FREE_LABELS & {*table.shows} else []
        groups.setdefault(cell_key(labelled), []).append(cell)
    for group in groups.values():
        for key in sorted({key for cell in group for key in cell} - set(table.shows)):
            if len({cell_key(cell.get(key)) for cell in group}) > 1:
                return key
    return None
