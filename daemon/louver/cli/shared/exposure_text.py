"""What brokers know, in words."""

from louver.cli.shared.output import percent, table
from louver.wallet.pricing.inference import Inferred
from louver.wallet.selling.exposure import Exposure, Known


def inferable(inferred: Inferred | Known) -> str:
    return "assume all" if inferred.method == "assumed" else percent(inferred.overall)


def print_exposure(rows: list[Exposure]) -> None:
    table(
        ["Shown to", "Profile", ">Sales", ">Inferable", "Categories opened"],
        (
            (
                row.origin or "all together",
                f"{row.profile} #{row.edition}",
                row.sales,
                inferable(row.inferred),
                ", ".join(f"{name} {share:.0%}" for name, share in row.shown.items()) or "none",
            )
            for row in rows
        ),
    )
