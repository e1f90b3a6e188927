"""What programs may rely on. Run as a script in a release's checkout, it prints that release's."""

import contextlib
import dataclasses
import inspect
import io
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import typer
import yaml

import stationarity as st
from stationarity.cli.options import app


def calls():
    found = {}
    names = {name: getattr(st, name) for name in st.__all__}
    if processes := names.pop("processes", None):
        names |= {f"processes.{name}": getattr(processes, name) for name in processes.__all__}
    for name, public in names.items():
        members = inspect.getmembers(public, inspect.isfunction) if inspect.isclass(public) else []
        methods = {f"{name}.{key}": value for key, value in members if key[0] != "_"}
        for label, function in ({name: public} | methods).items():
            if name != "InputError":
                found[label] = [
                    re.sub(r" at 0x\w+", "", str(parameter.replace(annotation=parameter.empty)))
                    + " (keyword)" * (parameter.kind is parameter.KEYWORD_ONLY)
                    for parameter in inspect.signature(function).parameters.values()
                ]
    # No program can call a constructor that takes private objects.
    return {label: taken for label, taken in found.items() if not any(p[0] == "_" for p in taken)}


def attributes():
    classes = {
        n: c for n in st.__all__ if inspect.isclass(c := getattr(st, n)) and n != "InputError"
    }
    return {
        name: sorted(key for key in _names(cls) if key[0] != "_") for name, cls in classes.items()
    }


def _names(cls):
    fields = dataclasses.fields(cls) if dataclasses.is_dataclass(cls) else ()
    return {*dir(cls), *(field.name for field in fields)}


def flags():
    commands = typer.main.get_command(app).commands
    return {name: [o for p in command.params for o in p.opts] for name, command in commands.items()}


def _keys(value, path=""):
    if isinstance(value, dict):
        return {
            k
            for key, item in value.items()
            for k in {f"{path}/{key}", *_keys(item, f"{path}/{key}")}
        }
    return (
        {key for item in value for key in _keys(item, path)} if isinstance(value, list) else set()
    )


def json_keys():
    with tempfile.TemporaryDirectory() as folder:
        path = f"{folder}/data.csv"
        st.example("gdp").to_frame().join(st.example("unemployment")).to_csv(path)
        commands = {
            "test": "test --column unemployment --lags 1 --bootstrap 19",
            "all": "test --all-columns --lags 1 --bootstrap 19",
            "calibrate": "calibrate --column unemployment --lags 1 --replications 100",
            "rank": "rank",
            "diagnose": "diagnose --column unemployment",
            "diagnose all": "diagnose --all-columns",
        }
        found = {}
        for name, words in commands.items():
            with contextlib.redirect_stdout(io.StringIO()) as out:
                app([*words.split(), path, "--json"], standalone_mode=False)
            found[name] = sorted(_keys(json.loads(out.getvalue())))
    return found


def config_keys(root):
    keys = yaml.safe_load((root / "workflow/schemas/config.yaml").read_text())["properties"]
    return {"config": list(keys), "series": list(keys["series"]["items"]["properties"])}


def targets(root):
    snakemake = [Path(sys.executable).with_name("snakemake"), "--list-rules"]
    listed = subprocess.run(snakemake, cwd=root, capture_output=True, text=True, check=True).stdout
    return {
        "snakemake": re.findall(r"^\w+", listed, re.MULTILINE),
        "make": re.search(r"\.PHONY: (.*)", (root / "Makefile").read_text())[1].split(),
    }


def outputs(root):
    def header(path):
        return path.read_text().partition("\n")[0].split(",")

    paper = root / "paper"
    return {
        "files": sorted(
            p.name for p in [*paper.glob("tables/*.csv"), *paper.glob("figures/*.pdf")]
        ),
        "table columns": header(paper / "tables/busetti_table1.csv"),
        "comparison columns": header(paper / "comparison.csv"),
        "manifest": list(json.loads((paper / "manifest.json").read_text())),
    }


def describe(root):
    return {
        "calls": calls(),
        "attributes": attributes(),
        "flags": flags(),
        "json": json_keys(),
        "config": config_keys(root),
        "targets": targets(root),
        "outputs": outputs(root),
    }


if __name__ == "__main__":
    sections = (
        f' "{section}": {{\n'
        + ",\n".join(f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items())
        + "\n }"
        for section, entries in describe(Path.cwd()).items()
    )
    print("{\n" + ",\n".join(sections) + "\n}")
