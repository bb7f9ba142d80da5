"""Selling several categories as one, as the paper does with "sensitive" and "other".

Rates and withholding stay with the members, so grouping never puts a withheld category on sale.
"""

from collections.abc import Mapping, Sequence

from louver.errors import Invalid
from louver.vault import Vault
from louver.wallet.profiles import profiles


def set_groups(
    vault: Vault, name: str, groups: Mapping[str, Sequence[str]], rest: str | None = None
) -> None:
    """Replace a profile's groups. `rest` names a group for all the other categories."""
    group_of = _by_member(groups)
    for group in [*groups, *([] if rest is None else [rest])]:
        profiles.check_name(group, "group")

    with profiles.editing(vault, name) as profile:
        known = [category.name for category in profile.categories]
        if unknown := [member for member in group_of if member not in known]:
            raise profiles.unknown_category(unknown[0], known)
        for category in profile.categories:
            category.group = group_of.get(category.name, rest)
        used = {category.group for category in profile.categories}
        for category in profile.categories:
            if category.name in used and category.group != category.name:
                raise Invalid(
                    "bad_group",
                    f"{category.name!r} names both a group and a category outside it.",
                    "Give the group another name.",
                )
        if len(profile.groups()) < 2:
            message = "With all categories in one group, there is nothing to sell."
            raise Invalid("bad_group", message, "Leave at least two groups or categories.")


def _by_member(groups: Mapping[str, Sequence[str]]) -> dict[str, str]:
    group_of: dict[str, str] = {}
    for group, members in groups.items():
        if not members:
            raise Invalid("bad_group", f"The group {group!r} is empty.", "Name its categories.")
        for member in members:
            if group_of.setdefault(member, group) != group:
                raise Invalid("bad_group", f"{member!r} is in two groups.", "Keep it in one.")
    return group_of
