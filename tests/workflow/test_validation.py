import oracles
import pytest
import yaml

from planning import validation
from planning.designs import load_design
from stationarity import InputError
from studies.catalogue import STUDIES

CONFIG = yaml.safe_load((oracles.ROOT / "workflow/config.yaml").read_text())


@pytest.mark.parametrize(
    ("change", "key"),
    [
        ({"scale": "tiny"}, "key scale"),
        ({"seed": -1}, "key seed"),
        ({"seed": 1.0}, "key seed"),
        ({"chunk": 0}, "key chunk"),
        ({"multiplier": float("nan")}, "key multiplier"),
        ({"variants": [{"name": "x", "of": "breitung_table1"}] * 2}, "used twice"),
        ({"data": "nowhere"}, "key data"),
        ({"series": [{"name": "../x", "file": "x"}]}, "key series.0.name"),
        ({"series": [{"name": "x", "file": "nowhere.csv"}]}, "key series.0.file"),
        ({"series": [{"name": "x", "file": __file__}] * 2}, "used twice"),
    ],
)
def test_a_bad_config_names_the_key(change, key):
    with pytest.raises(InputError, match=key):
        validation.check_config(CONFIG | change)


@pytest.mark.parametrize(
    ("old", "new", "key"),
    [
        ("T: [25, 50, 100], c: [0, 2.5, 5, 10, 25] }", "T: [5], c: [0] }", "key T"),
        ("rho: 0.8", "rho: 1.2", "key rho"),
        ("rho: 0.8", "roh: 0.8", "'roh'"),
        ("{ rho: 0.8, levels", "{ levels", "'rho'"),
        ("ar: [0.9]", "ar: [1.1]", "key ar"),
        ("replications: 10000", "replications: many", "local_level.replications"),
        ("  seasonal: #", "  seasons: #", "experiments.seasons: .* seasonal"),
        ("experiments:", "experiments: [", "not valid YAML"),
        ("c: [0, 2.5, 5, 10, 25] }", "c: [0], shocks: [t, garch] }", "'shocks' has several values"),
        ("c: [0, 2.5, 5, 10, 25] }", "c: [0], shocks: [fat] }", "'garch'"),
        ("c: [0, 2.5, 5, 10, 25] }", "c: [0], shock: [t] }", "but T, c, draws, shocks"),
    ],
)
def test_a_bad_design_names_the_key(tmp_path, old, new, key):
    text = (oracles.ROOT / "workflow/studies/busetti/design.yaml").read_text()
    assert old in text
    (tmp_path / "busetti.yaml").write_text(text.replace(old, new, 1))
    with pytest.raises(InputError, match=key):
        load_design(STUDIES["busetti"], [tmp_path / "busetti.yaml"], CONFIG)
