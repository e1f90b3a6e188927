REPORT_SOURCES = sorted(Path("paper/source").glob("*.typ")) + ["paper/references.bib"]
ALL_FINDINGS = [*FINDINGS, *(f"series_{name}" for name in SERIES)]


rule table:
    """Write one table as CSV, LaTeX and Markdown."""
    input:
        findings=lambda wildcards: findings_files(TABLES[wildcards.name].findings),
        published=PUBLISHED,
    output:
        described(f"{OUT}/tables/{{name}}.csv", TABLES, "table"),
        f"{OUT}/tables/{{name}}.tex",
        f"{OUT}/tables/{{name}}.md",
    log:
        f"{OUT}/logs/tables/{{name}}.json",
    wildcard_constraints:
        name=one_of(name for name in TABLES if name not in COMPARED),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(300),
        runtime=5,
    params:
        stamp=STAMP,
        titles=TITLES,
        code=fingerprint("table"),
    script:
        "../scripts/table.py"


# A table with published numbers also gets a twin that shows them.
use rule table as compared_table with:
    output:
        described(f"{OUT}/tables/{{name}}.csv", TABLES, "table"),
        multiext(f"{OUT}/tables/{{name}}", ".tex", ".md", "_compared.tex", "_compared.md"),
    wildcard_constraints:
        name=one_of(COMPARED),


rule figure:
    """Draw one figure as PDF and PNG."""
    input:
        findings=lambda wildcards: findings_files(FIGURES[wildcards.name].findings),
        published=PUBLISHED,
    output:
        f"{OUT}/figures/{{name}}.pdf",
        described(f"{OUT}/figures/{{name}}.png", FIGURES, "figure"),
    log:
        f"{OUT}/logs/figures/{{name}}.json",
    wildcard_constraints:
        name=one_of(FIGURES),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(500),
        runtime=10,
    params:
        drawing=lambda wildcards: reference(FIGURES[wildcards.name].drawing),
        stamp=STAMP,
        titles=TITLES,
        code=lambda wildcards: fingerprint("figure", FIGURES[wildcards.name].drawing, draws=True),
    script:
        "../scripts/figure.py"


rule comparison:
    """Judge every published number and claim, and write the headline numbers as LaTeX macros."""
    input:
        findings=findings_files(FINDINGS),
        published=PUBLISHED,
    output:
        comparison=report(f"{OUT}/comparison.csv", "../captions/comparison.rst", "Overview"),
        claims=f"{OUT}/claims.csv",
        readings=f"{OUT}/readings.csv",
        macros=f"{OUT}/macros.tex",
    log:
        f"{OUT}/logs/comparison.json",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(400),
        runtime=5,
    params:
        stamp=STAMP,
        titles=TITLES,
        code=fingerprint("comparison"),
    script:
        "../scripts/comparison.py"


rule manifest:
    """Record the seed, config, versions, data checksums and run times."""
    input:
        editions=expand(f"{OUT}/data/{{edition}}.json", edition=EDITIONS),
        finished=findings_files(ALL_FINDINGS),
    output:
        f"{OUT}/manifest.json",
    log:
        f"{OUT}/logs/manifest.json",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(300),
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
            for name in ALL_FINDINGS
        },
        code=fingerprint("manifest"),
    script:
        "../scripts/manifest.py"


rule report_pdf:
    """Typeset the report."""
    input:
        findings=findings_files(ALL_FINDINGS),
        published=PUBLISHED,
        figures=expand(f"{OUT}/figures/{{name}}.pdf", name=FIGURES),
        manifest=rules.manifest.output[0],
        sources=REPORT_SOURCES,
    output:
        report(f"{OUT}/report.pdf", "../captions/report.rst", "Overview"),
    log:
        f"{OUT}/logs/report.json",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(800),
        runtime=10,
    params:
        stamp=STAMP,
        titles=TITLES,
        code=fingerprint("report"),
    script:
        "../scripts/report.py"


RELEASED = table_files(TABLES) + figure_files(FIGURES)
RELEASED += expand(f"{OUT}/{{name}}.csv", name=["comparison", "claims", "readings"])
RELEASED += [f"{OUT}/{name}" for name in ("macros.tex", "manifest.json", "report.pdf")]
