"""European Union: Council Recommendation 1999/519/EC, by the harmonised standards."""

from exposite.rules.common import unused_bands
from exposite.rules.common.filing import DEEMED_TO_COMPLY, FilingCustoms
from exposite.rules.common.measured import W_M2, MarketLimits, SarLimits, measured_method, measured_together
from exposite.rules.common.records import RuleSet, Standard
from exposite.rules.common.statements import english
from exposite.rules.common.sums import mixed_sum, mpe_sum
from exposite.rules.eu import fields, low_power, mpe

SAR_LIMITS = SarLimits(
    trunk={"general": 2, "occupational": 10},
    limbs={"general": 4, "occupational": 20},
    trunk_grams=10,
    range_mhz=(0.1, 10_000),
)
MEASURED = measured_method(
    "1999/519/EC, Annexes II and III",
    MarketLimits(SAR_LIMITS, mpe.density_limit, W_M2, fields.LIMITS, limits_pulses=True),
)

LIMITS_FROM = (
    Standard("Council Recommendation 1999/519/EC", "Exposure limits for the public"),
    Standard("ICNIRP guidelines of 1998", "Exposure limits for workers", only_for="occupational"),
)
LOW_POWER = Standard("EN 62479:2010", "Assessment of low-power equipment")
ASSESSMENT = Standard("EN IEC 62311:2020", "Assessment of equipment against exposure limits")

RECOMMENDATION = RuleSet(
    id="eu-1999-519",
    market="European Union",
    title="EU 1999/519/EC",
    edition="Recommendation 1999/519/EC, by EN 62479 / EN 50663 and EN IEC 62311 / EN 50665",
    standards=(
        Standard("Directive 2014/53/EU, Article 3.1(a)", "Health and safety of radio equipment"),
        *LIMITS_FROM,
        LOW_POWER._replace(name=f"{LOW_POWER.name}, EN 50663:2017"),
        ASSESSMENT._replace(name=f"{ASSESSMENT.name}, EN 50665:2017"),
    ),
    summary="Limits for the public from the Recommendation, and for workers from ICNIRP 1998. The standards themselves "
    "could not be read: the values here were seen in lab reports and national laws.",
    methods=(low_power.METHOD, MEASURED, mpe.METHOD),
    group_methods=(
        measured_together(MEASURED),
        low_power.GROUP_METHOD,
        mpe_sum(mpe.METHOD.clause),
        mixed_sum("EN 62479, 4.2 and EN IEC 62311", *low_power.TERMS),
    ),
    filing=FilingCustoms(
        cited_as="Council Recommendation 1999/519/EC",
        when_exempt=DEEMED_TO_COMPLY,
        rule_part_pattern=r"\bEN ?\d|\bETSI\b",
    ),
    statements=(english("the electromagnetic field exposure limits of the European Union"),),
    confirmed_since=("eu-1999-519-worker-fields",),
    limits_nerve_stimulation=True,
    unused_bands=unused_bands.IN_EUROPE,
)

RULE_SETS = (RECOMMENDATION,)
