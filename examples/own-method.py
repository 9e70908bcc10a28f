"""A method of your own, set against those of a run. It needs only NumPy.

    starris export-draws RUN --out draws.npz
    python own-method.py draws.npz solutions.npz
    starris import-solutions RUN solutions.npz --label "Aim at the best user"

The method: aim each side of the surface at its best link, and pair user k with user K + k under NOMA.
"""
import sys

import numpy as np


def solve(q, direct, transmit_side, noise_w, budget_w, min_rate):
    """One trial. q is [sub-channel, user, element]. Returns feasible, vt, vr, pairs and powers."""
    subchannels, users, elements = q.shape
    subchannel = np.arange(users) % subchannels
    own = q[subchannel, np.arange(users)]

    def aimed(side):
        best = np.argmax(np.abs(own).sum(axis=1) * (transmit_side == side))
        return np.sqrt(0.5) * np.exp(1j * np.angle(own[best]))

    vt, vr = aimed(1), aimed(0)
    v = np.where(transmit_side[:, None] == 1, vt, vr)
    gain = np.abs(direct[subchannel, np.arange(users)] + (v.conj() * own).sum(axis=1)) ** 2 / noise_w

    pairs = np.arange(users).reshape(2, subchannels).T
    pairs = np.take_along_axis(pairs, np.argsort(-gain[pairs]), axis=1)  # the strong user first
    (strong_gain, weak_gain), (strong_sinr, weak_sinr) = gain[pairs].T, (2 ** min_rate[pairs] - 1).T

    # Every user gets its minimum rate, and the strong users share what is left.
    least = strong_sinr / strong_gain
    spare = budget_w - (least + weak_sinr * (least + 1 / weak_gain)).sum()
    strong = least + spare / subchannels / (1 + weak_sinr)
    weak = weak_sinr * (strong + 1 / weak_gain)
    return spare >= 0, vt, vr, pairs, np.stack([strong, weak], axis=1)


draws, solutions = np.load(sys.argv[1]), {}
for point in draws["points"]:
    at = f"point{point}."
    cascaded = draws[at + "cascaded"]
    direct = draws[at + "direct"] if at + "direct" in draws else np.zeros(cascaded.shape[:3])
    settings = [draws[at + name] for name in ("transmit_side", "noise_w", "budget_w", "min_rate")]
    answers = [solve(q, d, *settings) for q, d in zip(cascaded, direct)]
    for name, values in zip(("feasible", "vt", "vr", "pairs", "power_w"), zip(*answers)):
        solutions[at + name] = np.array(values)
np.savez(sys.argv[2], **solutions)
