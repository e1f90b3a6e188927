"""Settings for `make lab`. Saving either side of a pair brings the other up to date."""

import sys
import warnings
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).parent))

from planning import pairs
from stationarity.errors import InputError


def after_saving(os_path: str, contents_manager: Any, model: dict[str, Any]) -> None:
    """Jupytext writes both sides of an open notebook, but not of a file in the text editor."""
    saved = Path(os_path)
    script = saved.with_suffix(".py")
    if saved.parent.name != "notebooks" or not script.with_suffix(".ipynb").exists():
        return
    try:
        pairs.remember(script)
        if saved == script:
            pairs.sync(script)
    except InputError as error:
        contents_manager.log.warning(str(error))


warnings.filterwarnings("ignore", "Overriding existing post_save_hook")  # it is set twice
c = get_config()  # noqa: F821
c.ContentsManager.post_save_hook = after_saving
c.LabApp.default_url = "/lab/tree/notebooks"
