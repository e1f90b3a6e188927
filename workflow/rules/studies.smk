# From designs and data to tables and figures. Each study has these rules under its own name, and
# what the config adds has them under the name "own".


for owner in [*STUDIES, outputs.OWN]:

    rule:
        """Run a range of replications for some cells of one experiment."""
        name:
            f"{owner}_simulate"
        input:
            kernels_needed,
        output:
            f"{OUT}/simulations/{{job}}.npz",
        log:
            f"{OUT}/logs/simulations/{{job}}.json",
        wildcard_constraints:
            job=one_of(owned(JOBS, owner)),
        priority: 10
        conda:
            ENVIRONMENT
        resources:
            mem_mb=memory(800),
            runtime=lambda wildcards: minutes_allowed(JOBS[wildcards.job].description),
        params:
            job=lambda wildcards: JOBS[wildcards.job].description,
            trial=lambda wildcards: reference(JOBS[wildcards.job].trial),
            code=lambda wildcards: fingerprint("simulate", JOBS[wildcards.job].trial),
            users_code=lambda wildcards: additions.users_code(JOBS[wildcards.job].description),
        script:
            "../scripts/simulate.py"

    for twin in dict.fromkeys(map(twin_of, owned(TABLES, owner))):

        rule:
            """Write one table as CSV, LaTeX and Markdown, and any twin that has other numbers too."""
            name:
                f"{owner}{twin}_table"
            input:
                findings=table_findings,
                published=PUBLISHED,
            output:
                described(f"{OUT}/tables/{{name}}.csv", TABLES, "table"),
                [f"{OUT}/tables/{{name}}{ending}" for ending in typeset_endings(twin)],
            log:
                f"{OUT}/logs/tables/{{name}}.json",
            wildcard_constraints:
                name=one_of(name for name in owned(TABLES, owner) if twin_of(name) == twin),
            conda:
                ENVIRONMENT
            resources:
                mem_mb=memory(300),
                runtime=5,
            params:
                stamp=STAMP,
                titles=TITLES,
                code=fingerprint("table"),
                unfinished=unfinished(table_findings),
            script:
                "../scripts/table.py"

    rule:
        """Draw one figure as PDF and PNG."""
        name:
            f"{owner}_figure"
        input:
            findings=figure_findings,
            published=PUBLISHED,
        output:
            f"{OUT}/figures/{{name}}.pdf",
            described(f"{OUT}/figures/{{name}}.png", FIGURES, "figure"),
        log:
            f"{OUT}/logs/figures/{{name}}.json",
        wildcard_constraints:
            name=one_of(owned(FIGURES, owner)),
        conda:
            ENVIRONMENT
        resources:
            mem_mb=memory(500),
            runtime=10,
        params:
            drawing=lambda wildcards: reference(FIGURES[wildcards.name].drawing),
            stamp=STAMP,
            titles=TITLES,
            code=lambda wildcards: fingerprint(
                "figure", FIGURES[wildcards.name].drawing, draws=True
            ),
            unfinished=unfinished(figure_findings),
        script:
            "../scripts/figure.py"


for owner in STUDIES:

    rule:
        """Turn replications into rates, quantiles and bounds."""
        name:
            f"{owner}_summarise"
        input:
            simulation_files,
        output:
            f"{OUT}/findings/{{part}}.json",
        log:
            f"{OUT}/logs/findings/{{part}}.json",
        wildcard_constraints:
            part=one_of(owned(SUMMARIES, owner)),
        conda:
            ENVIRONMENT
        resources:
            mem_mb=memory(1000),
            runtime=10,
        params:
            task=part_task,
            seed=config["seed"],
            code=lambda wildcards: fingerprint("summarise", *FINDINGS[wildcards.part].part.code),
            unfinished=unfinished(simulation_files),
        script:
            "../scripts/summarise.py"

    rule:
        """Run one paper's empirical analysis on one edition of the data."""
        name:
            f"{owner}_analyse"
        input:
            edition=data_of_part,
            compiled=rules.compile.output,
        output:
            f"{OUT}/findings/{{part}}.json",
        log:
            f"{OUT}/logs/findings/{{part}}.json",
        wildcard_constraints:
            part=one_of(owned(ANALYSES, owner)),
        conda:
            ENVIRONMENT
        resources:
            mem_mb=memory(800),
            runtime=15,
        params:
            task=part_task,
            seed=config["seed"],
            code=lambda wildcards: fingerprint("analyse", *FINDINGS[wildcards.part].part.code),
            unfinished=unfinished(data_of_part),
        script:
            "../scripts/analyse.py"
