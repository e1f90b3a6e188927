# The functions that the rules call. They read the names that common.smk and the stages define.


def findings_files(names):
    return [f"{OUT}/findings/{name}.json" for name in names]


def twin_of(table):
    """A table's twin shows the published numbers too, or for a variant the original's."""
    if table in COMPARED:
        return "_compared"
    return "_beside" if table in OWN_VARIANTS else ""


def typeset_endings(twin):
    return [name + suffix for name in dict.fromkeys(["", twin]) for suffix in (".tex", ".md")]


def table_files(names):
    return [
        f"{OUT}/tables/{name}{ending}"
        for name in names
        for ending in (".csv", *typeset_endings(twin_of(name)))
    ]


def figure_files(names):
    return [f"{OUT}/figures/{name}.{suffix}" for name in names for suffix in ("pdf", "png")]


def one_of(names):
    return "|".join(map(re.escape, names)) or "(?!)"


def unfinished(inputs):
    """A rule's parameter, from its generated inputs or from the function that gives them."""
    listed = inputs if callable(inputs) else lambda wildcards: inputs
    return lambda wildcards: staleness.unfinished(listed(wildcards), OUT)


def owned(things, owner):
    return [name for name, thing in things.items() if thing.owner == owner]


# Simulations


def kernels_needed(wildcards):
    """Not ancient(): that would hide a job's changed params whenever the compilation reruns."""
    uses_kernels = "stationarity.jit" in reached((JOBS[wildcards.job].trial.__module__,))
    return list(rules.compile.output) * uses_kernels


def with_files(folder, experiments):
    """Each experiment's design, and the files of its jobs."""
    return [
        (
            experiment._asdict(),
            [
                f"{OUT}/simulations/{name}.npz"
                for name, job in JOBS.items()
                if job.group == f"{folder}/{experiment.name}"
            ],
        )
        for experiment in experiments
    ]


def part_task(wildcards):
    """All that `summarise` or `analyse` needs to know."""
    study, part, edition = FINDINGS[wildcards.part]
    plan = DESIGNS[study.name]
    experiments = [e for e in plan.experiments.values() if plan.trials[e.name] in part.experiments]
    altered = ALTERED.get(study.name, {})
    return {
        "study": study.name,
        "declaration": reference_to(study.name),
        "part": part.name,
        "functions": [reference(table.function) for table in getattr(part, "functions", ())],
        "designs": with_files(study.name, experiments),
        "settings": plan.empirical if edition else {},
        "altered": {table: altered[table] for table in part.tables if table in altered},
    }


def simulation_files(wildcards):
    return [file for _, files in part_task(wildcards)["designs"] for file in files]


def publishers_files(wildcards):
    return ARCHIVE_FILES.get(wildcards.group, [])


def edition_files(edition, groups=None):
    """The archive edition has a file for each group of sources."""
    if edition == "bundled":
        return [f"{OUT}/data/bundled.json"]
    return [f"{OUT}/data/archive/{group}.json" for group in groups or GROUPS]


def data_of_part(wildcards):
    _, part, edition = FINDINGS[wildcards.part]
    return edition_files(edition, part.groups)


def variant_task(wildcards):
    variant = VARIANTS[wildcards.name]
    table = variant.table
    released = Path(f"paper/tables/{for_edition(table.name, variant.edition)}.csv")
    has_original = variant.is_users and released.is_file()
    return {
        "name": wildcards.name,
        "spec": variant.spec,
        "study": "" if variant.is_users else variant.study.name,
        "table": reference(table.function),
        "source": citation(table.name, TITLES.get(variant.study.name)) or f"the table {table.name}",
        "panels": [
            (panel.label, with_files(f"{wildcards.name}/{number}", panel.designs))
            for number, panel in enumerate(variant.panels)
        ],
        "settings": variant.settings,
        "edition": variant.edition,
        "data": edition_files(variant.edition, variant.part.groups) if variant.edition else [],
        "released": str(released) if has_original else "",
        "checksum": additions.checksum(released) if has_original else "",
    }


def variant_inputs(wildcards):
    task = variant_task(wildcards)
    if task["data"]:
        return [*task["data"], *rules.compile.output]
    return [file for _, designs in task["panels"] for _, files in designs for file in files]


def minutes_allowed(job):
    """Generous, for a scheduler that kills: a millisecond a fit, bootstrap draws included."""
    samples = len(job["cells"]) * (job["stop"] - job["start"])
    return min(10 + samples * (1 + job["settings"].get("draws", 0)) // 60_000, 240)


# Tables and figures


def table_findings(wildcards):
    return findings_files(TABLES[wildcards.name].findings)


def figure_findings(wildcards):
    return findings_files(FIGURES[wildcards.name].findings)


def described(file, outputs, kind):
    """An output as it appears in `snakemake --report`."""
    return report(
        file,
        f"../captions/{kind}.rst",
        lambda wildcards: outputs[wildcards.name].category,
        f"{kind.title()}s",
        {"name": "{name}"},
    )


# Notebooks


def current_source(wildcards):
    script = Path(f"notebooks/{wildcards.name}.py")
    try:
        pairs.require_current(script)
    except InputError as error:
        sys.exit(f"Error: {error}")
    return str(script)


def tables_shown(wildcards):
    """A notebook depends on the tables that it names."""
    words = re.findall(r"\w+", Path(f"notebooks/{wildcards.name}.py").read_text(encoding="utf-8"))
    return table_files(name for name in TABLES if name in words)


# Targets


def shortcuts():
    """Names for sets of files."""
    for study in STUDIES:
        figures = figure_files(owned(FIGURES, study))
        yield study, table_files(owned(TABLES, study)) + figures
        yield f"figures_{study}", figures
    yield "simulate", [f"{OUT}/simulations/{name}.npz" for name in JOBS]
    yield "summarise", findings_files(SUMMARIES)
    yield "analyse", findings_files(ANALYSES)
    yield "table", table_files(TABLES)
    yield "compared_table", table_files(COMPARED)
    yield "figure", figure_files(FIGURES)
    own_series = [name for name in TABLES if name.startswith("series_")]
    for name, (study, part, edition) in FINDINGS.items():
        parts = [own for own in study.parts if part.name in (own.name, own.split_from)]
        yield f"tables_{name}", table_files(
            for_edition(table, edition) for own in parts for table in own.tables
        )
    yield from ((name, table_files([name])) for name in TABLES if name not in own_series)
    yield from ((f"{name}_compared", table_files([name])) for name in COMPARED)
    yield "variants", table_files(OWN_VARIANTS)
    yield "notebooks", EXECUTED_NOTEBOOKS
    for name, file in zip(NOTEBOOKS, EXECUTED_NOTEBOOKS):
        yield f"notebook_{name}", [file]
        if name not in STUDIES and name not in TABLES:
            yield name, [file]


def full_scale(files):
    """Checked while the jobs are planned, so that nothing runs in vain."""

    def checked(wildcards):
        if config["scale"] != "full" or config["multiplier"] < 1:
            sys.exit("Error: only a full-scale run can be released or verified.")
        return files

    return checked


def quick_scale(files):
    def checked(wildcards):
        if (config["scale"], config["multiplier"], config["data"]) != ("quick", 1, "bundled"):
            sys.exit("Error: the stored numbers are those of `make quick`, with no other setting.")
        return [file for file in files if "/tables/" in file]

    return checked


def verified_files():
    """The released CSV files, without those that the config adds."""
    own = table_files(owned(TABLES, outputs.OWN))
    return [file for file in RELEASED if file.endswith(".csv") and file not in own]
