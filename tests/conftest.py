import pytest
from helpers import Program


@pytest.fixture
def program(tmp_path):
    return Program(tmp_path)
