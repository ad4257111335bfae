"""The command that decides a claim again."""

import shlex

from mpcheck.proofs_checks.campaigns.campaign import Campaign
from mpcheck.proofs_checks.statements.verdicts import Decision


def reproduction(decision: Decision, campaign: Campaign) -> str:
    words = ["mpcheck", "verify", decision.id, "--budget", campaign.budget]
    words += ["--seed", str(campaign.seed)]
    words += ["--mutant", campaign.mutant] if campaign.mutant else []
    return shlex.join([*words, *(word for file in campaign.modules for word in ("--module", file))])
