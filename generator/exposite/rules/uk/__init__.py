"""United Kingdom: the European Union's limits and methods, under the Radio Equipment Regulations 2017."""

from dataclasses import replace

from exposite.rules.common.records import Standard
from exposite.rules.common.statements import english
from exposite.rules.eu import ASSESSMENT, LIMITS_FROM, LOW_POWER, RECOMMENDATION

REGULATIONS_2017 = replace(
    RECOMMENDATION,
    id="uk-rer-2017",
    market="United Kingdom",
    title="UK Radio Equipment Regulations 2017",
    edition="Radio Equipment Regulations 2017 (SI 2017/1206), regulation 6(1)(a), by EN 62479 and EN IEC 62311",
    standards=(
        Standard("Radio Equipment Regulations 2017 (SI 2017/1206), 6(1)(a)", "Health and safety of radio equipment"),
        *LIMITS_FROM,
        LOW_POWER,
        ASSESSMENT,
    ),
    summary="The limits and methods of the European Union, in a market of its own. The regulation was read, and UK "
    "type-examination certificates meet it with EN IEC 62311:2020. The list of designated standards was not seen.",
    filing=RECOMMENDATION.filing._replace(cited_as="the Radio Equipment Regulations 2017"),
    statements=(english("the electromagnetic field exposure limits of the United Kingdom"),),
    confirmed_since=(),
)

RULE_SETS = (REGULATIONS_2017,)
