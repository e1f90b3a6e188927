"""The audit of every test, with each one's worst kind of series."""

from stationarity.analysis.audit import audit
from stationarity.replication.engine.findings import Entry, Table


def audit_summary(seed: int, replications: int, n_jobs: int | None = None) -> Table:
    entries = []
    found = audit(replications=replications, seed=seed, n_jobs=n_jobs)
    for test, rows in found.groupby("test", sort=False):
        true = rows[rows["null"] == "true"].set_index("kind")
        false = rows[rows["null"] == "false"].iloc[0]
        warned = false["rejects"] - false["unwarned"]
        shares = {
            "Rejects": true["rejects"].max(),
            "Without a warning": true["unwarned"].max(),
            "Warns on plain series": true.loc["plain", "warns"],
            "Right rejections warned": warned / false["rejects"] if false["rejects"] else 0.0,
        }
        entries += [
            Entry([str(test)], [name], 100 * float(share), f"{test} {name}", digits=1)
            for name, share in shares.items()
        ]
    note = (
        f"In percent, of {replications} series of 160 observations. The first two columns give the"
        " highest share among the kinds on which the null is true."
    )
    return Table("benchmark_audit", "The audit of the tests", ["Test"], entries, note)
