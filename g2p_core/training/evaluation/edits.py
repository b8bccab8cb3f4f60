"""The fewest changes that turn one string of phones into another."""

from collections.abc import Sequence

Edit = tuple[int | None, int | None]
"""A place in the first string and one in the second. None stands for the side that has no phone."""


def edits(first: Sequence[str], second: Sequence[str]) -> list[Edit]:
    """Levenshtein's substitutions, deletions and insertions, from left to right."""
    start, ends = 0, [len(first), len(second)]
    while start < min(ends) and first[start] == second[start]:
        start += 1
    while start < min(ends) and first[ends[0] - 1] == second[ends[1] - 1]:
        ends = [ends[0] - 1, ends[1] - 1]
    first, second = first[start : ends[0]], second[start : ends[1]]

    costs = [list(range(len(second) + 1))]
    for phone in first:
        above, row = costs[-1], [len(costs)]
        for j, other in enumerate(second):
            row.append(min(above[j] + (phone != other), above[j + 1] + 1, row[j] + 1))
        costs.append(row)

    found: list[Edit] = []
    i, j = len(first), len(second)
    while i or j:
        if i and j and costs[i][j] == costs[i - 1][j - 1] + (first[i - 1] != second[j - 1]):
            i, j = i - 1, j - 1
            if first[i] != second[j]:
                found.append((start + i, start + j))
        elif i and costs[i][j] == costs[i - 1][j] + 1:
            i -= 1
            found.append((start + i, None))
        else:
            j -= 1
            found.append((None, start + j))
    return found[::-1]
