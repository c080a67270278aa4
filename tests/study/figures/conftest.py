from pathlib import Path

import pytest
import yaml


@pytest.fixture
def root():
    return Path(__file__).parents[3]


@pytest.fixture
def config(root):
    return yaml.safe_load((root / "config" / "config.yaml").read_text(encoding="utf-8"))
