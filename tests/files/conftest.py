import pytest

import stationarity as st


@pytest.fixture
def read(tmp_path):
    def read(content, column=None, **options):
        (tmp_path / "data").write_text(content, encoding="utf-8")
        return st.read(tmp_path / "data", column, **options)

    return read
