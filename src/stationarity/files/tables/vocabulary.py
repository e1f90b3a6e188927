"""Words by which people label units, totals and footnotes."""

import re

_UNIT_WORD = (
    r"percent(age)?|per|cent|pct|index|points?|units?|level|rate|ratio|count|number|persons|people"
    r"|(thousand|million|billion|trillion|dollar|euro|pound|tonne|ton|day|year|hour)s?|of|in|yen"
    r"|bn|mn|mio|mrd|mil|bil|us|usd|eur|gbp|jpy|chf|k?g|[kcm]?m|[kmg]wh?|°[cf]|n?sa|saar|bps?"
    r"|anzahl|prozent|nombre|deg[cf]|chained|yoy|qoq|p\.a|\d+s?"
)
_UNIT = re.compile(
    rf"\(.*\)|\[.*\]|units?:.*|(?=.*[^\d\s.,<>~*+-])(\b({_UNIT_WORD})\b|\W)+|-+", re.IGNORECASE
)
TOTAL = re.compile(
    r"(grand |sub)?(totals?|totale|totaal|sum|summe|suma|somme|gesamt|insgesamt|average|avg|mean"
    r"|median|mittelwert|moyenne|min|max|minimum|maximum|count|std|stdev|итого|合計|合计)\b",
    re.IGNORECASE,
)
VALUE = re.compile(
    r"(obs(ervation)?[ _]?)?(value|val|wert|valeur|valor|valore|waarde)", re.IGNORECASE
)
TITLE = re.compile(
    r"((series|variable)[ _]?)?(title|name|description|code|id|key|label)?:?|cdid|mnemonic"
    r"|libell[ée]|titel",
    re.IGNORECASE,
)
METADATA = re.compile(
    r".*:|(pre)?units?\b.*|.*(multiplier|decimals|updated?|release|format code)\b.*|t?code|cdid"
    r"|transform\w*|factors|freq\w*|scal(e|ing).*|source.*|base.*|category|currency|seasonal.*"
    r"|.*notes?|comment.*|(series|data) (type|start|end|id)|collection.*|publication date"
    r"|(no\.?|number of) obs\w*|id\w{0,4}",
    re.IGNORECASE,
)
FOOTNOTE = re.compile(
    r"(sources?|notes?|footnotes?|quelle|fuente|fonte|bron|copyright|last updated?|updated"
    r"|generated|exported|downloaded|retrieved|end of)\b|[_=]{4}|[*†‡©¹²³]"
    r"|[(\[]?\w[)\]]\s+[^\W\d]",
    re.IGNORECASE,
)


def is_unit(cell: str) -> bool:
    return len(cell) < 80 and bool(_UNIT.fullmatch(cell))
