import os
from pathlib import Path

import matplotlib
import matplotlib.pyplot as plt
import pytest

import motquant as mot

matplotlib.use("Agg")


@pytest.fixture(scope="session")
def url():
    if "MOTQUANT_URL" not in os.environ:
        pytest.fail("Start the service and set MOTQUANT_URL, or run `source .ci/serve`.", pytrace=False)
    return os.environ["MOTQUANT_URL"]


@pytest.fixture(scope="session")
def client(url):
    with mot.Client(url) as client:
        yield client


@pytest.fixture(scope="session")
def examples():
    return Path(__file__).parents[3] / "examples"


@pytest.fixture(scope="session")
def sample(examples):
    return examples / "chains" / "sample.csv"


@pytest.fixture(scope="session")
def uniforms():
    return [mot.uniform(-1, 1), mot.uniform(-2, 2)]


@pytest.fixture(scope="session")
def straddle(client, uniforms):
    return client.bounds(uniforms, "abs(y - x)", cells=30)


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    plt.close("all")
