"""Which of the plans that documents name are one plan, and the id that each keeps."""

from extractors.identity.grouping import group_mentions
from extractors.identity.mentions import Mention
from extractors.identity.register import Register
from extractors.identity.roster import Roster, build_roster

__all__ = ["Mention", "Register", "Roster", "build_roster", "group_mentions"]
