import json
import os
import shutil
import subprocess
import sysconfig
from pathlib import Path

import pytest

NEOVIM = shutil.which("nvim", path=sysconfig.get_path("scripts"))


@pytest.mark.skipif(not NEOVIM and not os.environ.get("CI"), reason="needs the extra `editors`, which brings Neovim")
def test_neovim_shows_the_diagnostic_and_the_hover_and_applies_the_fix(command, tmp_path):
    document = tmp_path / "cables.md"
    document.write_text("The `é🌲` icon is green. All three cables behind the desk is broken.\n", "utf-8")
    homes = {f"XDG_{kind}_HOME": str(tmp_path) for kind in ("CONFIG", "DATA", "STATE", "CACHE")}
    script = Path(__file__).with_name("neovim.lua")
    done = subprocess.run(
        [NEOVIM, "--clean", "-n", "--headless", "-l", script, document, *command, "serve"],
        env={**os.environ, **homes},
        capture_output=True,
        timeout=400,
        check=False,
    )
    assert done.returncode == 0, done.stderr
    shown = json.loads(done.stdout)
    assert shown["code"] == "subject-verb-agreement"
    assert shown["fixed"] == "The `é🌲` icon is green. All three cables behind the desk are broken."
    assert shown["hover"].startswith("`is`")
    assert all(part in shown["hover"] for part in ("cables", "+--", "^^"))
