REPORT_SOURCES = sorted(Path("paper/source").glob("*.typ")) + ["paper/references.bib"]
TABLE_CODE = fingerprint("reporting.tables")
FIGURE_CODE = fingerprint("reporting.figures.catalogue", draws=True)


def described(file, category, caption):
    """An output as it appears in `snakemake --report`, which shows the CSV and PNG files."""
    if not file.endswith((".csv", ".png")):
        return file
    labels = {"name": Path(file).stem}
    return report(file, f"../captions/{caption}.rst", category, f"{caption.title()}s", labels)


TABLES = {name: table_names(*pair) for name, pair in FINDINGS.items()}
TABLES |= {
    f"series_{name}": [f"series_{name}_tests"]
    + [f"series_{name}_calibration"] * spec.get("calibrate", False)
    for name, spec in SERIES.items()
}
DRAWINGS = {study: (findings_files(study), figure_files(study)) for study in STUDIES}
DRAWINGS |= {
    f"series_{name}": (
        [f"{OUT}/findings/series_{name}.json"],
        [f"{OUT}/figures/series_{name}.{suffix}" for suffix in ("pdf", "png")],
    )
    for name in SERIES
}
ALL_FINDINGS = [f"{OUT}/findings/{name}.json" for name in TABLES]
ALL_TABLES = table_files(name for names in TABLES.values() for name in names)
ALL_FIGURES = [file for _, files in DRAWINGS.values() for file in files]
GROUP_OF = {name: part.study for name, (part, _) in FINDINGS.items()}


def category(name):
    return PAPERS.get(name, "Contest" if name == "contest" else "Your series")


for number, name in enumerate(TABLES):

    rule:
        name:
            f"tables_{name.replace('-','_')}" + f"_{number}" * (name not in FINDINGS)
        input:
            findings=f"{OUT}/findings/{name}.json",
            published=PUBLISHED,
        output:
            [
                described(file, category(GROUP_OF.get(name)), "table")
                for file in table_files(TABLES[name])
            ],
        log:
            f"{OUT}/logs/tables/{name}.json",
        conda:
            ENVIRONMENT
        resources:
            mem_mb=300,
            runtime=5,
        params:
            stamp=STAMP,
            code=TABLE_CODE,
        script:
            "../scripts/tables.py"


for number, name in enumerate(DRAWINGS):

    rule:
        name:
            f"figures_{name.replace('-','_')}" + f"_{number}" * (name not in STUDIES)
        input:
            findings=DRAWINGS[name][0],
            published=PUBLISHED,
        output:
            [described(file, category(name), "figure") for file in DRAWINGS[name][1]],
        log:
            f"{OUT}/logs/figures/{name}.json",
        conda:
            ENVIRONMENT
        resources:
            mem_mb=500,
            runtime=10,
        params:
            study=name,
            stamp=STAMP,
            code=FIGURE_CODE,
        script:
            "../scripts/figures.py"


rule comparison:
    """Give every published number a verdict, and write the headline numbers as LaTeX macros."""
    input:
        findings=findings_files(),
        published=PUBLISHED,
    output:
        comparison=report(f"{OUT}/comparison.csv", "../captions/comparison.rst", "Overview"),
        macros=f"{OUT}/macros.tex",
    log:
        f"{OUT}/logs/comparison.json",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=400,
        runtime=5,
    params:
        stamp=STAMP,
        code=fingerprint("reporting.facts", "reporting.formats"),
    script:
        "../scripts/comparison.py"


rule manifest:
    """Record the seed, config, versions, data checksums and run times."""
    input:
        editions=expand(f"{OUT}/data/{{edition}}.json", edition=EDITIONS),
        finished=ALL_FINDINGS,
    output:
        f"{OUT}/manifest.json",
    log:
        f"{OUT}/logs/manifest.json",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=300,
        runtime=5,
    params:
        config=config,
        designs={
            study: {"empirical": EMPIRICAL[study]}
            | {name: e._asdict() for name, e in EXPERIMENTS[study].items()}
            for study in STUDIES
        },
        logs={f"{OUT}/logs/compile.json": "compilation"}
        | {
            f"{OUT}/logs/simulations/{name}.json": f"{job['study']}: {job['experiment']}"
            for name, job in JOBS.items()
        }
        | {
            f"{OUT}/logs/findings/{name}.json": "summaries and empirical analyses"
            for name in TABLES
        },
        code=fingerprint("reporting.manifest"),
    script:
        "../scripts/manifest.py"


rule report_pdf:
    """Typeset the report."""
    input:
        findings=ALL_FINDINGS,
        published=PUBLISHED,
        figures=[file for file in ALL_FIGURES if file.endswith(".pdf")],
        manifest=rules.manifest.output[0],
        sources=REPORT_SOURCES,
    output:
        report(f"{OUT}/report.pdf", "../captions/report.rst", "Overview"),
    log:
        f"{OUT}/logs/report.json",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=800,
        runtime=10,
    params:
        stamp=STAMP,
        code=fingerprint("reporting.report"),
    script:
        "../scripts/report.py"


RELEASED = ALL_TABLES + ALL_FIGURES
RELEASED += [
    f"{OUT}/{name}" for name in ("comparison.csv", "macros.tex", "manifest.json", "report.pdf")
]
