"""The user-manual statement in French."""

from exposite.rules.common.statements import Statement

_LIMITS = "limites d’exposition aux radiofréquences du CNR-102 d’ISDE"

FRENCH = Statement(
    language="fr",
    language_name="French",
    meets=f"Cet appareil est conforme aux {_LIMITS} {{population}}.",
    partly_assessed=f"Cet appareil n’a été évalué qu’en partie au regard des {_LIMITS} {{population}}. Une évaluation "
    "distincte de la stimulation des nerfs en dessous de 10 MHz est requise.",
    populations={"general": "pour le grand public", "occupational": "pour un usage contrôlé"},
    trained_only="L’appareil est réservé aux personnes informées de leur exposition et formées à la maîtriser.",
    mobile="L’appareil doit être installé et utilisé en maintenant une distance minimale de {distance} entre "
    "{antennas} et {people}.",
    people={"general": "toute personne", "occupational": "ces personnes formées"},
    portable="Lorsque l’appareil est utilisé {part}, maintenez une distance minimale de {distance} entre {antennas} "
    "et l’utilisateur. Cette distance comprend la séparation assurée par l’appareil lui-même.",
    built_in="L’appareil a été évalué pour une utilisation {part}. Sa conception assure la distance requise entre "
    "{antennas} et l’utilisateur.",
    touching="L’appareil a été évalué pour une utilisation {part}, sans distance entre {antennas} et l’utilisateur.",
    implant="L’appareil a été évalué pour une utilisation en tant qu’implant.",
    time_limit="N’émettez pas sur {names} pendant plus de {share} du temps.",
    bystanders="Toute autre personne doit rester à au moins {distance} de chaque antenne.",
    bystanders_unknown="La distance que les autres personnes doivent respecter n’a pas été évaluée.",
    parts={
        "body": "près du corps",
        "head": "près de la tête",
        "extremity": "dans la main ou sur le poignet, le pied ou la cheville",
    },
    all_antennas="chaque antenne",
    named_antennas="chaque antenne utilisée pour {names}",
    charger="le chargeur",
    charger_with_antennas="le chargeur (y compris ses antennes)",
    module="Le fabricant du produit hôte doit reprendre ces informations dans son manuel d’utilisation. Si le module "
    "fonctionne en même temps qu’un autre émetteur du produit hôte, ou dans d’autres conditions que celles indiquées "
    "ici, le produit hôte doit faire l’objet de sa propre évaluation de l’exposition.",
    condition="{name}\u00a0: {text}",
    decimal_mark=",",
)
