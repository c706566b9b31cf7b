"""The user-manual statement in French."""

from exposite.rules.common.statements import Statement

_LIMITS = "limites d’exposition aux radiofréquences du CNR-102 d’ISDE"

FRENCH = Statement(
    language="fr",
    language_name="French",
    meets=f"Cet appareil respecte les {_LIMITS} {{population}}.",
    partly_assessed=f"Cet appareil a été évalué en partie au regard des {_LIMITS} {{population}}\u00a0: la stimulation "
    "des nerfs en dessous de 10 MHz exige une évaluation distincte.",
    populations={"general": "pour le grand public", "occupational": "pour un usage contrôlé"},
    trained_only="Il est réservé aux personnes informées de leur exposition et formées à la maîtriser.",
    mobile="Il doit être installé et utilisé en laissant au moins {distance} entre {antennas} et {people}.",
    people={"general": "toute personne", "occupational": "ces personnes"},
    portable="Pour une utilisation {part}, la distance de séparation minimale entre {antennas} et l’utilisateur est "
    "de {distance}, y compris celle que le produit assure lui-même.",
    built_in="Il a été évalué pour une utilisation {part}, où sa conception sépare {antennas} de l’utilisateur.",
    touching="Il a été évalué pour une utilisation {part}, sans distance entre {antennas} et l’utilisateur.",
    implant="Il a été évalué en tant qu’implant.",
    bystanders="Toute autre personne doit rester à au moins {distance} de ses antennes.",
    bystanders_unknown="La distance que les autres personnes doivent respecter n’a pas été évaluée.",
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
