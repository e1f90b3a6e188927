"""A point of the search box as standard deviations and coefficients, with standard errors."""

import math

import numpy as np

from stationarity.arrays import Floats
from stationarity.likelihood import polynomials, systems
from stationarity.likelihood.coordinates import LARGEST_PARTIAL
from stationarity.likelihood.structure import Parameters
from stationarity.likelihood.surface import Surface


class Natural:
    """`values` holds the parameters by name, and `boundaries` a warning for each on a boundary."""

    def __init__(self, surface: Surface, point: Floats, scale: float) -> None:
        self._surface, structure = surface, surface.structure
        found = surface.parameters(point)
        self.extra = [float(fraction) for fraction in found.extra]
        names = sorted(structure.shocks, key=["trend", "cycle", "noise", "seasonal"].index)
        variances = {name: float(found.variances[name]) for name in names}
        variances = {name: v if v > 1e-28 else 0.0 for name, v in variances.items()}
        self.values = {f"sigma_{name}": math.sqrt(scale * v) for name, v in variances.items()}
        self._fixed = {f"sigma_{name}" for name, v in variances.items() if not v}
        restricted = structure.shocks[:1] if structure.stationary else ()
        self.boundaries = {
            name: f"The {name} variance is estimated as zero, which is on a boundary."
            for name, variance in variances.items()
            if not variance and name not in restricted
        }
        if structure.correlated and not structure.stationary:
            self._add_correlation(variances, float(found.covariance), on_edge=point[1] == 0)
        self.values |= {f"ar{lag + 1}": float(value) for lag, value in enumerate(found.ar)}
        self.values |= {f"ma{lag + 1}": float(value) for lag, value in enumerate(found.ma)}

        at_end = ((point <= 0) | (point >= surface.upper)).tolist()
        ar_end = structure.ar_coordinates.stop
        for kind, part in (
            ("ar", structure.ar_coordinates),
            ("ma", slice(ar_end, ar_end + structure.ma)),
        ):
            if any(at_end[part]) and variances["cycle"]:
                self.boundaries[kind] = (
                    f"The cycle's {kind.upper()} part has a unit root, which is on a boundary."
                )
            if any(at_end[part]) or not variances["cycle"]:
                self._fixed |= {name for name in self.values if name.startswith(kind)}
        self._free_extra = [i for i, f in enumerate(self.extra) if 0 < f < 1 and variances["cycle"]]
        if any(fraction in (0, 1) for fraction in self.extra):
            self.boundaries["own"] = "A parameter of the cycle is estimated on a boundary."

    def _add_correlation(
        self, variances: dict[str, float], covariance: float, on_edge: bool
    ) -> None:
        product = variances["trend"] * variances["cycle"]
        correlation = covariance / math.sqrt(product) if product else math.nan
        if on_edge and product:
            correlation = math.copysign(1, correlation)
            self.boundaries["correlation"] = (
                f"The correlation is estimated as {correlation:+.0f}, which is on a boundary."
            )
        if not abs(correlation) < 1:
            self._fixed.add("correlation")
        self.values["correlation"] = correlation

    def standard_errors(self, levels: Floats) -> tuple[dict[str, float], list[float]]:
        """From the Hessian in the free parameters; missing where it is not negative definite."""
        from statsmodels.tools.numdiff import approx_hess3

        free = [name for name in self.values if name not in self._fixed]
        start = np.array([self.values[k] for k in free] + [self.extra[i] for i in self._free_extra])

        def loglik(vector: Floats) -> float:
            extra = np.array(self.extra)
            extra[self._free_extra] = vector[len(free) :]
            return self._loglik(self.values | dict(zip(free, vector, strict=False)), extra, levels)

        relative = [name.startswith("sigma_") for name in free] + [False] * len(self._free_extra)
        hessian = approx_hess3(start, loglik, np.where(relative, 2e-4 * start, 2e-5))
        errors = np.full(len(start), np.nan)
        if np.isfinite(hessian).all() and np.linalg.eigvalsh(-hessian).min() > 0:
            errors = np.sqrt(np.diag(np.linalg.inv(-hessian)))
        extra = np.full(len(self.extra), np.nan)
        extra[self._free_extra] = errors[len(free) :]
        named = dict.fromkeys(self.values, math.nan) | dict(zip(free, errors, strict=False))
        return named, list(extra)

    def _loglik(self, values: dict[str, float], extra: Floats, levels: Floats) -> float:
        surface, structure = self._surface, self._surface.structure
        variances = {name: values[f"sigma_{name}"] ** 2 for name in structure.shocks}
        spread = values.get("sigma_trend", 0.0) * values["sigma_cycle"]
        ar = [np.float64(values[f"ar{lag + 1}"]) for lag in range(structure.ar)]
        parameters = Parameters(
            variances,
            values.get("correlation", 0.0) * spread if spread else 0.0,
            polynomials.to_partials(ar, (1 + LARGEST_PARTIAL) / 2),
            [values[f"ma{lag + 1}"] for lag in range(structure.ma)],
            list(extra),
        )
        fit = surface.solve(systems.build_system(structure, parameters, 1, surface.cycle), levels)
        scale = fit.scale[0]  # fixing it at one undoes its concentration
        return float(fit.loglik[0] + 0.5 * fit.effective * (np.log(scale) + 1 - scale))
