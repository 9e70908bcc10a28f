"""The usual ways to solve three problems with several antennas on one sub-channel, as rivals for the benchmark.

Usage: python networks.py {wmmse,relaxation,slsqp,cone} STARTS WARM_UP.json CASE.json...   (one JSON line for each case)
"rate" is the weighted sum-rate in bit/s/Hz, or for the two programs of least power, that power in watts.
"""
import json
import sys
import time

import numpy as np

TOLERANCE, MOST_ROUNDS = 1e-4, 200


class Network:
    """Channels over the noise amplitude. A surface is an array [side, element]."""

    def __init__(self, case):
        def read(name):
            return (np.array(case[name]["re"]) + 1j * np.array(case[name]["im"]))[0] / np.sqrt(case["noiseW"])

        self.cascaded = read("cascaded")
        self.users, self.antennas, self.elements = self.cascaded.shape
        self.direct = read("direct") if "direct" in case else 0
        self.sides = np.array([int(side == "R") for side in case["sides"]])
        self.membership = np.eye(2)[:, self.sides]
        self.power = case["powerW"]
        self.weights = np.array(case.get("weights", np.ones(self.users)))
        self.targets = 2 ** np.broadcast_to(case["minRate"], self.users) - 1

    def responses(self, surface):
        return self.direct + (self.cascaded @ surface[self.sides].conj()[:, :, None])[:, :, 0]

    def random_surface(self, random):
        return np.exp(2j * np.pi * random.random((2, self.elements))) / np.sqrt(2)


def wmmse(network, _):
    """WMMSE beams, alternating with Riemannian conjugate gradients on each element's sphere."""
    weights, power = network.weights, network.power

    def rate_of(heard):
        energy = np.abs(heard) ** 2
        total = 1 + energy.sum(axis=1)
        noise = total - energy.diagonal()
        return weights @ np.log2(total / noise), total, noise

    def beams_for(rows, beams):
        for _ in range(MOST_ROUNDS):
            heard = rows @ beams
            before, total, noise = rate_of(heard)
            receivers, emphasis = heard.diagonal() / total, weights * total / noise
            loads = emphasis * np.abs(receivers) ** 2
            gram = (rows.conj().T * loads) @ rows + loads.sum() / power * np.eye(network.antennas)
            beams = np.linalg.solve(gram, rows.conj().T * (emphasis * receivers))
            beams *= np.sqrt(power) / np.linalg.norm(beams)
            if rate_of(rows @ beams)[0] - before < TOLERANCE * before:
                break
        return beams

    def surface_for(surface, beams):
        def tangent(vector):
            return vector - surface * (surface.conj() * vector).real.sum(axis=0)

        direction, last, step = 0 * surface, None, 1.0
        for _ in range(MOST_ROUNDS):
            heard = network.responses(surface) @ beams
            value, total, noise = rate_of(heard)
            slopes = weights[:, None] * (1 / total[:, None] - (1 - np.eye(network.users)) / noise[:, None])
            pulls = ((slopes * heard.conj()) @ beams.T)[:, None, :] @ network.cascaded
            gradient = tangent(2 * network.membership @ pulls[:, 0])
            carry = 0 if last is None else max(0, np.vdot(gradient, gradient - tangent(last)).real / np.vdot(last, last).real)
            direction, last = gradient + carry * tangent(direction), gradient
            if np.vdot(gradient, direction).real <= 0:
                direction = gradient
            rise, step = np.vdot(gradient, direction).real, 2 * step
            while True:
                moved = surface + step * direction
                moved /= np.linalg.norm(moved, axis=0)
                reached = rate_of(network.responses(moved) @ beams)[0]
                if reached >= value + 0.3 * step * rise or step < 1e-9:
                    break
                step /= 2
            surface = moved
            if reached - value < TOLERANCE * value:
                break
        return surface

    surface = network.random_surface(np.random.default_rng(1))
    beams = network.responses(surface).conj().T
    beams, value = beams * np.sqrt(power) / np.linalg.norm(beams), 0
    for _ in range(MOST_ROUNDS):
        beams = beams_for(network.responses(surface), beams)
        surface = surface_for(surface, beams)
        before, value = value, rate_of(network.responses(surface) @ beams)[0]
        if value - before < TOLERANCE * value:
            break
    return value


def least_beams(network, rows):
    """The cone program. Its variable is scaled so that the solver sees numbers near 1."""
    import cvxpy as cp

    scale = np.linalg.norm(rows) / np.sqrt(network.users)
    beams = cp.Variable((network.antennas, network.users), complex=True)
    heard = rows / scale @ beams
    cones = [
        cp.norm(cp.hstack([heard[user], np.ones(1)])) <= np.sqrt(1 + 1 / target) * cp.real(heard[user, user])
        for user, target in enumerate(network.targets)
    ]
    cp.Problem(cp.Minimize(cp.norm(beams, "fro")), cones).solve(solver="CLARABEL")
    return beams.value / scale


def cone(network, _):
    """The beams alone, over the direct link."""
    return np.linalg.norm(least_beams(network, network.direct)) ** 2


def relaxation(network, _):
    """The cone program, alternating with a semidefinite relaxation that raises the least margin of the users' SINRs."""
    import cvxpy as cp

    surface = network.random_surface(np.random.default_rng(1))
    best = np.inf
    for _ in range(MOST_ROUNDS):
        beams = least_beams(network, network.responses(surface))
        spent = np.linalg.norm(beams) ** 2
        if spent > (1 - 10 * TOLERANCE) * best:
            return min(best, spent)
        best = spent
        lifted = [cp.Variable((network.elements,) * 2, hermitian=True) for _ in range(2)]
        margin = cp.Variable()
        constraints = [lifted[0] >> 0, lifted[1] >> 0, cp.real(cp.diag(lifted[0] + lifted[1])) == 1]
        for user, target in enumerate(network.targets):
            paths = beams.T @ network.cascaded[user]
            signs = np.where(np.arange(network.users) == user, 1 / target, -1)
            form = (paths.T * signs) @ paths.conj()
            constraints.append(cp.real(cp.trace(form @ lifted[network.sides[user]])) >= margin)
        cp.Problem(cp.Maximize(margin), constraints).solve(solver="SCS")
        leading = [np.linalg.eigh(matrix.value) for matrix in lifted]
        surface = np.array([np.sqrt(max(values[-1], 0)) * vectors[:, -1] for values, vectors in leading])
        surface /= np.linalg.norm(surface, axis=0)
    return best


def slsqp(network, starts):
    """Rate splitting's sum-rate over the surface's angles, the beams and the common rate, with exact gradients."""
    from scipy.optimize import minimize

    users, antennas, elements = network.cascaded.shape
    count, cache = antennas * (users + 1), {}
    beams_part = slice(3 * elements, -1)
    # Which streams each logarithm holds: all, the private ones, and the others' private ones.
    masks = np.ones((3, users, users + 1))
    masks[1:, :, -1] = 0
    masks[2, :, :-1] -= np.eye(users)

    def logarithms(x):
        if cache.get("at") != x.tobytes():
            split, phases = x[:elements], np.exp(1j * x[elements : 3 * elements].reshape(2, -1))
            surface = np.array([np.cos(split), np.sin(split)]) * phases
            turned = np.array([-np.sin(split), np.cos(split)]) * phases
            beams = np.sqrt(network.power) * (x[beams_part][:count] + 1j * x[beams_part][count:]).reshape(antennas, -1)
            rows = network.responses(surface)
            heard = rows @ beams
            totals = 1 + (masks * np.abs(heard) ** 2).sum(axis=2)
            factors = 2 * masks * heard.conj() / (totals[:, :, None] * np.log(2))
            pulls = np.einsum("lun,unm->lum", factors @ beams.T, network.cascaded)
            by_phase = (pulls * surface[network.sides].conj()).imag
            by_beams = np.sqrt(network.power) * (rows[None, :, :, None] * factors[:, :, None, :]).reshape(3, users, -1)
            parts = [(pulls * turned[network.sides].conj()).real, *(by_phase * own[:, None] for own in network.membership)]
            slopes = np.concatenate([*parts, by_beams.real, -by_beams.imag, np.zeros((3, users, 1))], axis=2)
            cache.update(at=x.tobytes(), values=np.log2(totals), slopes=slopes)
        return cache["values"], cache["slopes"]

    last = np.eye(3 * elements + 2 * count + 1)[-1]

    def loss(x):
        values, slopes = logarithms(x)
        return -(values[1] - values[2]).sum() - x[-1], -(slopes[1] - slopes[2]).sum(axis=0) - last

    def room(x):
        values = logarithms(x)[0]
        return np.append(values[0] - values[1] - x[-1], 1 - x[beams_part] @ x[beams_part])

    def room_slopes(x):
        slopes, budget = logarithms(x)[1], 0 * last
        budget[beams_part] = -2 * x[beams_part]
        return np.vstack([slopes[0] - slopes[1] - last, budget])

    random, best = np.random.default_rng(1), 0
    for _ in range(starts):
        beams = random.normal(size=2 * count)
        x = np.concatenate([np.full(elements, np.pi / 4), 2 * np.pi * random.random(2 * elements), beams / np.linalg.norm(beams), [0]])
        limits = {"type": "ineq", "fun": room, "jac": room_slopes}
        found = minimize(loss, x, jac=True, method="SLSQP", constraints=limits, options={"maxiter": 500, "ftol": 1e-6})
        if room(found.x).min() > -1e-5:
            best = max(best, -found.fun)
    return best


if __name__ == "__main__":
    rival, starts, *files = sys.argv[1:]
    for index, name in enumerate(files):
        with open(name) as file:
            network = Network(json.load(file))
        began = time.perf_counter()
        rate = {"wmmse": wmmse, "relaxation": relaxation, "slsqp": slsqp, "cone": cone}[rival](network, int(starts))
        if index > 0:
            print(json.dumps({"seconds": time.perf_counter() - began, "rate": rate}), flush=True)
