"""Installs the bridge as a Pi's owner does: with pip, on Python 3.11, away from the checkout."""

from pathlib import Path
import shutil
import subprocess
import sys

ROOT = Path(__file__).parents[2]
_OWN_PYTHON = ROOT / ".tools" / "python3.11"


def run(*command, cwd=None):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def python_311():
    """One from PATH; else one that uv or micromamba fetches, and that is kept in .tools."""
    uv = Path(sys.executable).with_name("uv")
    fetchers = (
        [uv, "python", "install", "--no-bin", "--install-dir", _OWN_PYTHON, "3.11"],
        ["micromamba", "create", "-y", "-p", _OWN_PYTHON / "c", "-c", "conda-forge", "python=3.11"],
    )
    for fetcher in (None, *fetchers):
        if fetcher and shutil.which(fetcher[0]):
            subprocess.run(fetcher, capture_output=True, check=False)
        found = [*map(shutil.which, ("python3.11", "python3")), *_OWN_PYTHON.glob("*/bin/python3")]
        for python in filter(None, found):
            check = "import ensurepip, sys; sys.exit(sys.version_info[:2] != (3, 11))"
            if subprocess.run([python, "-c", check], capture_output=True).returncode == 0:
                return python
    raise AssertionError("No Python 3.11 could be found or fetched. Put python3.11 on PATH.")


def repository(folder):
    """A git repository of the project as it is now, committed or not."""
    for name in ("custom_components", "systemd"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, folder)
    run("git", "init", cwd=folder)
    run("git", "add", ".", cwd=folder)
    author = ("-c", "user.name=Test", "-c", "user.email=test@example.org")
    run("git", *author, "commit", "--no-gpg-sign", "-m", "All", cwd=folder)
    return folder


def install(folder, source):
    """Install from "git", or from a "wheel" with rpi_ws281x too, and return the venv."""
    project, venv = repository(folder / "project"), folder / "venv"
    run(python_311(), "-m", "venv", venv)
    pip = venv / "bin" / "pip"
    if source == "git":
        run(pip, "install", "--no-compile", f"git+{project.as_uri()}")
    else:
        run(pip, "wheel", "--no-deps", "--wheel-dir", folder, project)
        run(pip, "install", "--no-compile", f"{next(folder.glob('*.whl'))}[gpio]")
    shutil.rmtree(project)
    return venv
