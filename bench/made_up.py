"""Made-up names that look like real ones."""

import random
from collections.abc import Sequence


def words(text: str) -> list[str]:
    return text.split()


GIVEN = words(
    "Maria Li Oluwaseun Tom Aisha Jonas Priya Mohammed Eva Alexander Yuki Chiara Noah Fatima Ian Guadalupe Wei Sofia "
    "Kwame Ingrid Mateo Hannah Dmitri Zoe Christopher Amara Luca Nguyen Elif Ben Charlotte Ravi"
)
FAMILY = words(
    "Okafor Ng Schneider Rossi Patel Kowalski Smith Haddad Tanaka Fernandez Berg Abubakar Kim Papadopoulos Dubois "
    "Silva Novak Wu Johansson Mensah Ivanova Brown Yilmaz Chatterjee Meyer Costa Nakamura Ali Lindqvist Diaz"
)
PLACES = words("StJames Royal Northside Mercy University Lakeview General Kings Riverside Victoria Park Highland")
FIELDS = words("Cardiology Surgery ENT Paediatrics Oncology Neurology Radiology Psychiatry Urology Anaesthetics")


def distinct_names(count: int, parts: Sequence[Sequence[str]], gap: str, draw: random.Random) -> list[str]:
    """Each name has a word of each part. One that was drawn before gets a number, as an account's name would."""
    times_drawn: dict[str, int] = {}
    names = []
    for _ in range(count):
        name = gap.join(draw.choice(part) for part in parts)
        times_drawn[name] = times_drawn.get(name, 0) + 1
        names.append(name if times_drawn[name] == 1 else f"{name}{gap}{times_drawn[name]}")
    return names
