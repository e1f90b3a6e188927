# The functions that the rules call. They read the names that common.smk and the stages define.


def findings_files(names):
    return [f"{OUT}/findings/{name}.json" for name in names]


def table_files(names):
    return [
        f"{OUT}/tables/{name}{ending}"
        for name in names
        for ending in (".csv", ".tex", ".md", "_compared.tex", "_compared.md")
        if name in COMPARED or "compared" not in ending
    ]


def figure_files(names):
    return [f"{OUT}/figures/{name}.{suffix}" for name in names for suffix in ("pdf", "png")]


def one_of(names):
    return "|".join(map(re.escape, names)) or "(?!)"


# Simulations


def trial_of(wildcards):
    job = JOBS[wildcards.job]
    return STUDIES[job["study"]].trials[job["experiment"]]


def kernels_needed(wildcards):
    """Not ancient(): that would hide a job's changed params whenever the compilation reruns."""
    uses_kernels = "stationarity.jit" in reached((trial_of(wildcards).__module__,))
    return list(rules.compile.output) * uses_kernels


def designs_of(wildcards):
    study, part, _ = SUMMARIES[wildcards.part]
    return [EXPERIMENTS[study.name][trial.__name__] for trial in part.experiments]


def simulation_files(wildcards):
    wanted = [(design.study, design.name) for design in designs_of(wildcards)]
    names = [name for name, job in JOBS.items() if (job["study"], job["experiment"]) in wanted]
    return [f"{OUT}/simulations/{name}.npz" for name in names]


def minutes_allowed(job):
    """Generous, for a scheduler that kills: a millisecond a fit, bootstrap draws included."""
    samples = len(job["cells"]) * (job["stop"] - job["start"])
    return min(10 + samples * (1 + job["settings"].get("draws", 0)) // 60_000, 240)


# Tables and figures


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
    """Names for sets of files. The rules `table` and `figure` make them."""
    for study in STUDIES.values():
        figures = figure_files(name for name in FIGURES if FIGURES[name].study is study)
        yield study.name, table_files(
            name for name in TABLES if TABLES[name].study is study
        ) + figures
        yield f"figures_{study.name}", figures
    for part in FINDINGS:
        yield f"tables_{part}", table_files(
            name for name in TABLES if part in TABLES[name].findings
        )
    yield from ((name, table_files([name])) for name in TABLES if TABLES[name].study)
    yield from ((f"{name}_compared", table_files([name])) for name in COMPARED)


def full_scale(files):
    """Checked while the jobs are planned, so that nothing runs in vain."""

    def checked(wildcards):
        if config["scale"] != "full" or config["multiplier"] < 1:
            sys.exit("Error: only a full-scale run can be released or verified.")
        return files

    return checked


def verified_files():
    """The released CSV files, without those of the user's own series."""
    own = table_files(name for name in TABLES if not TABLES[name].study)
    return [file for file in RELEASED if file.endswith(".csv") and file not in own]
