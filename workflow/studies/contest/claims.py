"""The numbers that the report quotes from the contest."""

from stationarity.replication.reporting.claims import percent, span
from stationarity.replication.reporting.collection import Collection


def facts(run: Collection) -> dict[str, str]:
    def at(table: str, scenario: str, test: str, **keys: object) -> str:
        return percent(
            run.value(f"contest_{table}", scenario=scenario, test=test, **{"T": 240} | keys), 0
        )

    sizes = run.select("contest_stationarity_size", test="likelihood_ratio")
    persistent = "AR(1) 0.95"
    size = "stationarity_size"
    power = "stationarity_power"
    on_gdp = run.select("contest_stationarity_power", scenario="US GDP with trend", T=240)
    rivals = on_gdp[~on_gdp["test"].isin(["likelihood_ratio", "bound"])]
    return {
        "ContestRivalsGdp": percent(rivals["value"].max(), 0),
        "ContestRatioSize": span(sizes.dropna(subset="root")["value"]),
        "ContestKpssPersistent": at(size, persistent, "kpss", bootstrap=False),
        "ContestKpssBootstrapPersistent": at(size, persistent, "kpss", bootstrap=True),
        "ContestOriginalModerate": at(size, "AR(1) 0.8", "leybourne_mccabe", bootstrap=False),
        "ContestModifiedModerate": at(size, "AR(1) 0.8", "lanne_saikkonen"),
        "ContestRatioWrongLags": at(size, "Wrong lag order", "likelihood_ratio"),
        "ContestKpssWrongLags": at(size, "Wrong lag order", "kpss", bootstrap=True),
        "ContestBreakSize": span(
            run.select("contest_stationarity_size", scenario="Level break")["value"], 0
        ),
        "ContestRatioWalk": at(power, "AR(1) 0.9 or a pure random walk", "likelihood_ratio"),
        "ContestKpssWalk": at(power, "AR(1) 0.9 or a pure random walk", "kpss"),
        "ContestBoundWalk": at(power, "AR(1) 0.9 or a pure random walk", "bound"),
        "ContestRatioGdp": at(power, "US GDP with trend", "likelihood_ratio"),
        "ContestKpssGdp": at(power, "US GDP with trend", "kpss"),
        "ContestRatioPersistentPower": at(power, persistent, "likelihood_ratio"),
        "ContestKpssPersistentPower": at(power, persistent, "kpss"),
        **{
            f"Contest{label}Power": at("unit_root_power", "White noise", test)
            for label, test in {
                "Dfgls": "dfgls",
                "Adf": "adf",
                "Breitung": "breitung",
                "Bierens": "bierens",
                "Bound": "bound",
            }.items()
        },
        "ContestDfglsStrongReversal": at("unit_root_size", "MA errors -0.8", "dfgls"),
        "ContestBreitungStrongReversal": at("unit_root_size", "MA errors -0.8", "breitung"),
        "ContestDfglsTwoLags": at("unit_root_power", "AR(2)", "dfgls"),
        "ContestBoundTwoLags": at("unit_root_power", "AR(2)", "bound"),
        "ContestDfglsReversal": at("unit_root_size", "MA errors -0.5", "dfgls"),
        "ContestBreitungReversal": at("unit_root_size", "MA errors -0.5", "breitung"),
    }
