"""Bounds a forward-start straddle, and checks the answer with numpy. MOTQUANT_URL names the service."""

import os

import numpy as np

import motquant as mot

client = mot.Client(os.environ.get("MOTQUANT_URL", "http://localhost:8080"))
result = client.bounds(marginals=[mot.uniform(-1, 1), mot.uniform(-2, 2)], payoff="abs(y - x)")
print(result)

# Each bound is the payoff's price under its plan.
for bound in result.sides:
    np.testing.assert_allclose(bound.plan.price(lambda x, y: abs(y - x)), bound.value, rtol=1e-7)

# By Jensen's inequality E|Y − X| is at most √E(Y − X)² = 1, which a step of ±1 attains.
np.testing.assert_allclose(result.upper.value, 1, rtol=1e-3)
