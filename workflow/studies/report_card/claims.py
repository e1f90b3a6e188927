"""The numbers that the report quotes from the report card."""

from stationarity.replication.reporting.claims import percent
from stationarity.replication.reporting.collection import Collection
from studies.report_card.tables import ALL, SURE


def facts(run: Collection) -> dict[str, str]:
    wrong = run.select("report_card_middling", judge="diagnosis", mark="Wrong")
    worst = wrong.nlargest(3, "value")
    nobs = int(wrong["T"].iloc[0])
    quoted = {
        f"Card{judge.title()}{mark}": percent(
            run.value("report_card_overview", process=ALL, T=nobs, judge=judge, mark=mark), 1
        )
        for judge in ("diagnosis", "rule")
        for mark in ("Right", "Undecided", "Wrong")
    }
    for judge in ("informed", "pmdarima"):
        for mark in ("Right", "Wrong"):
            share = run.value("report_card_peers", process=ALL, T=nobs, judge=judge, mark=mark)
            quoted[f"Card{judge.title()}{mark}"] = percent(share, 1)
    for name, measure in (("Share", "Share of series"), ("True", "Came true")):
        keys = {"T": nobs, "low": SURE[0], "high": SURE[1], "measure": measure}
        quoted[f"CardSure{name}"] = percent(run.value("report_card_reliability", **keys), 1)
    for name in ("root", "permanent"):
        share = run.value("report_card_coverage", process=ALL, interval=name)
        quoted[f"Card{name.title()}Coverage"] = percent(share, 0)
    walks = run.value("report_card_coverage", process="One unit root", interval="permanent")
    quoted["CardPermanentCoverageWalks"] = percent(walks, 0)
    quoted["CardWorstShare"] = percent(wrong["value"].max(), 0)
    kinds = zip(worst["process"], worst["value"], strict=True)
    return (
        quoted
        | _where_the_rule_can_work(run)
        | _where_the_rule_is_meant(run)
        | {
            "CardLength": str(nobs),
            "CardProcesses": str(len(wrong)),
            "CardWorst": "; ".join(f"{name}, {percent(share, 0)}" for name, share in kinds),
        }
    )


def _where_the_rule_can_work(run: Collection) -> dict[str, str]:
    """Without the processes on which the usual rule is wrong every time."""
    shares = run.select("report_card_middling").pivot(
        index="process", columns=["judge", "mark"], values="value"
    )
    hopeless = shares["rule", "Wrong"] == 1
    means = shares[~hopeless].mean()
    return {"CardHopeless": str(hopeless.sum())} | {
        f"CardRest{judge.title()}{mark}": percent(share) for (judge, mark), share in means.items()
    }


def _where_the_rule_is_meant(run: Collection) -> dict[str, str]:
    """Without the processes that have a trend or a break, or are explosive."""
    wrong = run.select("report_card_middling", mark="Wrong")
    plain = wrong[wrong["is_plain"].astype(bool)]
    means = plain.groupby("judge")["value"].mean()
    return {"CardPlainProcesses": str(plain["process"].nunique())} | {
        f"CardPlain{judge.title()}Wrong": percent(share) for judge, share in means.items()
    }
