"""The user-manual statement in French."""

from exposite.rules.common.statements import Statement

_OPENING = "Cet appareil respecte les limites d’exposition aux radiofréquences du CNR-102 d’ISDE"

FRENCH = Statement(
    language="fr",
    language_name="French",
    opening={
        "general": f"{_OPENING} pour le grand public.",
        "occupational": f"{_OPENING} pour un usage contrôlé. Il est réservé aux personnes informées de leur "
        "exposition et formées à la maîtriser.",
    },
    mobile="Il doit être installé et utilisé en laissant au moins {distance} entre {antennas} et toute personne.",
    portable="Il a été évalué pour une utilisation {part}, avec au moins {distance} entre {antennas} et "
    "l’utilisateur; ne l’utilisez pas plus près.",
    touching="Il a été évalué pour une utilisation {part}, sans distance entre {antennas} et l’utilisateur.",
    implant="Il a été évalué en tant qu’implant.",
    parts={
        "body": "près du corps",
        "head": "près de la tête",
        "extremity": "aux mains, aux poignets, aux pieds ou aux chevilles",
    },
    all_antennas="ses antennes",
    named_antennas="les antennes {names}",
    condition="{name}\u00a0: {text}",
    decimal_mark=",",
)
