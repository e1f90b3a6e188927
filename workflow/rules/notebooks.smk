NOTEBOOKS = [path.stem for path in sorted(Path("notebooks").glob("*.py"))]
EXECUTED_NOTEBOOKS = expand(f"{OUT}/notebooks/{{name}}.ipynb", name=NOTEBOOKS)


rule notebook:
    """Execute a notebook from its committed .py side."""
    input:
        source=current_source,
        tables=tables_shown,
        compiled=rules.compile.output,
    output:
        f"{OUT}/notebooks/{{name}}.ipynb",
    log:
        f"{OUT}/logs/notebooks/{{name}}.json",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=memory(800),
        runtime=10,
    params:
        scale=config["scale"],
        code=[fingerprint("execute_notebook"), whole_package()],
        unfinished=unfinished(tables_shown),
    script:
        "../scripts/execute_notebook.py"
