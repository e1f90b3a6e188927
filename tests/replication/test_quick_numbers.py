import pandas as pd
import pytest

from stationarity.replication.reporting.quick_numbers import numbers_text, slips

STORED = {"size": 0.05, "power": 0.5, "loglik": -319.27, "empty": None}


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({}, []),
        ({"loglik": -319.2701}, []),
        ({"power": 0.525}, []),
        ({"power": 0.55}, ["power"]),
        ({"power": 0.525, "size": 0.025}, ["size", "power"]),
        ({"loglik": -321.0}, ["loglik"]),
        ({"size": None}, ["size"]),
        ({"empty": 0.0}, ["empty"]),
        ({"new": 1.0}, ["new"]),
    ],
)
def test_only_one_near_tie_a_table_is_forgiven(tmp_path, changes, named):
    def table(values):
        frame = pd.DataFrame({"cell": list(values), "reproduced": list(values.values())})
        frame["replications"] = frame["cell"].map({"size": 40, "power": 40})
        frame.to_csv(tmp_path / "rates.csv")
        return [str(tmp_path / "rates.csv")]

    (tmp_path / "stored.csv").write_text(numbers_text(table(STORED)))
    found = slips(table(STORED | changes), tmp_path / "stored.csv")
    assert [sentence.split()[1] for sentence in found] == named
