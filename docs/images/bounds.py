"""Draws the README's picture: python docs/images/bounds.py [FILE]. MOTQUANT_URL names the service."""

import os
import sys
from pathlib import Path

import matplotlib.pyplot as plt
from PIL import Image

import motquant as mot

target = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).with_suffix(".png")
client = mot.Client(os.environ.get("MOTQUANT_URL", "http://localhost:8080"))

laws = [mot.lognormal(forward=100, volatility=0.2, expiry=years) for years in (1, 2)]
study = client.study(laws, "abs(y - x)", levels=[8, 16, 32, 64, 128], bracket=True, include=["plan"])

figure, (cheapest, dearest, narrowing) = plt.subplots(1, 3, figsize=(11, 3.7), layout="constrained")
figure.suptitle("A forward-start straddle |S₂ − S₁| in every model with the same vanilla prices", fontweight="bold")
for ax, bound, name in ((cheapest, study.finest.lower, "cheapest"), (dearest, study.finest.upper, "dearest")):
    bound.plan.plot(ax=ax, colorbar=False)
    ax.set(title=f"The {name} model", xlabel="S₁", ylabel="S₂", xlim=(55, 160), ylim=(35, 215))
study.plot(ax=narrowing).set_title("The bounds converge")

figure.savefig(target, dpi=130)
# A palette keeps the file small.
Image.open(target).convert("RGB").quantize(128).save(target, optimize=True)
